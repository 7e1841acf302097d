using Orleans.Concurrency;
using Orleans.GrainDirectory;

namespace PureQueue.Cluster;

/// <summary>
/// A stateless worker is activated on the silo that receives the call, so the death of another silo never delays it. It
/// is reentrant, so Orleans never takes a replication of many hours for a stuck request.
/// </summary>
[StatelessWorker(1)]
[Reentrant]
[GrainDirectory(NoDirectory.Name)]
[GrainType("pureq.worker")]
internal sealed class WorkerGrain(
    WorkerThreads threads,
    Place place,
    IClusterMembershipService membership,
    ILocalSiloDetails silo
) : Grain, IWorkerGrain
{
    public Task<Greeting> Greet(string client)
    {
        threads.Renew(client);
        var live = membership.CurrentSnapshot.Members.Values.Where(member => member.Status == SiloStatus.Active);
        var greeting = new Greeting(
            threads.Options.Version,
            threads.Options.Threads,
            place.Keeper?.Peer.ToString(),
            silo.Name,
            [.. live.Select(member => member.Name)]
        );
        return Task.FromResult(greeting);
    }

    public Task<string?> Keeper() => Task.FromResult(place.Keeper?.Gateway.ToString());

    public Task<Reply> Run(string client, byte[] job) => Task.Run(() => threads.RunAsync(client, job));

    public Task Leave(string client)
    {
        threads.Abandon(client);
        return Task.CompletedTask;
    }
}
