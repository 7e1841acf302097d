namespace PureQueue;

/// <summary>One node with Poisson arrivals, and the choice of a method for it.</summary>
internal sealed class LoneNode(Node node, List<Demand> demands, int? systemCapacity)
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
        return BirthDeath.Solve(node, demands, Room, IsMemoryless);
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
