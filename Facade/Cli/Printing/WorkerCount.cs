using PureQueue.Cluster;

namespace PureQueue.Cli;

/// <summary>
/// Says how many workers a client has, at the start and whenever that changes. It owns the connection.
/// </summary>
internal sealed class WorkerCount : IDisposable
{
    private readonly ClusterRunner cluster;
    private int told;

    public WorkerCount(ClusterRunner cluster)
    {
        this.cluster = cluster;
        TellIfChanged();
    }

    public Runner Runner => cluster;

    public void TellIfChanged()
    {
        var workers = cluster.Workers;
        if (Interlocked.Exchange(ref told, workers) != workers)
            Terminal.Tell(
                $"pureq: using {Figure.Count(workers, "worker")} with {Figure.Count(cluster.WorkerThreads, "thread")}"
            );
    }

    public void Dispose() => cluster.Dispose();
}
