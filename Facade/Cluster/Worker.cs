using System.Net.NetworkInformation;
using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using StackExchange.Redis;

namespace PureQueue.Cluster;

/// <summary>How a <see cref="Worker"/> listens, and finds the others.</summary>
public sealed record WorkerOptions
{
    /// <summary>HOST:PORT, at which clients and joining workers reach it.</summary>
    public required string Listen { get; init; }

    /// <summary>The address of any worker of the cluster to join. With neither this nor <see cref="Redis"/>, it starts a cluster.</summary>
    public string? Join { get; init; }

    /// <summary>The address or connection string of a Redis server that keeps the list of members, so that the cluster outlives any one worker.</summary>
    public string? Redis { get; init; }

    /// <summary>The second port, on which workers talk to each other; by default any that is free.</summary>
    public int? PeerPort
    {
        get;
        init =>
            field = Require.Valid(
                value,
                Require.That(value is null or > 0 and <= ushort.MaxValue, nameof(PeerPort), "must be from 1 to 65535")
            );
    }

    /// <summary>The replications that it runs at once; by default one for each core.</summary>
    public int Threads
    {
        get;
        init => field = Require.Valid(value, Require.Positive(value, nameof(Threads)));
    } = Environment.ProcessorCount;

    /// <summary>Mutual TLS, which is required on any address but loopback unless the network is trusted.</summary>
    public ClusterTls? Tls { get; init; }

    /// <summary>Whether everyone who can reach the address may use the worker, and read what travels.</summary>
    public bool IsNetworkTrusted { get; init; }

    internal string Version { get; init; } = Protocol.Version;
}

/// <summary>An Orleans silo that runs replications for any <see cref="ClusterRunner"/>. Disposing it leaves the cluster.</summary>
public sealed class Worker : IAsyncDisposable
{
    private readonly IHost host;

    private Worker(IHost host, string address) => (this.host, Address) = (host, address);

    /// <summary>The address at which others reach it.</summary>
    public string Address { get; }

    /// <summary>Starts a worker, and returns once it is a member of its cluster.</summary>
    /// <exception cref="InputException">An option is bad, or the address needs TLS.</exception>
    /// <exception cref="IOException">The port is taken, or the cluster or Redis cannot be reached, or runs another version.</exception>
    public static async Task<Worker> StartAsync(WorkerOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        if (options is { Join: not null, Redis: not null })
            throw new InputException("give --join or --redis, not both");
        var listen = await Protocol.ResolveAsync(options.Listen, cancellation);
        if (!IPAddress.IsLoopback(listen.Address) && options is { Tls: null, IsNetworkTrusted: false })
        {
            throw new InputException(
                $"{options.Listen} is not a loopback address, so it needs mutual TLS: give --tls-cert, --tls-key and --tls-ca, or --trusted-network if everyone who can reach it may use it"
            );
        }

        var gateway = new IPEndPoint(Advertised(listen.Address), Bindable(listen));
        var redis = options.Redis is null ? null : await ReachRedisAsync(options.Redis);
        var primary = options.Join is null ? null : await FindPrimaryAsync(options, gateway, cancellation);
        var peer = new IPEndPoint(listen.Address, Bindable(new(listen.Address, options.PeerPort ?? 0)));
        if (redis is null)
            primary ??= new(gateway.Address, peer.Port);

        var host = Link.NewHost()
            .UseOrleans(silo =>
            {
                silo.Services.AddSingleton(_ => new Workshop(options, primary));
                silo.Configure<SiloOptions>(own => own.SiloName = gateway.ToString());
                silo.Configure<EndpointOptions>(ports =>
                    (
                        ports.AdvertisedIPAddress,
                        ports.GatewayPort,
                        ports.GatewayListeningEndpoint,
                        ports.SiloPort,
                        ports.SiloListeningEndpoint
                    ) = (gateway.Address, gateway.Port, listen, peer.Port, peer)
                );
                silo.Configure<SiloMessagingOptions>(messaging =>
                    (messaging.MaxMessageBodySize, messaging.DropExpiredMessages) = (Link.MostBytes, false)
                );

                // Workers cannot join while a killed one still counts as a member, so deaths are noticed sooner than by default.
                silo.Configure<ClusterMembershipOptions>(members =>
                    (members.ProbeTimeout, members.IAmAliveTablePublishTimeout) = (
                        TimeSpan.FromSeconds(2),
                        TimeSpan.FromSeconds(5)
                    )
                );
                if (redis is null)
                    silo.UseDevelopmentClustering(primary!);
                else
                    silo.UseRedisClustering(clustering => clustering.ConfigurationOptions = redis);
                if (options.Tls is { } tls)
                    silo.UseTls(tls.Configure);
            })
            .Build();
        try
        {
            await host.StartAsync(cancellation);
            return new(host, gateway.ToString());
        }
        catch (Exception e) when (!cancellation.IsCancellationRequested)
        {
            throw new IOException($"the worker could not start: {e.GetBaseException().Message}", e);
        }
    }

    /// <summary>Abandons the replications under way, which their clients then run elsewhere, and leaves the cluster.</summary>
    public async ValueTask DisposeAsync()
    {
        host.Services.GetRequiredService<Workshop>().Dispose();
        await Link.StopAsync(host, TimeSpan.FromSeconds(3));
    }

    /// <summary>Proves that a port is free, or for port 0 finds one.</summary>
    private static int Bindable(IPEndPoint endPoint)
    {
        try
        {
            using var probe = new TcpListener(endPoint);
            probe.Start();
            return ((IPEndPoint)probe.LocalEndpoint).Port;
        }
        catch (SocketException e)
        {
            throw new IOException($"cannot listen on {endPoint}: {e.Message}", e);
        }
    }

    // Others cannot connect to "every address", so one of this machine's own stands for it.
    private static IPAddress Advertised(IPAddress listening) =>
        !listening.Equals(IPAddress.Any) && !listening.Equals(IPAddress.IPv6Any)
            ? listening
            : NetworkInterface
                .GetAllNetworkInterfaces()
                .Where(card => card.OperationalStatus == OperationalStatus.Up)
                .SelectMany(card => card.GetIPProperties().UnicastAddresses, (_, unicast) => unicast.Address)
                .FirstOrDefault(own =>
                    own.AddressFamily == listening.AddressFamily && !IPAddress.IsLoopback(own) && !own.IsIPv6LinkLocal
                )
                ?? (
                    listening.AddressFamily == AddressFamily.InterNetwork ? IPAddress.Loopback : IPAddress.IPv6Loopback
                );

    private static async Task<IPEndPoint> FindPrimaryAsync(
        WorkerOptions options,
        IPEndPoint own,
        CancellationToken cancellation
    )
    {
        var target = await Protocol.ResolveAsync(options.Join!, cancellation);
        if (IPAddress.IsLoopback(own.Address) && !IPAddress.IsLoopback(target.Address))
            throw new InputException(
                $"the cluster at {options.Join} could not reach this worker on loopback; listen on an address of its network"
            );
        await using var link = await Link.OpenAsync(
            target,
            options.Tls,
            options.Version,
            patience: TimeSpan.FromSeconds(8),
            cancellation
        );
        return link.Greeting.Primary is { } primary
            ? IPEndPoint.Parse(primary)
            : throw new InputException(
                $"the cluster at {options.Join} keeps its members in Redis; give --redis in place of --join"
            );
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
}
