using System.Collections.Concurrent;
using Orleans.Concurrency;

namespace PureQueue.Cluster;

/// <summary>A stateless worker is activated on the silo that receives the call, so the death of another silo never delays it.</summary>
[StatelessWorker(1)]
[Reentrant]
[GrainType("pureq.worker")]
internal sealed class WorkerGrain(Workshop workshop, IClusterMembershipService membership, ILocalSiloDetails silo)
    : Grain,
        IWorkerGrain
{
    public Task<Greeting> Greet(string client)
    {
        workshop.Renew(client);
        var members = membership
            .CurrentSnapshot.Members.Values.Where(member => member.Status == SiloStatus.Active)
            .Select(member => member.Name);
        return Task.FromResult(
            new Greeting(
                workshop.Options.Version,
                workshop.Options.Threads,
                workshop.Primary?.ToString(),
                silo.Name,
                [.. members]
            )
        );
    }

    public Task<Reply> Run(string client, byte[] job) => Task.Run(() => workshop.RunAsync(client, job));

    public Task Leave(string client)
    {
        workshop.Abandon(client);
        return Task.CompletedTask;
    }
}

/// <summary>Runs a worker's replications on threads of their own, so that Orleans' threads stay free to answer probes.</summary>
internal sealed class Workshop : IDisposable
{
    // A client that was killed cannot say so. Its replications are abandoned when it has been silent for this long.
    private static readonly TimeSpan Lease = TimeSpan.FromSeconds(30);

    private readonly ConcurrentDictionary<string, CancellationTokenSource> leases = [];
    private readonly BlockingCollection<Action> queue = [];
    private Tuple<string, Network>? lastModel;

    public Workshop(WorkerOptions options, IPEndPoint? primary)
    {
        (Options, Primary) = (options, primary);
        for (var i = 0; i < options.Threads; i++)
            new Thread(Work) { IsBackground = true }.Start();
    }

    public WorkerOptions Options { get; }

    public IPEndPoint? Primary { get; }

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
        var (done, lease) = (
            new TaskCompletionSource<Reply>(TaskCreationOptions.RunContinuationsAsynchronously),
            Renew(client)
        );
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

    /// <summary>A reply with neither a result nor a failure means that the work was abandoned, and may be asked for again.</summary>
    private Reply Run(byte[] job, CancellationToken lease)
    {
        try
        {
            return new(Protocol.Read(job, Parse).Run(lease).ToBytes(), null);
        }
        catch (Exception e)
        {
            return new(null, e is OperationCanceledException ? null : e.Message);
        }
    }

    private Network Parse(string model) =>
        lastModel is { } last && last.Item1 == model
            ? last.Item2
            : (lastModel = Tuple.Create(model, ModelFile.Parse(model))).Item2;
}
