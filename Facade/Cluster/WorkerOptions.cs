namespace PureQueue.Cluster;

/// <summary>How a <see cref="Worker"/> listens, and finds the others.</summary>
public sealed record WorkerOptions
{
    /// <summary>HOST:PORT, at which clients and joining workers reach it.</summary>
    public required string Listen { get; init; }

    /// <summary>
    /// The address of any worker of the cluster to join. With neither this nor <see cref="Redis"/>, it starts a
    /// cluster.
    /// </summary>
    public string? Join { get; init; }

    /// <summary>
    /// The address or connection string of a Redis server that keeps the list of members, so that the cluster outlives
    /// any one worker.
    /// </summary>
    public string? Redis { get; init; }

    /// <summary>The second port, on which workers talk to each other; by default any that is free.</summary>
    public int? PeerPort
    {
        get;
        init =>
            field = value is null or (> 0 and <= ushort.MaxValue)
                ? value
                : throw new ArgumentException("PeerPort must be from 1 to 65535", nameof(PeerPort));
    }

    /// <summary>The replications that it runs at once; by default one for each core.</summary>
    public int Threads
    {
        get;
        init =>
            field =
                value > 0
                    ? value
                    : throw new ArgumentException(Invariant($"Threads must be above 0, not {value}"), nameof(Threads));
    } = Environment.ProcessorCount;

    /// <summary>Mutual TLS, which is required on any address but loopback unless the network is trusted.</summary>
    public ClusterTls? Tls { get; init; }

    /// <summary>Whether everyone who can reach the address may use the worker, and read what travels.</summary>
    public bool IsNetworkTrusted { get; init; }

    /// <summary>Is told when the worker loses its cluster, and finds it again.</summary>
    internal Action<string> Tell { get; init; } = _ => { };

    internal string Version { get; init; } = Protocol.Version;
}
