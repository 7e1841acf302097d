using System.Reflection;

namespace PureQueue.Cluster;

/// <summary>All that a client asks of a worker. <see cref="Greet"/> must never change, since it is how versions find out that they differ.</summary>
[Alias("pureq.worker")]
internal interface IWorkerGrain : IGrainWithIntegerKey
{
    /// <summary>Describes the worker and its cluster, and renews the lease on a client's replications.</summary>
    [Alias("greet")]
    Task<Greeting> Greet(string client);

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
internal sealed record Reply(byte[]? Replication, string? Failure);

/// <summary>What travels: data in the project's own formats, so that no message can name code to run.</summary>
internal static class Protocol
{
    public const string ClusterName = "pureq";

    public static string Version { get; } =
        typeof(State).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>Why a job cannot travel, or null if it can.</summary>
    public static string? Obstacle(Job job) =>
        ModelWriter.Write(job.Network).HasFunction ? "the model has a user's function or a MathNet distribution"
        : job.Stop.Predicates.Count > 0 ? "the stop is a predicate"
        : job.Measures.Count > 0 ? "the experiment has measures of its own"
        : null;

    public static byte[] Write(Job job, string model)
    {
        using var stream = new MemoryStream();
        var archive = new Archive(new BinaryWriter(stream));
        archive.Text(model);
        Store(archive, job);
        return stream.ToArray();
    }

    public static Job Read(byte[] bytes, Func<string, Network> parse)
    {
        var archive = new Archive(new BinaryReader(new MemoryStream(bytes)), bytes.Length);
        return Store(archive, new(parse(archive.Text(null)), Stop.AtDeadlock, 0, 0, 0, null, 1, default));
    }

    /// <summary>The address of HOST:PORT.</summary>
    public static async Task<IPEndPoint> ResolveAsync(string address, CancellationToken cancellation)
    {
        var split = address?.LastIndexOf(':') ?? -1;
        if (
            split <= 0
            || !ushort.TryParse(
                address.AsSpan(split + 1),
                NumberStyles.None,
                CultureInfo.InvariantCulture,
                out var port
            )
            || port == 0
        )
            throw new InputException($"\"{address}\" is not an address; write it as HOST:PORT, such as 127.0.0.1:7400");
        var host = address![..split].Trim('[', ']');
        try
        {
            return new(
                IPAddress.TryParse(host, out var literal)
                    ? literal
                    : (await Dns.GetHostAddressesAsync(host, cancellation)).OrderBy(each => each.AddressFamily).First(),
                port
            );
        }
        catch (Exception e)
            when (e is System.Net.Sockets.SocketException or ArgumentException or InvalidOperationException)
        {
            throw new IOException($"cannot reach {address}: no host \"{host}\" is known");
        }
    }

    private static Job Store(Archive archive, Job job)
    {
        var (time, counts) = (
            archive.Number(job.Stop.Time),
            archive.List([.. job.Stop.Counts], each =>
                new((Counting)archive.Count((int)each.Counting), archive.Word(each.Count))
            )
        );
        Stop?[] stops =
        [
            double.IsInfinity(time) ? null : Stop.AtTime(time),
            .. counts.Select(each => Stop.AfterCustomers(each.Count, each.Counting)),
            archive.Flag(job.Stop.OnDeadlock) ? Stop.AtDeadlock : null,
            archive.Flag(job.Stop.OnExhaustion) ? Stop.WhenExhausted : null,
        ];
        return job with
        {
            Stop = stops.OfType<Stop>().Aggregate((a, b) => a.Or(b)),
            Seed = archive.Word(job.Seed),
            Number = (int)archive.Word(job.Number),
            WarmUp = archive.Number(job.WarmUp),
            TargetWait = archive.OptionalTime(job.TargetWait),
            MaxPresent = (int)archive.Count(job.MaxPresent, int.MaxValue),
        };
    }
}
