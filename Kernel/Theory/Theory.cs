namespace PureQueue;

/// <summary>Exact long-run results, for the models that have them.</summary>
public static class Theory
{
    internal const int MostEquations = 2000;

    /// <summary>Solves a network by the first method that fits it exactly, or says why none does.</summary>
    /// <exception cref="InputException">The network has errors.</exception>
    public static Solution Solve(Network network)
    {
        var flows = Checked(network);
        var visited = flows.Reachable.Select(at => at.Node).Distinct().ToList();
        if (Obstacle(flows, visited) is { } obstacle)
            return Solution.None(obstacle);
        var stays = flows.Reachable.Any(at =>
            flows.Routed(at).Any(next => next.To.Node != Plan.Exit) || flows.RouteOf(at.Class).Any()
        );
        var hasArrivals = flows.Sources.Any(at => flows.Settings(at).Arrivals is not null);
        var isIsolated = visited.Count == 1 && !stays && hasArrivals;
        var isBounded =
            !hasArrivals
            || network.SystemCapacity is not null
            || visited.Any(node => network.Nodes[node].QueueCapacity is not null);
        var single = isIsolated ? OpenNetwork.Solve(flows, isIsolated: true) : null;
        return single ?? (isBounded ? BlockingChain.Solve(flows) : OpenNetwork.Solve(flows, isIsolated: false));
    }

    /// <summary>
    /// Each node's total arrival rate by the traffic equations, which hold for any distributions if nobody is lost. A
    /// router that looks at the state counts as an even split. It is null if some customers never leave, or a rate is not known.
    /// </summary>
    /// <exception cref="InputException">The network has errors.</exception>
    public static IReadOnlyDictionary<string, double>? ArrivalRates(Network network)
    {
        var flows = Checked(network);
        if (flows.HasUnknownPaths || flows.Reachable.Count > MostEquations || Traffic.Solve(flows) is not { } rates)
            return null;
        var byNode = flows.Reachable.Zip(rates).ToLookup(pair => pair.First.Node, pair => pair.Second);
        return new OrderedDictionary<string, double>(
            network.Nodes.Select((node, i) => KeyValuePair.Create(node.Name, byNode[i].Sum()))
        );
    }

    /// <summary>The rate of a distribution that is exponential, however it is written.</summary>
    internal static double? RateOf(Distribution? distribution) =>
        distribution is ExponentialDistribution or GammaDistribution { Shape: 1 } or WeibullDistribution { Shape: 1 }
            ? 1 / distribution.Mean
            : null;

    private static Flows Checked(Network network)
    {
        ArgumentNullException.ThrowIfNull(network);
        var flows = new Flows(network);
        return Validation.Errors(flows) is { IsEmpty: false } errors ? throw new InputException(errors) : flows;
    }

    /// <summary>What rules out every method.</summary>
    private static string? Obstacle(Flows flows, List<int> visited)
    {
        var network = flows.Network;
        if (visited.Count == 0)
            return "nobody ever arrives";
        if (flows.Reachable.Count > MostEquations)
            return "it has more than 2,000 pairs of node and class";
        if (network.TimeResolution is not null)
            return "its dates are rounded to a time resolution";
        if (flows.HasUnknownPaths)
            return "a function routes its customers";
        var changesClass = flows.Reachable.Any(at => !flows.Settings(at).ClassChange.IsEmpty);
        foreach (var at in flows.Reachable)
        {
            var (node, cls, settings) = (network.Nodes[at.Node], network.Classes[at.Class], flows.Settings(at));
            var feature =
                node.Servers is ITimetable ? "shifts or slots"
                : node.Servers.InitialPlaces == 0 ? "no servers"
                : node.Discipline.Function is not null ? "a discipline of its own"
                : settings.Arrivals is not null && RateOf(settings.Arrivals) is null
                    ? "arrivals that are not a Poisson process"
                : settings is { Arrivals: not null, Batch: not (null or DeterministicDistribution { Value: 1 }) }
                    ? "batches"
                : !settings.Service!.IsRenewal
                || !(settings.Service.Minimum >= 0)
                || !double.IsFinite(settings.Service.Mean)
                    ? "service times that depend on the date or the state, or have no known mean"
                : settings.Baulking?.Function is not null ? "baulking by a function"
                : settings is { Patience: not null, Jockeying: not null } && settings.Jockeying != Router.Leave
                    ? "jockeying"
                : !cls.ChangesWhileWaiting.IsEmpty ? "class changes while waiting"
                : cls.Route is null
                    ? settings.Routing is { IsMarkov: false }
                            ? "routing that depends on the state or on earlier choices"
                        : null
                : cls.Route.Choice is not (null or RouteChoice.Random) || changesClass
                    ? "routes that depend on the state or on class changes"
                : null;
            if (feature is not null)
                return $"node \"{node.Name}\" has {feature}";
        }

        return null;
    }
}
