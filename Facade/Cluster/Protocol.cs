using System.Reflection;

namespace PureQueue.Cluster;

/// <summary>
/// All that a client asks of a worker. <see cref="Greet"/> must never change, since it is how versions find out that
/// they differ.
/// </summary>
[Alias("pureq.worker")]
internal interface IWorkerGrain : IGrainWithIntegerKey
{
    /// <summary>Describes the worker and its cluster, and renews the lease on a client's replications.</summary>
    [Alias("greet")]
    Task<Greeting> Greet(string client);

    /// <summary>The address of the worker that keeps the list of members; null if Redis does.</summary>
    [Alias("keeper")]
    Task<string?> Keeper();

    /// <summary>Runs one replication. It gives the replication's bytes, or why it failed.</summary>
    [Alias("run")]
    Task<Reply> Run(string client, byte[] job);

    /// <summary>Abandons a client's replications.</summary>
    [Alias("leave")]
    Task Leave(string client);
}

/// <summary>A worker's description of itself.</summary>
/// <param name="Version">Its version of PureQueue.</param>
/// <param name="Threads">The replications that it runs at once.</param>
/// <param name="Primary">The peer address of the worker that keeps the list of members; null if Redis does.</param>
/// <param name="Address">Its own address among the members.</param>
/// <param name="Members">The address of every live worker.</param>
[GenerateSerializer]
[Alias("pureq.greeting")]
internal sealed record Greeting(string Version, int Threads, string? Primary, string Address, string[] Members);

[GenerateSerializer]
[Alias("pureq.reply")]
internal sealed record Reply(byte[]? Replication, string? Failure)
{
    /// <summary>Neither a result nor a failure: the work may be asked for again.</summary>
    public static Reply Abandoned { get; } = new(null, null);
}

/// <summary>What travels: data in the project's own formats, so that no message can name code to run.</summary>
internal static class Protocol
{
    public const string ClusterName = "pureq";

    /// <summary>The size of the largest job or replication.</summary>
    public const int MostBytes = 256 << 20;

    /// <summary>With room for what Orleans adds.</summary>
    public const int MostMessageBytes = MostBytes + (1 << 20);

    /// <summary>How long a worker may take to answer before it is given up.</summary>
    public static readonly TimeSpan Silence = TimeSpan.FromSeconds(8);

    public static string Version { get; } =
        typeof(State).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>Why some bytes cannot travel; null if they can. Orleans would only drop the connection.</summary>
    public static string? Excess(byte[] bytes, string what, string remedy) =>
        bytes.Length > MostBytes
            ? Invariant(
                $"{what} take {bytes.Length >> 20} MB, beyond a cluster's limit of {MostBytes >> 20} MB; {remedy}"
            )
            : null;
}
