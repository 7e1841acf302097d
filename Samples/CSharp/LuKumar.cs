using PureQueue;
using PureQueue.Properties;

namespace Samples;

/// <summary>A search that finds a network which is unstable although no node is overloaded.</summary>
internal static class LuKumar
{
    public static void Run()
    {
        Network start = ModelFile.Read("lu-kumar.yaml");
        static double Load(Node node, params string[] steps) => steps.Sum(step => node.SettingsFor(step).Service!.Mean);
        static double Busiest(Network network) =>
            Math.Max(Load(network.Nodes[0], "First", "Fourth"), Load(network.Nodes[1], "Second", "Third"));

        var worst = WorstCase.Search(
            ModelFamily.Of(start).WithEvents(1500),
            score: history => history.End.Customers.Present,
            allowed: network => Busiest(network) <= 0.9,
            varies: path => path.Contains("service"),
            steps: 150
        );

        var stable = Claim.Stable("A network is stable if every load is below 1");
        Console.WriteLine($"From a load of {Busiest(start)}: {stable.Test(ModelFamily.Of(start)).Outcome}");
        Console.WriteLine(stable.Test(ModelFamily.Of(worst.Network)));
    }
}
