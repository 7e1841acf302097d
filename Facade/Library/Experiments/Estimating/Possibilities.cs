namespace PureQueue;

/// <summary>
/// Which events a model allows. A figure of zero is a fact where it does not, and otherwise only says that no run had
/// one.
/// </summary>
internal sealed class Possibilities(Network network)
{
    private readonly Flows flows = new(network);

    /// <summary>
    /// Whether any arrivals are random. Runs so short that they are all alike prove nothing of such a model.
    /// </summary>
    public bool HasChance =>
        flows.Sources.Any(at =>
            flows.Settings(at).Arrivals is { Variance: not 0 } and not (DatesDistribution or SequentialDistribution)
        );

    private ILookup<int, ClassAtNode> Visitors => field ??= flows.Reachable.ToLookup(at => at.Node);

    private HashSet<ClassAtNode> SentOn =>
        field ??= [.. flows.Reachable.SelectMany(at => flows.Reneged(at).Concat(flows.Overflowed(at)))];

    /// <summary>Whether a figure could be other than the 0 or the 1 that every run gave.</summary>
    public bool AllowOtherThan(double value, FigureKey key)
    {
        if (value != 0 && !(value == 1 && key.IsShare))
            return false;
        if (key.Node is null)
            return key.IsShare || (key is { Figure: "deadlocked", IsMeasure: false } && CanDeadlock());
        if (flows.PoolIndex.TryGetValue(key.Node, out var pool))
            return value == 0 && CanRise(key, network.Pools[pool]);
        var visitors = Visitors[flows.NodeIndex[key.Node]]
            .Where(at => key.Class is null || network.Classes[at.Class].Name == key.Class);
        return visitors.Any(at => value == 0 ? CanRise(key, at) : CanFall(key, at));
    }

    private bool CanRise(FigureKey key, ClassAtNode at) =>
        key.Figure switch
        {
            "rejected" => CanBeRejected(at),
            "baulked" => CanBaulk(at),
            "reneged" => CanRenege(at),
            "lostShare" => CanBeLost(at),
            "waitedShare" => CanWait(at) || CanBeLost(at),
            "meanWait" or "maxWait" or "meanWaiting" => CanWait(at),
            "meanBlocked" => CanBeBlocked(at),
            "servedWithin" => true,
            "downShare" => network.Nodes[at.Node].Breakdowns is not null,
            _ => key.IsOccupancy,
        };

    private bool CanRise(FigureKey key, Pool pool) =>
        key.Figure switch
        {
            "meanWait" => flows.Reachable.Any(at =>
                network.Nodes[at.Node].PoolsNamed.Contains(pool.Name) && CanWait(at)
            ),
            "overtime" => pool.Size.Timetable is not null,
            "meanInUse" or "utilisation" => flows.Reachable.Any(at =>
                flows
                    .Settings(at)
                    .Needs.Concat(network.Nodes[at.Node].Breakdowns?.Needs ?? [])
                    .Any(need => need.Pools.Contains(pool.Name))
            ),
            _ => key.IsOccupancy,
        };

    private bool CanFall(FigureKey key, ClassAtNode at) =>
        key.Figure == "servedWithin" && (CanWait(at) || CanBeLost(at));

    private bool CanBeLost(ClassAtNode at) => CanBeRejected(at) || CanBaulk(at) || CanRenege(at);

    private bool CanBeRejected(ClassAtNode at) =>
        (network.SystemCapacity is not null && HasArrivals(at))
        || (CanBeFull(at.Node) && (HasArrivals(at) || SentOn.Contains(at) || flows.Overflowed(at).Any()));

    private bool HasArrivals(ClassAtNode at) => flows.Settings(at).Arrivals is not null;

    private bool CanBaulk(ClassAtNode at) =>
        (HasArrivals(at) || SentOn.Contains(at)) && flows.Settings(at).Baulking is not null;

    private bool CanRenege(ClassAtNode at) => flows.Settings(at).Patience is not null && CanWait(at);

    private bool CanWait(ClassAtNode at)
    {
        var node = network.Nodes[at.Node];
        var isInterrupted =
            node.HasSetups
            || node.Breakdowns is not null
            || node.Discipline == Discipline.ShortestRemaining
            || node.PriorityPreemption is not null
            || node.Servers.Timetable?.Preemption is not null;
        return !IsUnlimited(node) && (node.QueueCapacity != 0 || isInterrupted);
    }

    private bool CanBeBlocked(ClassAtNode at) =>
        flows.Onward(at).Any(next => next.Node != Plan.Exit && CanBeFull(next.Node));

    private bool CanBeFull(int node) =>
        network.Nodes[node].QueueCapacity is not null && !IsUnlimited(network.Nodes[node]);

    private static bool IsUnlimited(Node node) =>
        node
            is {
                Servers: { InitialPlaces: Servers.Unlimited, Timetable: null },
                Discipline.Function: null,
                HasNeeds: false,
                ServeTogether: null
            };

    /// <summary>
    /// It takes a loop of nodes that can all be full, or units that are held while their customer waits.
    /// </summary>
    private bool CanDeadlock()
    {
        List<int> BlockedBy(int node) =>
            [
                .. Visitors[node]
                    .SelectMany(flows.Onward)
                    .Select(next => next.Node)
                    .Where(next => next != Plan.Exit && CanBeFull(next)),
            ];

        // On a route every node leads to every other, which would be too many arrows to list.
        bool IsOnRouteAndCanBeFull(ClassAtNode at) =>
            network.Classes[at.Class].Route is not null && CanBeFull(at.Node) && flows.Onward(at).Contains(at);

        return flows.CanDeadlockByResources
            || flows.Reachable.Any(IsOnRouteAndCanBeFull)
            || Graph.Cyclic([.. network.Nodes.Select((_, node) => BlockedBy(node))]).Contains(true);
    }
}
