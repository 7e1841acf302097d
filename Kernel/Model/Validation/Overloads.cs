namespace PureQueue;

/// <summary>Warnings of the nodes that are offered more than they can serve.</summary>
internal static class Overloads
{
    private const double Slack = 1e-9;

    public static IEnumerable<Problem> Of(Flows flows, OfferedTraffic traffic)
    {
        var rationed = Rationed(flows);
        foreach (var (node, load) in flows.Network.Nodes.Zip(Loads(flows, traffic)))
        {
            // A load of exactly 1 is too much only where chance makes a queue, and it can grow.
            var effect = rationed.Contains(node.Name)
                ? "customers will queue or be lost where they take the units that they keep"
                : null;
            if (IsBounded(node, flows.Network))
                effect = "customers will be lost or blocked";
            if (load > 1 + Slack || (load > 1 - Slack && effect is null && !IsClockwork(flows)))
                yield return Warning(
                    node,
                    load,
                    effect ?? "its queue grows without end; add servers or shorten the service"
                );
        }
    }

    private static Problem Warning(Node node, double load, string effect)
    {
        var cause = double.IsFinite(load)
            ? Invariant($"it is offered {load * 100:0}% of its capacity")
            : "it never serves anyone";

        return new(Validation.PathOf(node), $"is overloaded: {cause}, so {effect}", isWarning: true);
    }

    /// <summary>
    /// The nodes to which customers come with units that they have kept, which limits how many can be there.
    /// </summary>
    private static HashSet<string> Rationed(Flows flows)
    {
        IEnumerable<ClassAtNode> Holding(ClassAtNode start, Need need)
        {
            IEnumerable<ClassAtNode> Next(ClassAtNode at) =>
                need.Until.Contains(flows.Network.Nodes[at.Node].Name)
                    ? []
                    : flows.Next(at).Where(next => next.Node != Plan.Exit);
            return Graph.Reach(Next(start), Next);
        }

        var reached =
            from start in flows.Network.Pools.IsEmpty ? [] : flows.Reachable
            from need in flows.Settings(start).Needs
            where !need.Until.IsEmpty
            from at in Holding(start, need)
            select flows.Network.Nodes[at.Node].Name;
        return [.. reached];
    }

    private static bool IsClockwork(Flows flows)
    {
        static bool IsFixed(Distribution? amount) => amount is null or { Variance: 0 } or SequentialDistribution;

        return flows.Network.Nodes.All(node => node.Breakdowns is null)
            && flows
                .Reachable.Select(flows.Settings)
                .All(settings =>
                    IsFixed(settings.Arrivals)
                    && IsFixed(settings.Batch)
                    && IsFixed(settings.Service)
                    && settings.Routing is not ProbabilisticRouter
                    && settings.ClassChange.IsEmpty
                );
    }

    private static bool IsBounded(Node node, Network network) =>
        node.QueueCapacity is not null
        || network.SystemCapacity is not null
        || node.AllSettings.Any(settings => settings.Patience is not null || settings.Baulking is not null);

    /// <summary>
    /// The loads assume an even split, so a node that is chosen for being emptier is overloaded only if all its rivals
    /// are.
    /// </summary>
    private static double[] Loads(Flows flows, OfferedTraffic traffic)
    {
        var loads = traffic.Loads.ToArray();
        var rivalries = Rivals(flows.Network).Select(names => names.Select(name => flows.NodeIndex[name]).ToList());
        var relieved = rivalries.Where(nodes => nodes.Any(node => loads[node] < 1)).SelectMany(nodes => nodes).ToList();
        foreach (var node in relieved)
            loads[node] = 0;
        return loads;
    }

    /// <summary>The sets of nodes among which customers take the emptiest.</summary>
    private static IEnumerable<ImmutableArray<string>> Rivals(Network network)
    {
        var routers = network
            .Nodes.SelectMany(node => node.AllSettings)
            .Select(settings => settings.Routing)
            .OfType<EmptiestRouter>();
        var routes = network
            .Classes.Select(cls => cls.Route)
            .Where(route =>
                route is { Rule: RouteRule.Any, Choice: RouteChoice.ShortestQueue or RouteChoice.LoadBalancing }
            );
        return routers.Select(router => router.Destinations).Concat(routes.SelectMany(route => route!.Steps));
    }
}
