using PureQueue;
using PureQueue.Properties;

namespace Samples;

/// <summary>A plausible conjecture, and the smallest network that refutes it.</summary>
internal static class FalseConjecture
{
    public static void Run()
    {
        static Node Faster(Node node) =>
            node.WithService(node.SettingsFor("Customer").Service! * Distribution.Deterministic(0.5));

        var law = Law.OfComparison(
            "A faster server never makes anyone leave later",
            network => network.WithNode(network.Nodes[0].Name, Faster),
            (slow, fast) => slow.Completed.All(id => fast.DepartureOf(id) <= slow.DepartureOf(id))
        );

        var shape = NetworkShape.Any.WithTopology(Topology.FeedForward).WithFeatures(Features.None).WithServers(1);
        if (law.Refute(shape) is { } counterexample)
        {
            Console.WriteLine(counterexample);
            counterexample.SaveModel("counterexample.json");
            counterexample.SaveTrace("counterexample.trace");
        }
    }
}
