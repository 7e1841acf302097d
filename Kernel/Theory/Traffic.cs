using MathNet.Numerics.LinearAlgebra;

namespace PureQueue;

/// <summary>The traffic equations: each class's rate into a node is its rate from outside plus what other nodes send on.</summary>
internal static class Traffic
{
    /// <summary>The exact rates when nobody is lost, in the order of <see cref="Flows.Reachable"/>; null if some customers never leave.</summary>
    public static double[]? Solve(Flows flows)
    {
        var (outside, feeds) = Equations(flows);
        var system = Matrix<double>.Build.DenseIdentity(outside.Length);
        foreach (var (to, senders) in feeds.Index())
        foreach (var (from, share) in senders)
            system[to, from] -= share;
        var rates = system.Solve(Vector<double>.Build.DenseOfArray(outside)).ToArray();
        return rates.All(rate => rate >= -1e-9 && rate <= 1e11 * outside.Sum()) ? rates : null;
    }

    /// <summary>Each node's offered load, roughly and for a network of any size. An overloaded node passes on only what it can serve.</summary>
    public static double[] EstimateLoads(Flows flows)
    {
        var (outside, feeds) = Equations(flows);
        var (stops, nodes) = (flows.Reachable, flows.Network.Nodes);
        var means = stops.Select(at => flows.Settings(at).Service?.Mean ?? double.NaN).ToArray();
        var byNode = Enumerable
            .Range(0, stops.Count)
            .GroupBy(i => stops[i].Node)
            .Select(group => (Node: group.Key, Members: group.ToArray()))
            .ToArray();
        var (offered, passed, loads) = (new double[stops.Count], new double[stops.Count], new double[nodes.Length]);
        for (var (round, change) = (0, 1.0); round < 500 && change > 1e-12; round++)
        {
            change = 0;
            foreach (var (node, members) in byNode)
            {
                double customers = 0,
                    work = 0;
                foreach (var i in members)
                {
                    var before = offered[i];
                    offered[i] = outside[i];
                    foreach (var (from, share) in feeds[i])
                        offered[i] += passed[from] * share;
                    (customers, work) = (customers + offered[i], work + offered[i] * means[i]);
                    if (offered[i] > 0)
                        change = Math.Max(change, Math.Abs(1 - before / offered[i]));
                }

                loads[node] = nodes[node].Servers.Load(customers, work);
                foreach (var i in members)
                    passed[i] = loads[node] > 1 ? offered[i] / loads[node] : offered[i];
            }
        }

        return loads;
    }

    private static (double[] Outside, List<(int From, double Share)>[] Feeds) Equations(Flows flows)
    {
        var index = flows.Reachable.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        var (outside, feeds) = (
            new double[index.Count],
            flows.Reachable.Select(_ => new List<(int, double)>()).ToArray()
        );
        foreach (var source in flows.Sources)
        foreach (var (to, visits) in flows.RouteOf(source.Class).Append((source, 1)))
            if (index.TryGetValue(to, out var i))
                outside[i] += flows.ArrivalRate(source) * visits;
        foreach (var (from, at) in flows.Reachable.Index())
        foreach (var (to, share) in flows.Routed(at))
            if (to.Node != Plan.Exit)
                feeds[index[to]].Add((from, share));
        return (outside, feeds);
    }
}
