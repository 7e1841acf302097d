using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace PureQueue.Cluster;

/// <summary>
/// Runs an experiment's replications on a cluster of <see cref="Worker"/>s. It follows the cluster's membership, so
/// workers may join or die in mid-run. A replication whose worker is lost is run again elsewhere, and is counted once.
/// </summary>
public sealed class ClusterRunner : Runner, IDisposable
{
    // Each thread has one replication waiting behind the one that it runs, which hides the round trip.
    private const int Depth = 2;

    private static readonly TimeSpan Beat = TimeSpan.FromMilliseconds(500);

    private readonly ClusterTls? tls;
    private readonly ConcurrentDictionary<string, Task> tended = [];
    private readonly ConcurrentDictionary<string, Link> links = [];
    private readonly ConditionalWeakTable<Network, string> models = [];
    private readonly CancellationTokenSource closing = new();
    private readonly TaskCompletionSource joined = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Lock choosing = new();

    private ClusterRunner(ClusterTls? tls) => this.tls = tls;

    /// <summary>The number of workers in use.</summary>
    public int Workers => Live.Count();

    /// <summary>How long work waits when no worker is left, for one to come back.</summary>
    internal TimeSpan Patience { get; set; } = TimeSpan.FromSeconds(20);

    internal override int Capacity => Live.Sum(link => Depth * link.Greeting.Threads);

    private IEnumerable<Link> Live => links.Select(pair => pair.Value).Where(link => !link.IsBroken);

    /// <summary>Connects to the cluster of the worker that listens at HOST:PORT.</summary>
    /// <exception cref="IOException">The worker cannot be reached, or a worker runs another version.</exception>
    public static async Task<ClusterRunner> ConnectAsync(
        string address,
        ClusterTls? tls = null,
        CancellationToken cancellation = default
    )
    {
        var (runner, contact) = (new ClusterRunner(tls), await Protocol.ResolveAsync(address, cancellation));
        var first = await Link.OpenAsync(
            contact,
            tls,
            Protocol.Version,
            patience: TimeSpan.FromSeconds(3),
            cancellation
        );
        runner.Tend(first.Greeting.Address, contact, first);

        // A member that does not answer may just have died, but one of another version is a mistake to report.
        var others = first
            .Greeting.Members.Distinct()
            .Where(member => member != first.Greeting.Address)
            .Select(member =>
                (
                    Member: member,
                    Opening: Link.OpenAsync(
                        IPEndPoint.Parse(member),
                        tls,
                        Protocol.Version,
                        TimeSpan.Zero,
                        cancellation
                    )
                )
            )
            .ToList();
        await ((Task)Task.WhenAll(others.Select(other => other.Opening))).ConfigureAwait(
            ConfigureAwaitOptions.SuppressThrowing
        );
        foreach (var (member, opening) in others)
            runner.Tend(member, IPEndPoint.Parse(member), opening.IsCompletedSuccessfully ? await opening : null);
        runner.joined.SetResult();
        if (
            others.Select(other => other.Opening.Exception?.InnerException).OfType<VersionException>().FirstOrDefault()
            is not { } mismatch
        )
            return runner;
        runner.Dispose();
        throw mismatch;
    }

    /// <summary>Disconnects. The workers abandon what they were doing for this runner, and go on serving others.</summary>
    public void Dispose()
    {
        closing.Cancel();
        Task.WaitAll([.. tended.Values], TimeSpan.FromSeconds(5));
    }

    internal override void Check(Job job)
    {
        if (Protocol.Obstacle(job) is { } obstacle)
            throw new InputException(
                $"this cannot run on a cluster, since {obstacle}, and only data travels, never code; run it on local threads"
            );
    }

    internal override async Task<Replication> RunAsync(Job job, CancellationToken cancellation)
    {
        var bytes = Protocol.Write(job, models.GetValue(job.Network, ModelFile.ToJson));
        for (var attempt = 0; attempt < 20; attempt++)
        {
            var link = await TakeAsync(cancellation);
            try
            {
                if (await link.RunAsync(bytes, cancellation) is { } reply)
                    return reply.Replication is { } result
                        ? Replication.FromBytes(result)
                        : throw new SimulationException(reply.Failure!);
            }
            finally
            {
                lock (choosing)
                    link.Load--;
            }
        }

        throw new SimulationException("it was lost with its worker 20 times; does it need more memory than they have?");
    }

    /// <summary>The least loaded worker.</summary>
    private async Task<Link> TakeAsync(CancellationToken cancellation)
    {
        for (
            var until = Environment.TickCount64 + Patience.TotalMilliseconds;
            Environment.TickCount64 < until;
            await Task.Delay(100, cancellation)
        )
        {
            ObjectDisposedException.ThrowIf(closing.IsCancellationRequested, this);
            lock (choosing)
            {
                if (Live.MinBy(link => (link.Load + 0.5) / link.Greeting.Threads) is not { } link)
                    continue;
                link.Load++;
                return link;
            }
        }

        throw new IOException(
            "every worker of the cluster has gone; with --out, the same command carries on once one is back"
        );
    }

    private void Tend(string member, IPEndPoint address, Link? link)
    {
        if (link is not null)
            links[member] = link;
        lock (choosing)
            if (!tended.ContainsKey(member))
                tended[member] = Task.Run(() => TendAsync(member, address, link));
    }

    /// <summary>Keeps one member's link up for as long as the runner lives, and learns of new members through it.</summary>
    private async Task TendAsync(string member, IPEndPoint address, Link? link)
    {
        await joined.Task;
        while (!closing.IsCancellationRequested)
        {
            try
            {
                links[member] = link ??= await Link.OpenAsync(
                    address,
                    tls,
                    Protocol.Version,
                    TimeSpan.Zero,
                    closing.Token
                );
                await link.RefreshAsync();
                foreach (var other in link.Greeting.Members)
                    Tend(other, IPEndPoint.Parse(other), null);
            }
            catch (Exception e) when (e is IOException or OperationCanceledException)
            {
                // It is dead, or of another version. A worker that starts at this address later is welcome.
            }

            if (link is { IsBroken: true })
            {
                await link.DisposeAsync();
                link = null;
            }

            await Task.Delay(link is null ? 4 * Beat : Beat, closing.Token)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        if (link is not null)
            await link.DisposeAsync();
    }
}
