using StackExchange.Redis;

namespace PureQueue.Cluster;

/// <summary>The first worker of a cluster without Redis, which keeps the list of members.</summary>
/// <param name="Gateway">Where it listens for clients.</param>
/// <param name="Peer">Where it listens for other workers.</param>
internal sealed record Keeper(IPEndPoint Gateway, IPEndPoint Peer);

/// <summary>Where a worker listens, and where its cluster's members are listed.</summary>
/// <param name="Listen">Where it listens for clients.</param>
/// <param name="Gateway">The same, as others know it.</param>
/// <param name="PeerPort">Where it listens for other workers.</param>
/// <param name="Keeper">The worker that keeps the list of members, unless Redis does.</param>
/// <param name="Redis">That Redis server.</param>
internal sealed record Place(
    IPEndPoint Listen,
    IPEndPoint Gateway,
    int PeerPort,
    Keeper? Keeper,
    ConfigurationOptions? Redis
)
{
    private bool HasOtherKeeper => Keeper is not null && !Keeper.Gateway.Equals(Gateway);

    public static async Task<Place> FindAsync(WorkerOptions options, CancellationToken cancellation)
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
        var keeper = options.Join is null ? null : await FindKeeperAsync(options, gateway, cancellation);
        var peerPort = Addresses.FreePort(new(listen.Address, options.PeerPort ?? 0));
        if (redis is null)
            keeper ??= new(gateway, new(gateway.Address, peerPort));
        return new(listen, gateway, peerPort, keeper, redis);
    }

    /// <summary>
    /// The place for joining again. The keeper may have been started anew, with another port for its peers.
    /// </summary>
    public async Task<Place> RenewAsync(WorkerOptions options, CancellationToken cancellation) =>
        HasOtherKeeper ? this with { Keeper = await ReachKeeperAsync(Keeper!.Gateway, options, cancellation) } : this;

    /// <summary>Whether the keeper's address is now that of a worker with another list.</summary>
    public async Task<bool> HasNewKeeperAsync(WorkerOptions options, CancellationToken cancellation)
    {
        try
        {
            return await RenewAsync(options, cancellation) != this;
        }
        catch (IOException)
        {
            return false;
        }
    }

    private static async Task<Keeper> FindKeeperAsync(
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

        await using var contact = await WorkerConnection.OpenAsync(
            target,
            options.Tls,
            options.Version,
            patience: Protocol.Silence,
            cancellation
        );
        if (contact.Greeting.Primary is null)
            throw Messages.BadInput($"{cluster} keeps its members in Redis; give --redis in place of --join");
        var keeper = await contact.KeeperAsync(cancellation);
        return keeper.Gateway.ToString() == contact.Greeting.Address
            ? keeper
            : await ReachKeeperAsync(keeper.Gateway, options, cancellation);
    }

    private static async Task<Keeper> ReachKeeperAsync(
        IPEndPoint gateway,
        WorkerOptions options,
        CancellationToken cancellation
    )
    {
        try
        {
            await using var first = await WorkerConnection.OpenAsync(
                gateway,
                options.Tls,
                options.Version,
                TimeSpan.Zero,
                cancellation
            );
            return await first.KeeperAsync(cancellation);
        }
        catch (IOException e) when (e is not VersionException)
        {
            throw new IOException(
                $"nobody can join, since the first worker, which kept the list of members at {gateway}, has gone; "
                    + "start it again there, or give every worker --redis",
                e
            );
        }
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
