namespace PureQueue.Properties;

/// <summary>Gives a network its forks, attributes, services by step and weights.</summary>
internal sealed class JobSketch(Palette palette)
{
    private const string Size = "size";

    private readonly Dice dice = palette.Dice;
    private readonly TimeSketch times = palette.Times;

    public Network WithForks(Network network)
    {
        foreach (var (index, origin) in palette.Nodes.Index())
        {
            var open =
                palette.Shape.Topology == Topology.Any && palette.Has(Additions.Forks, 0.2)
                    ? palette.Nodes
                    : palette.Nodes[(index + 1)..];
            if (open.Length > 0 && palette.Shape.Topology != Topology.Line && palette.Has(Additions.Forks, 0.5))
                network = WithFork(network, origin, open);
        }

        return network;
    }

    public Network WithJobs(Network network)
    {
        if (palette.Has(Additions.Attributes, 0.7))
            network = WithAttributes(network);
        if (palette.HasClasses && palette.Has(Additions.Weights))
            network = network.WithClasses([.. network.Classes.Select(cls => cls.WithWeight(dice.OneOf(1, 2, 5.0)))]);
        return network.WithClasses([.. network.Classes.Select(WithStepService)]);
    }

    private CustomerClass WithStepService(CustomerClass cls) =>
        cls.Route is { Choice: null, Steps.Length: > 0 } route && palette.Has(Additions.Attributes, 0.7)
            ? cls.WithRoute(route.WithService(dice.Between(0, route.Steps.Length - 1), times.Time(0.6)))
            : cls;

    private Network WithAttributes(Network network)
    {
        var size = Distribution.Attribute(Size);
        var service = dice.OneOf(size, Distribution.Max(size, times.Time(0.5)), Distribution.Until([0, 1.5], 3, size));
        var value = dice.OneOf(
            times.Time(0.7),
            Distribution.Beta(2, 3, 0, 2),
            Distribution.Truncated(Distribution.Pareto(1.5, 0.3), 0, 5)
        );
        return network
            .WithAttribute(Size, value)
            .WithNode(dice.OneOf(palette.Nodes), node => node.WithService(service));
    }

    /// <summary>
    /// It takes the first that is valid of: parts that find their own way to the join, parts that are routed there, and
    /// parts that end at the exit.
    /// </summary>
    private Network WithFork(Network network, string origin, string[] open)
    {
        List<string> parts = [.. dice.Some(open), .. dice.Chance(0.4) ? [dice.OneOf(open)] : Array.Empty<string>()];
        var join = palette.Shape.Topology == Topology.Any ? dice.OneOf(palette.Nodes) : open[^1];
        var quorum = dice.Chance(0.3) ? dice.Between(1, parts.Count) : (int?)null;
        var copies = dice.Chance(0.25) ? Distribution.Pmf([0, 1, 2], [0.25, 0.5, 0.25]) : null;
        var cls = palette.AnyoneOrOne();
        var key = dice.Between(0, 9);

        // A fork for those who find no room must lead to room, or it could multiply without end at one date.
        var mayOverflow =
            network.Nodes.All(node => node.QueueCapacity is null || !parts.Contains(node.Name))
            && copies is null
            && !parts.Contains(join);
        Network Forked(Network model, string end)
        {
            var fork = Router.Fork(parts, end);
            fork = quorum is { } some ? fork.WithQuorum(some) : fork;
            fork = copies is null ? fork : fork.WithCopies(copies);
            return model.WithNode(origin, node => key switch
                {
                    0 when mayOverflow => node.WithWhenFull(fork, cls),
                    1 => node.WithJockeying(fork, cls),
                    _ => node.WithRouting(fork, cls),
                });
        }

        Node Joining(Node node) =>
            parts.Contains(node.Name) && node.Name != join
                ? palette.Classes.Aggregate(node.WithRouting(Router.To(join)), (so, each) => so.WithRouting(null, each))
                : node;
        Network[] tries =
        [
            Forked(network, join),
            Forked(network.WithNodes(network.Nodes.Select(Joining)), join),
            Forked(network, Network.Exit),
        ];
        return Array.Find(tries, each => each.Check().All(problem => problem.IsWarning)) ?? network;
    }
}
