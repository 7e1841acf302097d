using Orleans.GrainDirectory;

namespace PureQueue.Cluster;

/// <summary>
/// A grain directory that knows nothing. Orleans looks up even a stateless worker, and its own directory is spread over
/// the silos, so a call to a live one would fail while a dead one was still listed.
/// </summary>
internal sealed class NoDirectory : IGrainDirectory
{
    public const string Name = "pureq.none";

    public Task<GrainAddress?> Lookup(GrainId grainId) => Task.FromResult<GrainAddress?>(null);

    public Task<GrainAddress?> Register(GrainAddress address) => Task.FromResult<GrainAddress?>(address);

    public Task Unregister(GrainAddress address) => Task.CompletedTask;

    public Task UnregisterSilos(List<SiloAddress> siloAddresses) => Task.CompletedTask;
}
