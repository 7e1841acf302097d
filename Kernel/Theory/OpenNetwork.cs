namespace PureQueue;

/// <summary>One class's demand at a node.</summary>
internal sealed record Demand(CustomerClass Class, double Rate, NodeSettings Settings)
{
    public Distribution Service => Settings.Service!;
}

/// <summary>
/// Solves each node alone, with Poisson arrivals at the rates of the traffic equations. That is exact for an isolated
/// node, and for an open network whose nodes all have product form (Jackson; Baskett, Chandy, Muntz and Palacios).
/// </summary>
internal static class OpenNetwork
{
    public static Solution Solve(Flows flows, bool isIsolated)
    {
        var network = flows.Network;
        if (Traffic.Solve(flows) is not { } rates)
            return Solution.None("some customers never leave, so it has no steady state");
        var demands = flows
            .Reachable.Zip(rates)
            .Where(pair => pair.Second > 0)
            .OrderBy(pair => pair.First.Class)
            .ToLookup(
                pair => pair.First.Node,
                pair => new Demand(network.Classes[pair.First.Class], pair.Second, flows.Settings(pair.First))
            );
        var solutions = new List<Solution>();
        foreach (var (index, node) in network.Nodes.Index())
        {
            var solution = !demands[index].Any()
                ? new(
                    "",
                    [
                        new(node.Name)
                        {
                            Throughput = 0,
                            MeanPresent = 0,
                            MeanWaiting = 0,
                        },
                    ]
                )
                : SolveNode(node, [.. demands[index]], network.SystemCapacity, isIsolated);
            if (!solution.IsSolved)
                return Solution.None($"node \"{node.Name}\" {solution.Reason}");
            solutions.Add(solution);
        }

        var methods = solutions.Select(solution => solution.Method!).Where(method => method.Length > 0).Distinct();
        return new(
            isIsolated ? methods.First() : $"open Jackson network, in product form: {string.Join("; ", methods)}",
            solutions.Select(solution => solution.Nodes[0])
        )
        {
            PopulationProbabilities = isIsolated
                ? solutions.First(solution => solution.Method!.Length > 0).PopulationProbabilities
                : [],
        };
    }

    private static Solution SolveNode(Node node, List<Demand> demands, int? systemCapacity, bool isIsolated)
    {
        var first = demands[0].Settings;
        var room = Math.Min(
            (long?)node.QueueCapacity + node.Servers.InitialPlaces ?? int.MaxValue,
            systemCapacity ?? int.MaxValue
        );
        var canWait = room > node.Servers.InitialPlaces && node.Servers.InitialPlaces != Servers.Unlimited;
        var loses = demands.Any(demand =>
            demand.Settings.Baulking is not null || canWait && demand.Settings.Patience is not null
        );
        var hasPriorities = demands.DistinctBy(demand => demand.Class.Priority).Count() > 1;
        var isMemoryless = demands.All(demand =>
            Theory.RateOf(demand.Service) is { } rate && rate == Theory.RateOf(first.Service)
        );
        if (hasPriorities && node.PriorityPreemption is not null && node.Servers.InitialPlaces != Servers.Unlimited)
            return Solution.None("has pre-emptive priorities");
        if (!isIsolated && loses)
            return Solution.None("has baulking or reneging within a network");
        if (
            !loses
            && room >= int.MaxValue
            && node.Servers.Load(0, demands.Sum(demand => demand.Rate * demand.Service.Mean)) is >= 1 and var load
        )
            return Solution.None(Invariant($"is offered {load * 100:0.#}% of its capacity, so it has no steady state"));

        // Where nobody waits, only the mean of the service matters.
        if (!canWait || isMemoryless && !hasPriorities)
        {
            return demands.Any(demand =>
                    (demand.Settings.Baulking, demand.Settings.Patience) != (first.Baulking, first.Patience)
                )
                    ? Solution.None("has baulking or patience that differs by class")
                : canWait && first.Patience is not null && Theory.RateOf(first.Patience) is null
                    ? Solution.None("has patience that is not exponential")
                : BirthDeath.Solve(node, demands, (int)Math.Min(room, int.MaxValue), isMemoryless);
        }

        return !isIsolated
                ? Solution.None("has priorities, or service times that are not one exponential, within a network")
            : loses || room < int.MaxValue
                ? Solution.None("loses customers, and has priorities or service times that are not one exponential")
            : node.Servers is not FixedServers { Count: var servers } || servers > 1 && !isMemoryless
                ? Solution.None(
                    "has several servers or limited sharing, and service times that are not one exponential"
                )
            : PriorityQueueing.Solve(node, servers, demands);
    }
}
