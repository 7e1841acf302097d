using System.Text;

namespace PureQueue.Benchmarks;

/// <summary>What only the library can do with a model: users' functions, single steps, and a run that fails.</summary>
internal static class LibraryUse
{
    private const int Steps = 40;

    /// <summary>All that the functions were shown, and all that came of it.</summary>
    public static string Transcript(string model, int seed)
    {
        var text = new StringBuilder();
        var network = ModelFile.Parse(model);
        var source = seed % 3 == 0 ? RandomSource.Ciw(seed) : RandomSource.Keyed(seed);
        var options = new SimulationOptions { Source = source, MaxPresent = 25 };
        Follow(seed % 2 == 0 ? network : WithFunctions(network, seed, text), options, text);
        return text.ToString();
    }

    private static void Follow(Network network, SimulationOptions options, StringBuilder text)
    {
        Simulation? run = null;
        try
        {
            run = new Simulation(network, options);
            foreach (var step in run.State.Steps().Take(Steps))
                Tell(step, text);
            run.RunUntil(40);
        }
        catch (SimulationException e)
        {
            text.AppendLine(e.Message);
        }

        if (run is not null)
            text.AppendJoin('\n', run.Records.Concat(run.Unfinished)).Append(run.Summary.ToJson());
    }

    private static void Tell(Transition step, StringBuilder text)
    {
        text.AppendLine(step.ToString());
        text.AppendJoin('\n', step.Happenings.Select(happening => happening.Customer));
        text.AppendJoin('\n', step.After.Due);
        text.AppendJoin('\n', step.After.Nodes.Take(4).SelectMany(node => node.Customers));
        text.Append(step.After.GetHashCode()).Append(step.After.IsExhausted);
    }

    /// <summary>The network with some of its settings replaced by functions; the bits of the seed say which.</summary>
    private static Network WithFunctions(Network network, int seed, StringBuilder text)
    {
        double Uniform(Context at)
        {
            text.AppendLine(
                Invariant($"{at.Time} {at.Customer} {at.Server} {at.Here} {at.Here.FreeServers} {at.Nodes[0]}")
            );
            return at.Uniform();
        }

        T OneOf<T>(Context at, IReadOnlyList<T> options) => options[(int)(Uniform(at) * options.Count)];

        string[] names = [.. network.Nodes.Select(node => node.Name)];
        var router = Router.Custom(at => OneOf(at, [.. names, Network.Exit]));
        var discipline = Discipline.Custom(
            (at, waiting) => Uniform(at) < 0.2 ? Turn.HoldUntil(at.Time + 0.7) : Turn.Serve(OneOf(at, waiting))
        );
        Func<Node, Node>[] changes =
        [
            node => node.WithService(Distribution.Custom(at => Uniform(at) - 0.005)),
            node => node.WithDiscipline(discipline),
            node => node.WithServerChoice(OneOf),
            node => node.WithRouting(router).WithJockeying(router),
            node => node.WithBaulking(Baulking.Custom(at => Uniform(at) / 3)),
        ];
        foreach (var change in changes.Where((_, i) => (seed >> (i + 1) & 1) == 1))
            network = network.WithNodes(network.Nodes.Select(change));
        var route = Route.Custom(at => [OneOf(at, names)]);
        return seed % 5 == 0 ? network.WithClasses([.. network.Classes.Select(cls => cls.WithRoute(route))]) : network;
    }
}
