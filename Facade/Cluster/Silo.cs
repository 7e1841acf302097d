using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Runtime.Hosting;

namespace PureQueue.Cluster;

/// <summary>One life of a worker, from joining its cluster until it leaves or is given up.</summary>
internal sealed class Silo : IAsyncDisposable
{
    private static readonly TimeSpan LongestJoin = TimeSpan.FromSeconds(90);
    private static readonly TimeSpan LongestStop = TimeSpan.FromSeconds(3);

    private readonly WorkerOptions options;
    private readonly FatalErrors fatal = new();
    private readonly WorkerThreads threads;
    private readonly IHost host;

    private Silo(WorkerOptions options, Place place)
    {
        this.options = options;
        Place = place;
        threads = new(options);
        host = Hosts.New().UseOrleans(Configure).Build();
    }

    public Place Place { get; }

    /// <exception cref="IOException">It could not join.</exception>
    public static async Task<Silo> StartAsync(WorkerOptions options, Place place, CancellationToken cancellation)
    {
        var silo = new Silo(options, place);
        try
        {
            await silo.host.StartAsync(cancellation).WaitAsync(LongestJoin, cancellation);
            return silo;
        }
        catch (Exception e)
        {
            await silo.DisposeAsync();
            cancellation.ThrowIfCancellationRequested();
            var cause =
                e is TimeoutException
                    ? "the other workers did not answer; can they all reach each other's --peer-port?"
                    : e.GetBaseException().Message.Split('\n')[0];
            throw new IOException($"the worker could not start: {cause}", e);
        }
    }

    /// <summary>
    /// False once it is known to have been given up or forgotten. Orleans itself does not notice a list of members that
    /// has been emptied. While the list cannot be read, the worker goes on serving.
    /// </summary>
    public async Task<bool> IsMemberAsync(CancellationToken cancellation)
    {
        if (fatal.HasHappened)
            return false;
        var own = host.Services.GetRequiredService<ILocalSiloDetails>().SiloAddress;
        var table = host.Services.GetRequiredService<IMembershipTable>();
        var reading = Task.Run(() => table.ReadRowAsync(own, cancellation), cancellation)
            .WaitAsync(LongestStop, cancellation);
        await reading.Settled();
        cancellation.ThrowIfCancellationRequested();
        if (reading.IsCompletedSuccessfully)
            return (await reading).Members.Any(row => row.Item1.Status != SiloStatus.Dead);
        return !await Place.HasNewKeeperAsync(options, cancellation);
    }

    public async ValueTask DisposeAsync()
    {
        threads.Dispose();
        await Hosts.StopAsync(host, LongestStop);
    }

    private void Configure(ISiloBuilder silo)
    {
        silo.Services.AddSingleton(threads);
        silo.Services.AddSingleton(Place);
        silo.Services.AddSingleton<IFatalErrorHandler>(fatal);
        silo.AddGrainDirectory(NoDirectory.Name, (_, _) => new NoDirectory());
        silo.Configure<SiloOptions>(own => own.SiloName = Place.Gateway.ToString());
        silo.Configure<EndpointOptions>(ports =>
        {
            ports.AdvertisedIPAddress = Place.Gateway.Address;
            ports.GatewayPort = Place.Gateway.Port;
            ports.GatewayListeningEndpoint = Place.Listen;
            ports.SiloPort = Place.PeerPort;
            ports.SiloListeningEndpoint = new(Place.Listen.Address, Place.PeerPort);
        });
        silo.Configure<SiloMessagingOptions>(messaging =>
        {
            messaging.MaxMessageBodySize = Protocol.MostMessageBytes;

            // A request carries its sender's time-out, which clocks that differ would shorten.
            messaging.DropExpiredMessages = false;
        });

        // Workers cannot join while a killed one still counts as a member, so deaths are noticed sooner than by
        // default.
        silo.Configure<ClusterMembershipOptions>(members =>
        {
            members.ProbeTimeout = TimeSpan.FromSeconds(2);
            members.IAmAliveTablePublishTimeout = TimeSpan.FromSeconds(5);
            members.MaxJoinAttemptTime = LongestJoin;
        });
        if (Place.Keeper is { } keeper)
            silo.UseDevelopmentClustering(keeper.Peer);
        else
            silo.UseRedisClustering(clustering => clustering.ConfigurationOptions = Place.Redis);
        if (options.Tls is { } tls)
            silo.UseTls(settings => tls.Configure(settings, onRefusal: _ => { }));
    }

    /// <summary>Takes the place of Orleans' own handler, which aborts the process.</summary>
    private sealed class FatalErrors : IFatalErrorHandler
    {
        private volatile bool hasHappened;

        public bool HasHappened => hasHappened;

        public bool IsUnexpected(Exception exception) => true;

        public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null) =>
            hasHappened = true;
    }
}
