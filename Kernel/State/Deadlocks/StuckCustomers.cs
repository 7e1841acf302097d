namespace PureQueue;

/// <summary>
/// Who can never move again, in a network with pools. It starts from all who wait or are blocked with no timer. Whoever
/// could move if everyone else gave up all that they hold is struck off, until no more are.
/// </summary>
internal sealed class StuckCustomers
{
    private readonly State state;
    private readonly Plan plan;
    private readonly List<Halted> stuck;

    // What those who are still on the list hold: by pool, and by node.
    private readonly long[] units;
    private readonly int[] servers;
    private readonly int[] places;

    public StuckCustomers(State state)
    {
        this.state = state;
        plan = state.Plan;
        units = new long[plan.Pools.Length];
        servers = new int[plan.Nodes.Length];
        places = new int[plan.Nodes.Length];

        // Those who want the same can move together, so they are judged together.
        var parties = plan
            .Nodes.SelectMany(HaltedAt)
            .GroupBy(each => (each.Wants, each.Class, each.IsBlocked))
            .ToList();
        foreach (var customer in parties.SelectMany(party => party))
            Count(customer, 1);
        var before = 0;
        while (parties.Count != before)
        {
            before = parties.Count;
            parties.RemoveAll(StrikeOffIfMovable);
        }
        stuck = [.. parties.SelectMany(party => party)];
    }

    /// <summary>
    /// Those who are stuck and hold a server or units, unless all that they wait for is closed pools of which none of
    /// them has any.
    /// </summary>
    public List<Halted> InDeadlock()
    {
        var holders = stuck.FindAll(each => each.IsBlocked || !each.Visit.Kept.IsEmpty);
        return holders.Exists(each => each.IsBlocked || Lacking(each).Any(IsHeld)) ? holders : [];
    }

    /// <summary>The needs that a stuck customer will never have met.</summary>
    public IEnumerable<NeedPlan> Lacking(Halted customer) =>
        (plan.Nodes[customer.Wants].For(customer.Class).Needs?.Needs ?? []).Where(need =>
            !need.Alternatives.Any(each => MostFree(each.Pool) >= each.Count)
        );

    /// <summary>The highest level that a pool has, or will have.</summary>
    public static int HighestLevel(in NodeState stock, NodePlan plan) =>
        plan.Timetable is StaffedServers table
            ? Math.Max(
                stock.Crew.OnDuty,
                table.HighestFrom(plan.Timetable.Repeats ? 0 : stock.PendingTick(EventKind.ShiftChange))
            )
            : stock.Crew.OnDuty;

    private bool IsHeld(NeedPlan need) => need.Alternatives.Any(each => units[each.Pool] > 0);

    private long MostFree(int pool) =>
        HighestLevel(state.Calendar.At(plan.Pools[pool].Stock.Index), plan.Pools[pool].Stock) - units[pool];

    private IEnumerable<Halted> HaltedAt(NodePlan node)
    {
        var here = state.Calendar.At(node.Index);
        foreach (var held in here.Held.Items())
            yield return new(
                node.Index,
                held.Stint.Visit,
                held,
                HoldsServer: node.ServerRule.IsOnDuty(here, held.Stint) || node.IsSlotted
            );
        foreach (var visit in here.Line.Visits.Concat(here.Suspended.Items().Select(each => each.Visit)))
        {
            if (!visit.RenegeAlarm.IsSet && !visit.PendingChange.Alarm.IsSet)
                yield return new(node.Index, visit, Blocking: null, HoldsServer: false);
        }
    }

    private bool StrikeOffIfMovable(IEnumerable<Halted> party)
    {
        if (!CanMove(party.First()))
            return false;
        foreach (var customer in party)
            Count(customer, -1);
        return true;
    }

    private bool CanMove(Halted customer)
    {
        var node = plan.Nodes[customer.Wants];
        if (customer.IsBlocked && places[node.Index] < node.Capacity)
            return true;
        if (customer.IsBlocked && node.IsSlotted)
            return false;

        ref readonly var there = ref state.Calendar.At(node.Index);
        var nextTick = node.Timetable is { Repeats: false } table ? there.PendingTick(table.Kind) : 0;
        var mayGetServer =
            there.Crew.OnDuty > servers[node.Index]
            || (node.Timetable is not null && node.Node.Servers.CanStartMore(servers[node.Index], nextTick));
        return mayGetServer && !Lacking(customer).Any();
    }

    private void Count(Halted customer, int sign)
    {
        if (customer.HoldsServer)
            servers[customer.Node] += sign;
        if (!customer.IsBlocked)
            places[customer.Node] += sign;
        foreach (var held in customer.Visit.Holdings)
            units[held.Pool] += sign * held.Count;
    }
}

/// <summary>Someone who waits at a node, or is blocked there.</summary>
internal sealed record Halted(int Node, Visit Visit, Departure? Blocking, bool HoldsServer)
{
    public bool IsBlocked => Blocking is not null;

    /// <summary>The node at which they want to start, or to wait.</summary>
    public int Wants => Blocking?.Destination ?? Node;

    /// <summary>Their class there.</summary>
    public int Class => (Blocking?.Leaver ?? Visit).Class;
}
