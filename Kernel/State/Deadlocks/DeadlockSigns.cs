namespace PureQueue;

/// <summary>
/// Signs of a deadlock in a network with pools, machines or forks. Finding one takes time in proportion to the
/// customers present, so after an event that is only done if some cheap signs point to one.
/// </summary>
internal static class DeadlockSigns
{
    /// <summary>
    /// Whether someone who has just come to wait at a node, or been blocked towards it, may be stuck.
    /// </summary>
    public static bool IsSuspect(INodeStates nodes, Plan plan, NodePlan node)
    {
        ref readonly var here = ref nodes.Read(node.Index);
        if (here.Waiting == 0 && here.Inbound is null && here.Machines.Unrepaired is null)
            return false;
        return (IsAtStandstill(here, node) && (here.Held is not null || here.Inbound is not null))
            || LacksUnits(nodes, plan, node);
    }

    public static bool Includes(State state, int suspect)
    {
        bool Lacks(int node) => LacksUnits(state.Calendar, state.Plan, state.Plan.Nodes[node]);
        bool IsHalted(int node) =>
            IsAtStandstill(state.Calendar.At(node), state.Plan.Nodes[node]) || state.Plan.Nodes[node].NeverHasRoom;

        // A node is held up for good only if all towards which it is blocked are.
        var ahead = Graph.Search([suspect], node => Lacks(node) ? [] : Deadlock.Destinations(state, node));
        return ahead.All(node => Lacks(node) || IsHalted(node)) && new StuckCustomers(state).InDeadlock().Count > 0;
    }

    private static bool IsAtStandstill(in NodeState node, NodePlan plan)
    {
        if (plan.Batching is { OneClass: true, Timeout: null } && node.Waiting >= plan.Capacity)
            return true;
        var isPaused = node.Machines.Unrepaired is not null || (node.WrapUps is null && node.Stalls is null);
        return node.InService == 0 && node.Crew.Free <= 0 && node.Machines.InRepair == 0 && isPaused;
    }

    /// <summary>
    /// Whether a repair or some group here has a need that the units which are free or at work could not meet.
    /// </summary>
    private static bool LacksUnits(INodeStates nodes, Plan plan, NodePlan node)
    {
        if (
            nodes.Read(node.Index).Machines.Unrepaired is not null
            && node.Breakdowns!.Needs.Needs.Any(need =>
                IsTiedUp(nodes, plan, need, orClosed: nodes.Read(node.Index).Inbound is not null)
            )
        )
            return true;
        foreach (var group in node.Groups)
        {
            foreach (var need in node.For(group.Class).Needs?.Needs ?? [])
            {
                if (
                    IsTiedUp(nodes, plan, need, orClosed: nodes.Read(node.Index).Inbound is not null)
                    && (!node.LinesByClass || Prospects.HasCandidate(nodes.Read(node.Index), group.Class))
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
}
