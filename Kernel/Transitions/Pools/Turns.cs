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
        while (draft.FirstAbleToStart(groups) is { } group)
        {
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

    private static Group? FirstAbleToStart(this Draft draft, ImmutableArray<Group> groups)
    {
        Turn? first = null;
        foreach (var group in groups)
        {
            ref readonly var node = ref draft.Read(group.Node);
            if (node.Crew.Free <= 0 || node.ReadyOf(draft.Plan.Nodes[group.Node], group.Class) is not { } longest)
                continue;

            var turn = new Turn(group, draft.Plan.Classes[group.Class].Rank, longest);
            var isBetter = first is not { } best || turn.IsBefore(best);
            if (isBetter && draft.CanMeet(draft.Plan, draft.Plan.Nodes[group.Node].For(group.Class).Needs))
                first = turn;
        }
        return first?.Group;
    }

    /// <summary>
    /// Groups rank by a pool's preference, then by priority, and then by who has the customer that entered first.
    /// </summary>
    private readonly record struct Turn(Group Group, int Priority, Visit Longest)
    {
        public bool IsBefore(Turn other) => Key.CompareTo(other.Key) < 0;

        private (int, int, double, long) Key => (Group.Preference, Priority, Longest.Arrival, Longest.Entry);
    }
}
