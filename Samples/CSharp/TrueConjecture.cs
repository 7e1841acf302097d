using PureQueue;
using PureQueue.Properties;

namespace Samples;

/// <summary>A conjecture that survives.</summary>
internal static class TrueConjecture
{
    public static void Run()
    {
        var law = Law.OfComparison(
            "At a FIFO node, another server never makes anyone leave later",
            network =>
                network.WithNodes(
                    network.Nodes.Select(node => node.WithServers(((FixedServers)node.Servers).Count + 1))
                ),
            (few, more) => few.Completed.All(id => more.DepartureOf(id) <= few.DepartureOf(id))
        );

        var shape = NetworkShape.Any.WithTopology(Topology.Line).WithNodes(1, 1).WithFeatures(Features.Batches);
        Console.WriteLine(law.Refute(shape, trials: 300)?.ToString() ?? "It holds on 300 networks.");
    }
}
