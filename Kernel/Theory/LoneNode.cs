namespace PureQueue;

/// <summary>One node with Poisson arrivals, and the choice of a method for it.</summary>
internal sealed class LoneNode(Node node, List<Demand> demands, int? systemCapacity, double? targetWait)
{
    private NodeSettings First => demands[0].Settings;

    private int Places => node.Servers.InitialPlaces;

    private int Room =>
        (int)
            Math.Min(
                (long?)node.QueueCapacity + Places ?? BirthDeath.UnlimitedRoom,
                systemCapacity ?? BirthDeath.UnlimitedRoom
            );

    private bool CanWait => Room > Places;

    private bool HasImpatience =>
        demands.Any(demand =>
            demand.Settings.Baulking is not null || (CanWait && demand.Settings.Patience is not null)
        );

    private bool LosesCustomers => HasImpatience || Room != BirthDeath.UnlimitedRoom;

    private bool HasPriorities => demands.DistinctBy(demand => demand.Class.Priority).Count() > 1;

    /// <summary>Whether every class has the same exponential service.</summary>
    private bool IsMemoryless =>
        Theory.RateOf(First.Service) is { } rate && demands.All(demand => Theory.RateOf(demand.Service) == rate);

    public Solution Solve(bool isIsolated)
    {
        if (Room > 0 && demands.All(demand => demand is { Service.Maximum: 0, Settings.Baulking: null }))
            return WithoutDelay();
        if (HasPriorities && node.PriorityPreemption is not null && Places != Servers.Unlimited)
            return Solution.None("has pre-emptive priorities");
        if (!isIsolated && HasImpatience)
            return Solution.None("has baulking or reneging within a network");
        var load = node.Servers.Load(customers: 0, demands.Sum(demand => demand.Work));
        if (!LosesCustomers && load >= 1)
            return Solution.None(Invariant($"is offered {load * 100:0.#}% of its capacity, so it has no steady state"));

        // Where nobody waits, only the mean of the service matters.
        var isBirthDeath = !CanWait || (IsMemoryless && !HasPriorities);
        return isBirthDeath ? AsBirthDeath() : AsPriorityQueue(isIsolated);
    }

    /// <summary>Services that take no time pass everyone straight on.</summary>
    private Solution WithoutDelay()
    {
        NodeSolution Figures(string name, double rate) =>
            new(name)
            {
                Throughput = rate,
                Utilisation = node.Servers is FixedServers { Count: Servers.Unlimited } ? null : 0,
                MeanWait = 0,
                MeanService = 0,
                MeanBlocked = 0,
                MeanPresent = 0,
                MeanWaiting = 0,
                LostShare = 0,
                WaitedShare = 0,
                ServedWithin = targetWait is null ? null : 1,
            };

        var whole = Figures(node.Name, demands.Sum(demand => demand.Rate));
        var byClass = demands.Select(demand => Figures(demand.Class.Name, demand.Rate));
        return new("no delay", [whole with { ByClass = [.. byClass] }]) { PopulationProbabilities = [1] };
    }

    private Solution AsBirthDeath()
    {
        if (
            demands.Any(demand =>
                demand.Settings.Baulking != First.Baulking || demand.Settings.Patience != First.Patience
            )
        )
            return Solution.None("has baulking or patience that differs by class");
        if (CanWait && First.Patience is not null && Theory.RateOf(First.Patience) is null)
            return Solution.None("has patience that is not exponential");
        return BirthDeath.Solve(node, demands, Room, IsMemoryless, targetWait);
    }

    private Solution AsPriorityQueue(bool isIsolated)
    {
        if (!isIsolated)
            return Solution.None("has priorities, or service times that are not one exponential, within a network");
        if (LosesCustomers)
            return Solution.None("loses customers, and has priorities or service times that are not one exponential");
        if (node.Servers is not FixedServers || (Places > 1 && !IsMemoryless))
            return Solution.None(
                "has several servers or limited sharing, and service times that are not one exponential"
            );
        return new PriorityQueueing(node, Places, demands).Solve();
    }
}
