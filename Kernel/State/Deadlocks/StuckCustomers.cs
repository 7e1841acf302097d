namespace PureQueue;

/// <summary>
/// Who can never move again, in a network with pools, machines or forks. It starts from all who are halted. Whoever
/// could move if everyone else gave up all that they hold is struck off, until no more are.
/// </summary>
internal sealed class StuckCustomers
{
    private readonly State state;
    private readonly Plan plan;
    private readonly List<Halted> stuck;

    // What those who are still on the list hold: by claim, by pool and by node. And how many are parts of each family.
    private readonly Dictionary<UnitClaim, int> claimants = [];
    private readonly long[] units;
    private readonly int[] servers;
    private readonly int[] places;
    private readonly Dictionary<long, int> parts = [];

    public StuckCustomers(State state)
    {
        this.state = state;
        plan = state.Plan;
        units = new long[plan.Pools.Length];
        servers = new int[plan.Nodes.Length];
        places = new int[plan.Nodes.Length];

        // Those who want the same can move together, so they are judged together.
        var halted = plan.Nodes.SelectMany(node => Halted.At(state.Calendar.At(node.Index), node));
        var parties = halted.GroupBy(each => (each.Halt, each.Wants, each.Class, each.Family?.Number)).ToList();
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
    /// Those who are stuck and keep something from others, unless all that they wait for is closed pools of which none
    /// of them has any.
    /// </summary>
    public List<Halted> InDeadlock()
    {
        var holders = stuck.FindAll(each =>
            each.Halt != Halt.Turn || !each.Visit!.Kept.IsEmpty || each.Visit!.Part is not null
        );
        return holders.Exists(each => each.Halt == Halt.Room || Lacking(each).Any(IsHeld)) ? holders : [];
    }

    /// <summary>The needs that someone who is stuck will never have met.</summary>
    public IEnumerable<NeedPlan> Lacking(Halted customer)
    {
        var node = plan.Nodes[customer.Wants];
        var needs = customer.Halt switch
        {
            Halt.Parts => null,
            Halt.Repair => node.Breakdowns!.Needs,
            _ => node.For(customer.Class).Needs,
        };
        return (needs?.Needs ?? []).Where(need => !need.Alternatives.Any(each => MostFree(each.Pool) >= each.Count));
    }

    /// <summary>The highest level that a pool has, or will have.</summary>
    public static int HighestLevel(in NodeState stock, NodePlan plan)
    {
        if (plan.Timetable is not StaffedServers table)
            return stock.Crew.OnDuty;
        return Math.Max(
            stock.Crew.OnDuty,
            table.HighestFrom(plan.Timetable.Repeats ? 0 : stock.PendingTick(EventKind.ShiftChange))
        );
    }

    private bool IsHeld(NeedPlan need) => need.Alternatives.Any(each => units[each.Pool] > 0);

    private long MostFree(int pool) =>
        HighestLevel(state.Calendar.At(plan.StockOf(pool)), plan.Pools[pool].Stock) - units[pool];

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
        var hasPlace = places[node.Index] < node.Capacity;
        return customer.Halt switch
        {
            Halt.Parts => parts.GetValueOrDefault(customer.Family!.Value.Number) < customer.Family.Value.Left,
            Halt.Repair => !Lacking(customer).Any(),
            Halt.Room => hasPlace || (!node.IsSlotted && node.Batching is null && MayStart(customer, node)),
            _ => MayStart(customer, node) && (hasPlace || MayFormBatch(node, customer.Class)),
        };
    }

    private bool MayStart(Halted customer, NodePlan node)
    {
        ref readonly var there = ref state.Calendar.At(node.Index);
        var nextTick = node.Timetable is { Repeats: false } table ? there.PendingTick(table.Kind) : 0;
        var mayGetServer =
            there.Crew.OnDuty > servers[node.Index]
            || (node.Timetable is not null && node.Node.Servers.CanStartMore(servers[node.Index], nextTick));
        return mayGetServer && !Lacking(customer).Any();
    }

    /// <summary>Whether a class can start at a node that is full for good.</summary>
    private bool MayFormBatch(NodePlan node, int cls) =>
        node.Batching is not { OneClass: true, Timeout: null } batching
        || MayBeOfClass(state.Calendar.At(node.Index), cls) >= batching.Least
        || plan.Flows.MayRerouteTo(node.Index);

    private static int MayBeOfClass(NodeState node, int cls) =>
        node.Line.Visits.Count(visit => visit.Class == cls || visit.PendingChange.Alarm.IsSet);

    private void Count(Halted customer, int sign)
    {
        if (customer.Visit?.Part is { } part)
            parts[part.Family] = parts.GetValueOrDefault(part.Family) + sign;
        foreach (var claim in customer.Claims)
        {
            var before = claimants.GetValueOrDefault(claim);
            claimants[claim] = before + sign;
            if (before == 0 || before + sign == 0)
                Count(claim, sign);
        }
    }

    private void Count(UnitClaim claim, int sign)
    {
        if (claim.ServerAt is { } node)
            servers[node] += sign;
        if (claim.PlaceAt is { } line)
            places[line] += sign;
        foreach (var held in claim.Units)
            units[held.Pool] += sign * held.Count;
    }
}
