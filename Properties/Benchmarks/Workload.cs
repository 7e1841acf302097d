using static PureQueue.Distribution;

namespace PureQueue.Benchmarks;

/// <summary>A model file, and the time until which it is run.</summary>
internal sealed record Workload(string Name, string Path, double Horizon)
{
    /// <summary>The workloads that have a baseline, and models for the peers.</summary>
    public static Workload[] Classic { get; } = [Stored("mm1", 16e6), Stored("mm100", 9e4), Stored("tandem", 4.5e6)];

    public static Workload[] All { get; } =
    [
        .. Classic,
        Stored("slots", 2e6),
        Stored("sharing", 2e6),
        Stored("clinic", 2e6),
        Stored("mm100-pool", 9e4),
        Stored("factory", 2e6),
    ];

    public static Workload Named(string name) => All.Single(workload => workload.Name == name);

    /// <summary>A model that ends about one visit in each unit of time, whatever its size.</summary>
    public static Workload Sized(Bench bench, string name, Network network)
    {
        var path = bench.Scratch(name + ".json");
        File.WriteAllText(path, ModelFile.ToJson(network));
        return new(name, path, 6e6);
    }

    /// <summary>
    /// A row of nodes, each with its own arrivals, and each sending half of its customers to the next.
    /// </summary>
    public static Workload OfNodes(Bench bench, int count)
    {
        Node At(int i) =>
            Node.Named($"N{i}")
                .WithArrivals(Exponential(0.5 / count))
                .WithService(ExponentialWithMean(0.7 * count))
                .WithRouting(i + 1 < count ? Router.Probabilistic(($"N{i + 1}", 0.5)) : null);

        return Sized(bench, $"{count:N0} nodes", Network.Of(Enumerable.Range(0, count).Select(At)));
    }

    private static Workload Stored(string name, double horizon)
    {
        var folder = System.IO.Path.Join(Bench.Root, "Properties/Benchmarks/Workloads");
        return new(name, Directory.GetFiles(folder, name + ".*").Single(), horizon);
    }
}
