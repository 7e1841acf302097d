namespace PureQueue;

/// <summary>Cobham's waits under non-pre-emptive priorities, for M/G/1 and M/M/c. With one priority it is the Pollaczek–Khinchine formula.</summary>
internal static class PriorityQueueing
{
    public static Solution Solve(Node node, int servers, List<Demand> demands)
    {
        double Load(Func<Demand, bool> among) =>
            demands.Where(among).Sum(demand => demand.Rate * demand.Service.Mean) / servers;
        var load = Load(_ => true);

        // The mean time until a server first comes free, as an arrival finds it.
        var residual =
            servers == 1
                ? demands.Sum(demand => demand.Rate * (demand.Service.Variance + Math.Pow(demand.Service.Mean, 2))) / 2
                : BirthDeath.Solve(node, demands, int.MaxValue, isMemoryless: true).Nodes[0].MeanWait!.Value
                    * (1 - load);
        if (!double.IsFinite(residual))
            return Solution.None("has service times with no known variance");

        NodeSolution Figures(string name, double rate, double used, double waiting) =>
            new(name)
            {
                Throughput = rate,
                Utilisation = used,
                MeanWait = waiting / rate,
                MeanService = used * servers / rate,
                MeanBlocked = 0,
                MeanPresent = waiting + used * servers,
                MeanWaiting = waiting,
                LostShare = 0,
            };
        var byClass = demands
            .Select(demand =>
                Figures(
                    demand.Class.Name,
                    demand.Rate,
                    Load(other => ReferenceEquals(other, demand)),
                    demand.Rate
                        * residual
                        / (1 - Load(other => other.Class.Priority < demand.Class.Priority))
                        / (1 - Load(other => other.Class.Priority <= demand.Class.Priority))
                )
            )
            .ToImmutableArray();
        var method =
            demands.DistinctBy(demand => demand.Class.Priority).Count() == 1
                ? "M/G/1 (Pollaczek-Khinchine)"
                : Invariant($"M/{(servers == 1 ? 'G' : 'M')}/{servers} with non-pre-emptive priorities (Cobham)");
        return new(
            method,
            [
                Figures(
                    node.Name,
                    demands.Sum(demand => demand.Rate),
                    load,
                    byClass.Sum(each => each.MeanWaiting!.Value)
                ) with
                {
                    ByClass = byClass,
                },
            ]
        );
    }
}
