namespace PureQueue;

/// <summary>Exact long-run results, for the models that have them.</summary>
public static class Theory
{
    /// <summary>Solves a network by the first method that fits it exactly, or says why none does.</summary>
    /// <exception cref="InputException">The network has errors.</exception>
    public static Solution Solve(Network network) => SolveFor(network, targetWait: null);

    /// <summary>Solves a network, and gives <see cref="NodeSolution.ServedWithin"/> too where theory has it.</summary>
    /// <exception cref="InputException">The network has errors.</exception>
    public static Solution SolveWithin(Network network, double targetWait) =>
        SolveFor(network, Require.Valid(targetWait, Require.NonNegative(targetWait)));

    /// <summary>
    /// Each node's total arrival rate by the traffic equations, which hold for any distributions if nobody is lost. A
    /// router that looks at the state counts as an even split. It is null if some customers never leave, or a rate is
    /// not known.
    /// </summary>
    /// <exception cref="InputException">The network has errors.</exception>
    public static IReadOnlyDictionary<string, double>? ArrivalRates(Network network)
    {
        var flows = Checked(network);
        if (flows.HasUnknownPaths || flows.Reachable.Count > Traffic.MostEquations)
            return null;
        if (Traffic.Solve(flows) is not { } rates)
            return null;
        var totals = new OrderedDictionary<string, double>(
            network.Nodes.Select(node => KeyValuePair.Create(node.Name, 0.0))
        );
        foreach (var (at, rate) in flows.Reachable.Zip(rates))
            totals[network.Nodes[at.Node].Name] += rate;
        return totals;
    }

    /// <summary>The rate of a distribution that is exponential, however it is written.</summary>
    internal static double? RateOf(Distribution? distribution) =>
        distribution is ExponentialDistribution or GammaDistribution { Shape: 1 } or WeibullDistribution { Shape: 1 }
            ? 1 / distribution.Mean
            : null;

    private static Solution SolveFor(Network network, double? targetWait)
    {
        var flows = Checked(network);
        if (Assumptions.FirstBroken(flows) is { } reason)
            return SpecialQueues.Solve(flows) ?? Solution.None(reason);

        var visited = flows.Reachable.Select(at => at.Node).Distinct().ToList();
        var hasArrivals = flows.Sources.Any(at => flows.Settings(at).Arrivals is not null);
        if (hasArrivals && visited.Count == 1 && flows.Reachable.All(at => LeavesAfter(flows, at)))
            return OpenNetwork.Solve(flows, isIsolated: true, targetWait);
        var hasLimitedRoom =
            network.SystemCapacity is not null || visited.Any(node => network.Nodes[node].QueueCapacity is not null);
        return hasArrivals && !hasLimitedRoom
            ? OpenNetwork.Solve(flows, isIsolated: false, targetWait)
            : BlockingChain.Solve(flows);
    }

    private static bool LeavesAfter(Flows flows, ClassAtNode at) =>
        flows.Routed(at).All(flow => flow.To.Node == Plan.Exit) && !flows.RouteOf(at.Class).Any();

    private static Flows Checked(Network network)
    {
        ArgumentNullException.ThrowIfNull(network);
        var flows = new Flows(network);
        var errors = Validation.Errors(flows);
        return errors.IsEmpty ? flows : throw new InputException(errors);
    }
}
