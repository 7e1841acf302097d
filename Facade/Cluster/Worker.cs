using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using StackExchange.Redis;

namespace PureQueue.Cluster;

/// <summary>
/// An Orleans silo that runs replications for any <see cref="ClusterRunner"/>. Disposing it leaves the cluster.
/// </summary>
public sealed class Worker : IAsyncDisposable
{
    private readonly IHost host;

    private Worker(IHost host, string address)
    {
        this.host = host;
        Address = address;
    }

    /// <summary>The address at which others reach it.</summary>
    public string Address { get; }

    /// <summary>Starts a worker, and returns once it is a member of its cluster.</summary>
    /// <exception cref="InputException">An option is bad, or the address needs TLS.</exception>
    /// <exception cref="IOException">
    /// The port is taken, or the cluster or Redis cannot be reached, or runs another version.
    /// </exception>
    public static async Task<Worker> StartAsync(WorkerOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        var endpoints = await LocateAsync(options, cancellation);
        var host = Hosts.New().UseOrleans(silo => Configure(silo, options, endpoints)).Build();
        try
        {
            await host.StartAsync(cancellation);
            return new(host, endpoints.Gateway.ToString());
        }
        catch (Exception e) when (!cancellation.IsCancellationRequested)
        {
            throw new IOException($"the worker could not start: {e.GetBaseException().Message}", e);
        }
    }

    /// <summary>
    /// Abandons the replications under way, which their clients then run elsewhere, and leaves the cluster.
    /// </summary>
    public async ValueTask DisposeAsync()
    {
        host.Services.GetRequiredService<WorkerThreads>().Dispose();
        await Hosts.StopAsync(host, TimeSpan.FromSeconds(3));
    }

    private static async Task<Endpoints> LocateAsync(WorkerOptions options, CancellationToken cancellation)
    {
        if (options is { Join: not null, Redis: not null })
            throw Messages.BadInput("give --join or --redis, not both");
        var listen = await Addresses.ResolveAsync(options.Listen, cancellation);
        if (!IPAddress.IsLoopback(listen.Address) && options is { Tls: null, IsNetworkTrusted: false })
        {
            throw Messages.BadInput(
                $"{options.Listen} is not a loopback address, so it needs mutual TLS: "
                    + "give --tls-cert, --tls-key and --tls-ca, or --trusted-network if everyone who can reach it may use it"
            );
        }

        var gateway = new IPEndPoint(Addresses.Advertised(listen.Address), Addresses.FreePort(listen));
        var redis = options.Redis is null ? null : await ReachRedisAsync(options.Redis);
        var primary = options.Join is null ? null : await FindPrimaryAsync(options, gateway, cancellation);
        var peerPort = Addresses.FreePort(new(listen.Address, options.PeerPort ?? 0));
        if (redis is null)
            primary ??= new(gateway.Address, peerPort);
        return new(listen, gateway, peerPort, primary, redis);
    }

    private static void Configure(ISiloBuilder silo, WorkerOptions options, Endpoints endpoints)
    {
        silo.Services.AddSingleton(_ => new WorkerThreads(options, endpoints.Primary));
        silo.Configure<SiloOptions>(own => own.SiloName = endpoints.Gateway.ToString());
        silo.Configure<EndpointOptions>(ports =>
        {
            ports.AdvertisedIPAddress = endpoints.Gateway.Address;
            ports.GatewayPort = endpoints.Gateway.Port;
            ports.GatewayListeningEndpoint = endpoints.Listen;
            ports.SiloPort = endpoints.PeerPort;
            ports.SiloListeningEndpoint = new(endpoints.Listen.Address, endpoints.PeerPort);
        });
        silo.Configure<SiloMessagingOptions>(messaging =>
        {
            messaging.MaxMessageBodySize = Protocol.MostBytes;
            messaging.DropExpiredMessages = false;
        });

        // Workers cannot join while a killed one still counts as a member, so deaths are noticed sooner than by
        // default.
        silo.Configure<ClusterMembershipOptions>(members =>
        {
            members.ProbeTimeout = TimeSpan.FromSeconds(2);
            members.IAmAliveTablePublishTimeout = TimeSpan.FromSeconds(5);
        });
        if (endpoints.Primary is { } primary)
            silo.UseDevelopmentClustering(primary);
        else
            silo.UseRedisClustering(clustering => clustering.ConfigurationOptions = endpoints.Redis);
        if (options.Tls is { } tls)
            silo.UseTls(tls.Configure);
    }

    private static async Task<IPEndPoint> FindPrimaryAsync(
        WorkerOptions options,
        IPEndPoint own,
        CancellationToken cancellation
    )
    {
        var cluster = $"the cluster at {options.Join}";
        var target = await Addresses.ResolveAsync(options.Join, cancellation);
        if (IPAddress.IsLoopback(own.Address) && !IPAddress.IsLoopback(target.Address))
            throw Messages.BadInput(
                $"{cluster} could not reach this worker on loopback; listen on an address of its network"
            );

        await using var connection = await WorkerConnection.OpenAsync(
            target,
            options.Tls,
            options.Version,
            patience: Protocol.Silence,
            cancellation
        );
        var primary = connection.Greeting.Primary
            ?? throw Messages.BadInput($"{cluster} keeps its members in Redis; give --redis in place of --join");
        return IPEndPoint.Parse(primary);
    }

    private static async Task<ConfigurationOptions> ReachRedisAsync(string address)
    {
        // The rest of a connection string may hold a password.
        var server = address.Split(',')[0].Split('@')[^1];
        try
        {
            var configuration = ConfigurationOptions.Parse(address);
            await using var probe = await ConnectionMultiplexer.ConnectAsync(configuration);
            await probe.GetDatabase().PingAsync();
            return configuration;
        }
        catch (Exception e) when (e is RedisException or ArgumentException or TimeoutException)
        {
            throw new IOException(
                $"cannot reach Redis at {server}; is it running, and are its address and password right?",
                e
            );
        }
    }

    /// <param name="Listen">Where it listens for clients.</param>
    /// <param name="Gateway">The same, as others know it.</param>
    /// <param name="PeerPort">Where it listens for other workers.</param>
    /// <param name="Primary">The worker that keeps the list of members, unless Redis does.</param>
    /// <param name="Redis">That Redis server.</param>
    private sealed record Endpoints(
        IPEndPoint Listen,
        IPEndPoint Gateway,
        int PeerPort,
        IPEndPoint? Primary,
        ConfigurationOptions? Redis
    );
}
