using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace PureQueue.Cluster;

/// <summary>
/// Runs an experiment's replications on a cluster of <see cref="Worker"/>s. It follows the cluster's membership, so
/// workers may join or die in mid-run. A replication whose worker is lost is run again elsewhere, and is counted once.
/// </summary>
public sealed class ClusterRunner : Runner, IDisposable
{
    // Each thread has one replication waiting behind the one that it runs, which hides the round trip.
    private const int JobsPerThread = 2;
    private const int MostAttempts = 20;

    private readonly Membership membership;
    private readonly ConditionalWeakTable<ScenarioSetup, byte[]> setups = [];
    private readonly Lock choosing = new();

    private ClusterRunner(ClusterTls? tls) => membership = new(tls);

    /// <summary>The number of workers in use.</summary>
    public int Workers => membership.Live.Count();

    /// <summary>How long work waits when no worker is left, for one to come back.</summary>
    internal TimeSpan Patience { get; set; } = TimeSpan.FromSeconds(20);

    internal int WorkerThreads => membership.Live.Sum(worker => worker.Greeting.Threads);

    internal override int Capacity => JobsPerThread * WorkerThreads;

    /// <summary>Connects to the cluster of the worker that listens at HOST:PORT.</summary>
    /// <exception cref="InputException">The certificate is out of date, or not for clients.</exception>
    /// <exception cref="IOException">The worker cannot be reached, or a worker runs another version.</exception>
    public static async Task<ClusterRunner> ConnectAsync(
        string address,
        ClusterTls? tls = null,
        CancellationToken cancellation = default
    )
    {
        tls?.Check(isWorker: false);
        var contact = await Addresses.ResolveAsync(address, cancellation);
        var runner = new ClusterRunner(tls);
        await runner.membership.JoinAsync(contact, cancellation);
        return runner;
    }

    /// <summary>
    /// Disconnects. The workers abandon what they were doing for this runner, and go on serving others.
    /// </summary>
    public void Dispose() => membership.Dispose();

    internal override void Check(ReplicationJob job)
    {
        const string remedy = "only data travels, never code; run it on local threads";
        if (job.Setup.CodeHeld() is { } obstacle)
            throw Messages.BadInput($"this cannot run on a cluster, since {obstacle}, and {remedy}");
    }

    internal override async Task<Replication> RunAsync(ReplicationJob job, CancellationToken cancellation)
    {
        var bytes = job.ToBytes(setups.GetValue(job.Setup, setup => setup.ToBytes()));
        if (Protocol.Excess(bytes, "its model and options", "run it on local threads") is { } excess)
            throw Messages.FailedRun(excess);
        for (var attempt = 0; attempt < MostAttempts; attempt++)
        {
            var reply = await AskAsync(bytes, cancellation);
            if (reply?.Replication is { } result)
                return Replication.FromBytes(result);
            if (reply?.Failure is { } failure)
                throw Messages.FailedRun(failure);
        }

        throw Messages.FailedRun(
            $"it was lost with its worker {MostAttempts} times; does it need more memory than they have?"
        );
    }

    private async Task<Reply?> AskAsync(byte[] job, CancellationToken cancellation)
    {
        var worker = await TakeWorkerAsync(cancellation);
        try
        {
            return await worker.RunAsync(job, cancellation);
        }
        finally
        {
            lock (choosing)
                worker.Load--;
        }
    }

    private async Task<WorkerConnection> TakeWorkerAsync(CancellationToken cancellation)
    {
        var waited = Stopwatch.StartNew();
        while (waited.Elapsed < Patience)
        {
            ObjectDisposedException.ThrowIf(membership.IsClosed, this);
            if (TakeLeastLoaded() is { } worker)
                return worker;
            await Task.Delay(100, cancellation);
        }

        throw new IOException(
            "every worker of the cluster has gone; with --out, the same command carries on once one is back"
        );
    }

    private WorkerConnection? TakeLeastLoaded()
    {
        lock (choosing)
        {
            var chosen = membership.Live.MinBy(worker => (worker.Load + 0.5) / worker.Greeting.Threads);
            if (chosen is not null)
                chosen.Load++;
            return chosen;
        }
    }
}
