using Orleans.Concurrency;

namespace PureQueue.Cluster;

/// <summary>
/// A stateless worker is activated on the silo that receives the call, so the death of another silo never delays it.
/// </summary>
[StatelessWorker(1)]
[Reentrant]
[GrainType("pureq.worker")]
internal sealed class WorkerGrain(WorkerThreads threads, IClusterMembershipService membership, ILocalSiloDetails silo)
    : Grain,
        IWorkerGrain
{
    public Task<Greeting> Greet(string client)
    {
        threads.Renew(client);
        var live = membership.CurrentSnapshot.Members.Values.Where(member => member.Status == SiloStatus.Active);
        var greeting = new Greeting(
            threads.Options.Version,
            threads.Options.Threads,
            threads.Primary?.ToString(),
            silo.Name,
            [.. live.Select(member => member.Name)]
        );
        return Task.FromResult(greeting);
    }

    public Task<Reply> Run(string client, byte[] job) => Task.Run(() => threads.RunAsync(client, job));

    public Task Leave(string client)
    {
        threads.Abandon(client);
        return Task.CompletedTask;
    }
}
