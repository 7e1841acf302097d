namespace PureQueue;

/// <summary>Runs an experiment's replications: on local threads, or with PureQueue.Cluster on other machines.</summary>
public abstract class Runner
{
    internal Runner() { }

    /// <summary>How many replications are worth having under way now.</summary>
    internal abstract int Capacity { get; }

    /// <summary>So many threads of this process.</summary>
    public static Runner Threads(int threads) => new ThreadRunner(Require.Valid(threads, Require.Positive(threads)));

    /// <summary>Refuses, before any work starts, a job that this runner cannot do.</summary>
    internal virtual void Check(ReplicationJob job) { }

    /// <summary>Runs a job, perhaps on the calling thread.</summary>
    internal abstract Task<Replication> RunAsync(ReplicationJob job, CancellationToken cancellation);

    private sealed class ThreadRunner(int threads) : Runner
    {
        // The pool adds threads beyond the cores only slowly, and they would gain nothing.
        internal override int Capacity => Math.Min(threads, 1024);

        internal override Task<Replication> RunAsync(ReplicationJob job, CancellationToken cancellation) =>
            Task.FromResult(job.Run(cancellation));
    }
}
