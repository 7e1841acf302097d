namespace PureQueue;

/// <summary>
/// Deadlocks in a network with pools. Finding one takes time in proportion to the customers present, so after an event
/// that is only done if some cheap signs point to one.
/// </summary>
internal static class PoolDeadlock
{
    private const int MostHoldersNamed = 10;

    /// <summary>
    /// Whether someone who has just come to wait at a node, or been blocked towards it, may be stuck.
    /// </summary>
    public static bool IsSuspect(INodeStates nodes, Plan plan, NodePlan node)
    {
        ref readonly var here = ref nodes.Read(node.Index);
        if (here.Waiting == 0 && here.Inbound is null)
            return false;
        return (IsAtStandstill(here) && (here.Held is not null || here.Inbound is not null))
            || LacksUnits(nodes, plan, node);
    }

    public static bool Includes(State state, int suspect)
    {
        bool Lacks(int node) => LacksUnits(state.Calendar, state.Plan, state.Plan.Nodes[node]);
        bool IsHalted(int node) => IsAtStandstill(state.Calendar.At(node)) || state.Plan.Nodes[node].NeverHasRoom;

        // A node is held up for good only if all towards which it is blocked are.
        var ahead = Graph.Search([suspect], node => Lacks(node) ? [] : Deadlock.Destinations(state, node));
        return ahead.All(node => Lacks(node) || IsHalted(node)) && new StuckCustomers(state).InDeadlock().Count > 0;
    }

    public static Deadlock? Find(State state)
    {
        var stuck = new StuckCustomers(state);
        var members = stuck.InDeadlock().OrderBy(each => each.Node).ThenBy(each => each.Visit.Id).ToList();
        if (members.Count == 0)
            return null;

        var nodes = members.SelectMany(each => new[] { each.Node, each.Wants }).Distinct().Order();
        var byPool = members
            .SelectMany(each => each.Visit.Holdings, (each, units) => (units.Pool, each.Visit.Id))
            .ToLookup(each => each.Pool, each => each.Id);
        var byNode = members.Where(each => each.IsBlocked).ToLookup(each => each.Node, each => each.Visit.Id);

        string Obstacle(Halted customer)
        {
            if (stuck.Lacking(customer).FirstOrDefault() is not { } need)
                return $"a server there, {HeldBy(byNode[customer.Wants], "which serves nobody")}";
            var pools = string.Join(" or ", need.Alternatives.Select(units => state.Plan.Pools[units.Pool].Name));
            return $"{pools}, {HeldBy(need.Alternatives.SelectMany(units => byPool[units.Pool]), "which has too few")}";
        }

        var views = members.ConvertAll(each => ViewOf(each, state.Plan));
        return new([.. nodes.Select(state.Plan.NameOf)], [.. views], () =>
            members.Zip(views, (each, view) => Describe(view, Obstacle(each)))
        );
    }

    private static bool IsAtStandstill(in NodeState node) =>
        node.InService == 0 && node.WrapUps is null && node.Crew.Free <= 0;

    /// <summary>Whether some group here has a need that the units which are free or at work could not meet.</summary>
    private static bool LacksUnits(INodeStates nodes, Plan plan, NodePlan node)
    {
        foreach (var group in node.Groups)
        {
            foreach (var need in node.For(group.Class).Needs?.Needs ?? [])
            {
                if (
                    IsTiedUp(nodes, plan, need, orClosed: nodes.Read(node.Index).Inbound is not null)
                    && Prospects.HasCandidate(nodes.Read(node.Index), group.Class)
                )
                    return true;
            }
        }
        return false;
    }

    private static bool IsTiedUp(INodeStates nodes, Plan plan, NeedPlan need, bool orClosed)
    {
        var isAnyParked = false;
        foreach (var units in need.Alternatives)
        {
            var pool = plan.Pools[units.Pool].Stock;
            ref readonly var stock = ref nodes.Read(pool.Index);
            var parked = stock.Crew.Taken - stock.UnitsAtWork;
            if (StuckCustomers.HighestLevel(stock, pool) - parked >= units.Count)
                return false;
            isAnyParked |= parked > 0;
        }
        return isAnyParked || orClosed;
    }

    private static CustomerView ViewOf(Halted customer, Plan plan) =>
        customer.Blocking is { } blocking
            ? new(plan, blocking, isOvertime: !customer.HoldsServer)
            : new(plan, customer.Node, customer.Visit, CustomerStatus.Waiting);

    private static string HeldBy(IEnumerable<long> holders, string otherwise)
    {
        var named = holders.Distinct().Take(MostHoldersNamed).ToList();
        return named.Count > 0 ? $"held by customer {string.Join(", ", named)}" : otherwise;
    }

    private static string Describe(CustomerView customer, string obstacle)
    {
        var holds = customer.Holds.Count > 0 ? $" holds {string.Join(" and ", customer.Holds)}, and" : "";
        var wants = customer.Destination is { } next ? $"is blocked towards {next} for want of" : "waits for";
        return Invariant($"customer {customer.Id} at {customer.Node}{holds} {wants} {obstacle}");
    }
}
