namespace PureQueue;

/// <summary>
/// Cobham's waits under non-pre-emptive priorities, for M/G/1 and M/M/c. With one priority it is the
/// Pollaczek–Khinchine formula.
/// </summary>
internal sealed class PriorityQueueing(Node node, int servers, List<Demand> demands)
{
    private string Method =>
        demands.DistinctBy(demand => demand.Class.Priority).Count() == 1
            ? "M/G/1 (Pollaczek-Khinchine)"
            : Invariant($"M/{(servers == 1 ? 'G' : 'M')}/{servers} with non-pre-emptive priorities (Cobham)");

    private NodeSolution WithoutPriorities =>
        field ??= BirthDeath.Solve(node, demands, BirthDeath.UnlimitedRoom, isMemoryless: true).Nodes[0];

    public Solution Solve()
    {
        var residual = ResidualService();
        if (!double.IsFinite(residual))
            return Solution.None("has service times with no known variance");
        var byClass = demands.Select(demand => Figures(demand.Class.Name, [demand], Waiting(demand, residual)));
        var whole = Figures(node.Name, demands, demands.Sum(demand => Waiting(demand, residual)));
        return new(Method, [whole with { ByClass = [.. byClass] }]);
    }

    private double Load(IEnumerable<Demand> some) => some.Sum(demand => demand.Work) / servers;

    /// <summary>The mean time until a server first comes free, as an arrival finds it.</summary>
    private double ResidualService()
    {
        if (servers == 1)
            return demands.Sum(demand => demand.WorkInHand);
        return WithoutPriorities.MeanWait!.Value * (1 - Load(demands));
    }

    private double Waiting(Demand demand, double residual)
    {
        var better = Load(demands.Where(other => other.Class.Priority < demand.Class.Priority));
        var noWorse = Load(demands.Where(other => other.Class.Priority <= demand.Class.Priority));
        return demand.Rate * residual / (1 - better) / (1 - noWorse);
    }

    private NodeSolution Figures(string name, List<Demand> some, double waiting)
    {
        var rate = some.Sum(demand => demand.Rate);
        var load = Load(some);
        return new(name)
        {
            Throughput = rate,
            Utilisation = load,
            MeanWait = waiting / rate,
            MeanService = load * servers / rate,
            MeanBlocked = 0,
            MeanPresent = waiting + load * servers,
            MeanWaiting = waiting,
            LostShare = 0,
            WaitedShare = servers == 1 ? Load(demands) : WithoutPriorities.WaitedShare,
        };
    }
}
