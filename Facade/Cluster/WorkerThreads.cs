using System.Collections.Concurrent;
using System.Security.Cryptography;

namespace PureQueue.Cluster;

/// <summary>
/// Runs a worker's replications on threads of their own, so that Orleans' threads stay free to answer probes.
/// </summary>
internal sealed class WorkerThreads : IDisposable
{
    private const int MostSetupsKept = 64;

    // A client that was killed cannot say so. Its replications are abandoned when it has been silent for this long.
    private static readonly TimeSpan Lease = TimeSpan.FromSeconds(30);

    private readonly ConcurrentDictionary<string, CancellationTokenSource> leases = [];
    private readonly BlockingCollection<Action> queue = [];
    private readonly ConcurrentDictionary<string, ScenarioSetup> setups = [];

    public WorkerThreads(WorkerOptions options)
    {
        Options = options;

        for (var i = 0; i < options.Threads; i++)
            new Thread(Work) { IsBackground = true }.Start();
    }

    public WorkerOptions Options { get; }

    public CancellationToken Renew(string client)
    {
        foreach (var lapsed in leases.Where(lease => lease.Value.IsCancellationRequested))
            leases.TryRemove(lapsed);
        var source = leases.GetOrAdd(client, _ => new());
        source.CancelAfter(Lease);
        return source.Token;
    }

    public void Abandon(string client) => leases.GetValueOrDefault(client)?.Cancel();

    public Task<Reply> RunAsync(string client, byte[] job)
    {
        var done = new TaskCompletionSource<Reply>(TaskCreationOptions.RunContinuationsAsynchronously);
        var lease = Renew(client);
        queue.Add(() => done.SetResult(Run(job, lease)), CancellationToken.None);
        return done.Task;
    }

    public void Dispose()
    {
        foreach (var lease in leases.Values)
            lease.Cancel();
        queue.CompleteAdding();
    }

    private void Work()
    {
        foreach (var work in queue.GetConsumingEnumerable())
            work();
    }

    private Reply Run(byte[] job, CancellationToken lease)
    {
        try
        {
            var replication = ReplicationJob.FromBytes(job, SetupOf).Run(lease);
            var bytes = replication.ToBytes();
            return Protocol.Excess(bytes, "its figures", "ask for fewer") is { } excess
                ? new(Replication: null, excess)
                : new(bytes, Failure: null);
        }
        catch (OperationCanceledException)
        {
            return Reply.Abandoned;
        }
        catch (Exception e)
        {
            return new(Replication: null, e.Message);
        }
    }

    /// <summary>The jobs of a scenario share its compiled model.</summary>
    private ScenarioSetup SetupOf(byte[] bytes)
    {
        if (setups.Count >= MostSetupsKept)
            setups.Clear();
        return setups.GetOrAdd(Convert.ToHexString(SHA256.HashData(bytes)), _ => ScenarioSetup.FromBytes(bytes));
    }
}
