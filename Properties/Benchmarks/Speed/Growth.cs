using static PureQueue.Distribution;

namespace PureQueue.Benchmarks;

/// <summary>The cost of a visit, as a model grows tenfold twice.</summary>
internal sealed class Growth(Bench bench)
{
    private static readonly int[] Sizes = [100, 1000, 10_000];

    public void Print()
    {
        Table.Header("Growing", "ns at 100", "at 1,000", "at 10,000", "Worst step");
        Row("Nodes", size => Workload.OfNodes(bench, size));
        Row("Servers", size => Desk(0.95 * size).WithServers(size));
        Row("Customers sharing", size => Desk(0.95 * size).WithServers(Servers.ProcessorSharing(threshold: size)));
        Row("Waiting with patience", size => Desk(2).WithPatience(ExponentialWithMean(2 * size)));
        Row("Simultaneous events", AllAtOnce);
        Row("Waiting for a pool, in tens", size => Workload.Sized(bench, "pool", WaitingForPool(10 * size)));
    }

    /// <summary>All who are served come back, so the same number always wait.</summary>
    private static Network WaitingForPool(int waiting)
    {
        const int units = 100;
        var desk = Node.Named("Desk")
            .WithInitial(units + waiting)
            .WithNeeds([Need.Of("Agents")])
            .WithService(ExponentialWithMean(units))
            .WithRouting(Router.To("Desk"));
        return Network.Of(desk).WithPools(Pool.Named("Agents").WithSize(units));
    }

    private static Node Desk(double meanService) =>
        Node.Named("Desk").WithArrivals(Exponential(1)).WithService(ExponentialWithMean(meanService));

    private static Node AllAtOnce(int size) =>
        Node.Named("Desk")
            .WithServers(size)
            .WithArrivals(Deterministic(size))
            .WithBatch(Deterministic(size))
            .WithService(Deterministic(1));

    private void Row(string name, Func<int, Node> node) =>
        Row(name, size => Workload.Sized(bench, name, Network.Of(node(size))));

    private void Row(string name, Func<int, Workload> workload)
    {
        var rounds = bench.Repeat(() =>
            Sizes.Select(size => 1e9 / bench.Simulate(Bench.Tool, workload(size), "--engine", "kernel").Rate).ToList()
        );
        var costs = Sizes.Select((_, i) => rounds.Median(round => round[i])).ToList();
        var worstStep = Math.Max(costs[1] / costs[0], costs[2] / costs[1]);
        Table.Row([name, .. costs.Select(cost => $"{cost:N0}"), $"{worstStep:0.0}"]);
    }
}
