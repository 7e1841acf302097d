using System.Collections.Concurrent;

namespace PureQueue.Cluster;

/// <summary>
/// A client's connections to the workers of a cluster, which follow them as they join, die and come back.
/// </summary>
internal sealed class Membership(ClusterTls? tls) : IDisposable
{
    private static readonly TimeSpan Beat = TimeSpan.FromMilliseconds(500);

    private readonly ConcurrentDictionary<string, Task> tended = [];
    private readonly ConcurrentDictionary<string, WorkerConnection> connections = [];
    private readonly CancellationTokenSource closing = new();
    private readonly TaskCompletionSource joined = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Lock tending = new();

    public IEnumerable<WorkerConnection> Live =>
        connections.Select(pair => pair.Value).Where(connection => !connection.IsBroken);

    public bool IsClosed => closing.IsCancellationRequested;

    /// <summary>Connects to one worker, and to all that it knows of.</summary>
    public async Task JoinAsync(IPEndPoint contact, CancellationToken cancellation)
    {
        var first = await OpenAsync(contact, patience: Protocol.Silence, cancellation);
        Tend(first.Greeting.Address, contact, first);

        var others = first.Greeting.Members.Distinct().Where(member => member != first.Greeting.Address);
        var openings = others.ToDictionary(
            member => member,
            member => OpenAsync(IPEndPoint.Parse(member), TimeSpan.Zero, cancellation)
        );
        await Task.WhenAll(openings.Values).Settled();
        foreach (var (member, opening) in openings)
            Tend(member, IPEndPoint.Parse(member), opening.IsCompletedSuccessfully ? await opening : null);
        joined.SetResult();

        // A member that does not answer may just have died, but one of another version is a mistake to report.
        var failures = openings.Values.Select(opening => opening.Exception?.InnerException);
        if (failures.OfType<VersionException>().FirstOrDefault() is { } mismatch)
        {
            Dispose();
            throw mismatch;
        }
    }

    public void Dispose()
    {
        closing.Cancel();
        Task.WaitAll([.. tended.Values], TimeSpan.FromSeconds(5));
    }

    private Task<WorkerConnection> OpenAsync(IPEndPoint address, TimeSpan patience, CancellationToken cancellation) =>
        WorkerConnection.OpenAsync(address, tls, Protocol.Version, patience, cancellation);

    private void Tend(string member, IPEndPoint address, WorkerConnection? connection)
    {
        if (connection is not null)
            connections[member] = connection;
        lock (tending)
        {
            if (!tended.ContainsKey(member))
                tended[member] = Task.Run(() => TendAsync(member, address, connection));
        }
    }

    /// <summary>Keeps one member's connection up until the end, and learns of new members through it.</summary>
    private async Task TendAsync(string member, IPEndPoint address, WorkerConnection? connection)
    {
        await joined.Task;
        while (!IsClosed)
        {
            try
            {
                connection ??= await OpenAsync(address, TimeSpan.Zero, closing.Token);
                connections[member] = connection;
                await connection.RefreshAsync();
                foreach (var other in connection.Greeting.Members)
                    Tend(other, IPEndPoint.Parse(other), connection: null);
            }
            catch (Exception e) when (e is IOException or OperationCanceledException)
            {
                // It is dead, or of another version. A worker that starts at this address later is welcome.
            }

            if (connection is { IsBroken: true })
            {
                await connection.DisposeAsync();
                connection = null;
            }

            await Task.Delay(connection is null ? 4 * Beat : Beat, closing.Token).Settled();
        }

        if (connection is not null)
            await connection.DisposeAsync();
    }
}
