namespace PureQueue;

/// <summary>
/// Solves each node alone, with Poisson arrivals at the rates of the traffic equations. That is exact for an isolated
/// node, and for an open network whose nodes all have product form (Jackson; Baskett, Chandy, Muntz and Palacios).
/// </summary>
internal static class OpenNetwork
{
    public static Solution Solve(Flows flows, bool isIsolated, double? targetWait)
    {
        if (Traffic.Solve(flows) is not { } rates)
            return Solution.None("some customers never leave, so it has no steady state");
        var demands = Demands(flows, rates);
        var figures = new List<NodeSolution>();
        var solved = new List<Solution>();
        foreach (var (index, node) in flows.Network.Nodes.Index())
        {
            if (!demands.Contains(index))
            {
                figures.Add(
                    new(node.Name)
                    {
                        Throughput = 0,
                        MeanPresent = 0,
                        MeanWaiting = 0,
                    }
                );
                continue;
            }

            var solution = new LoneNode(node, [.. demands[index]], flows.Network.SystemCapacity, targetWait).Solve(
                isIsolated
            );
            if (!solution.IsSolved)
                return Solution.None($"node \"{node.Name}\" {solution.Reason}");
            figures.Add(solution.Nodes[0]);
            solved.Add(solution);
        }

        var losesNobody = figures.TrueForAll(node => node.LostShare is 0 or null);
        var time = losesNobody
            ? figures.Aggregate((double?)0, (sum, node) => sum + node.MeanPresent)
                / flows.Sources.Sum(flows.ArrivalRate)
            : null;
        if (isIsolated)
            return new(solved[0].Method!, figures)
            {
                MeanTimeInSystem = time,
                PopulationProbabilities = solved[0].PopulationProbabilities,
            };
        var methods = solved.Select(solution => solution.Method).Distinct();
        return new($"open Jackson network, in product form: {string.Join("; ", methods)}", figures)
        {
            MeanTimeInSystem = time,
        };
    }

    /// <summary>The demands at each node, by its index.</summary>
    private static ILookup<int, Demand> Demands(Flows flows, double[] rates)
    {
        var visits = flows
            .Reachable.Zip(rates, (at, rate) => (At: at, Rate: rate))
            .Where(visit => visit.Rate > 0)
            .OrderBy(visit => visit.At.Class);
        return visits.ToLookup(visit => visit.At.Node, visit => Demand.At(flows, visit.At, visit.Rate));
    }
}
