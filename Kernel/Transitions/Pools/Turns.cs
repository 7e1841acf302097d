namespace PureQueue;

/// <summary>Whose turn it is among groups, when a pool gains or a node with needs has a server free.</summary>
internal static class Turns
{
    /// <summary>For each pool that gained, the groups that name it start. Then the node's do.</summary>
    public static void StartAfter(this Draft draft, NodeDraft here, PoolList? gained)
    {
        draft.StartFor(gained);
        draft.StartServices(here);
    }

    /// <summary>Repairs come first.</summary>
    public static void StartFor(this Draft draft, PoolList? gained)
    {
        draft.StartRepairs(gained);
        for (; gained is not null; gained = gained.Next)
            draft.StartInTurn(draft.Plan.Pools[gained.Pool].Groups);
    }

    /// <summary>While any of these groups can start, the first of them starts one customer or batch.</summary>
    public static void StartInTurn(this Draft draft, ImmutableArray<Group> groups)
    {
        while (draft.FirstAbleToStart(groups) is { } position)
        {
            var group = groups[position];
            var here = draft.Edit(group.Node);
            draft.StartWithUnits(
                here,
                here.Plan.Batching is null ? draft.TakeFromGroup(here, group.Class) : draft.TakeBatch(here, group.Class)
            );
        }
    }

    /// <summary>The customer takes a server and their units, and their service starts.</summary>
    public static void StartWithUnits(this Draft draft, NodeDraft here, Visit visit)
    {
        var seat = draft.TakeServer(here, visit);
        if (here.Plan.For(visit.Class).Needs is { } needs)
            visit = draft.TakeUnits(here, visit, needs);
        draft.Start(here, visit, seat);
    }

    /// <summary>The position of the group whose turn it is, if any can start.</summary>
    private static int? FirstAbleToStart(this Draft draft, ImmutableArray<Group> groups)
    {
        var first = 0;
        Visit? firstsLongest = null;
        for (var position = 0; position < groups.Length; position++)
        {
            var group = groups[position];
            ref readonly var node = ref draft.Read(group.Node);
            if (node.Waiting == 0 || node.Crew.Free <= 0)
                continue;
            var plan = draft.Plan.Nodes[group.Node];
            if (node.ReadyOf(plan, group.Class) is not { } longest)
                continue;

            var isBefore =
                firstsLongest is null
                || draft.TurnOf(group, longest).CompareTo(draft.TurnOf(groups[first], firstsLongest)) < 0;
            if (isBefore && draft.CanMeet(draft.Plan, plan.For(group.Class).Needs))
            {
                first = position;
                firstsLongest = longest;
            }
        }
        return firstsLongest is null ? null : first;
    }

    /// <summary>
    /// Groups rank by a pool's preference, then by priority, and then by who has the customer that entered first.
    /// </summary>
    private static (int Preference, int Priority, double Arrival, long Entry) TurnOf(
        this Draft draft,
        Group group,
        Visit longest
    ) => (group.Preference, draft.Plan.Classes[group.Class].Rank, longest.Arrival, longest.Entry);
}
