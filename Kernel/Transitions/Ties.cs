namespace PureQueue;

/// <summary>
/// Which of the events due comes next. Every part of the calendar keeps a count of its earliest events and a key, so a
/// pick takes logarithmic time however many are due. Under the ordered policy the key is the first event's kind and
/// turn. Under Ciw's it counts the nodes with arrivals due (high half) and with other events due (low half).
/// </summary>
internal static class Ties
{
    private static readonly ImmutableArray<EventKind> Kinds = [.. Enum.GetValues<EventKind>()];

    private static readonly ImmutableArray<EventKind> CiwKinds =
    [
        EventKind.Slot,
        EventKind.ShiftChange,
        EventKind.ServiceEnd,
        EventKind.ClassChange,
        EventKind.Reneging,
        EventKind.HoldEnd,
    ];

    [MethodImpl(AggressiveInlining)]
    public static Pick PickNext(this ref Draft draft)
    {
        ref readonly var earliest = ref draft.Core.Nodes.Earliest;
        if (earliest.Events > 1 && draft.Plan.Ties != TiePolicy.Ordered)
            return draft.Plan.Ties == TiePolicy.Random ? draft.PickAtRandom() : draft.PickAsCiw();
        draft.Open(earliest.Node);
        return new(
            earliest.Node,
            draft.Here.NextEndDate(draft.Site) == earliest.Date ? EventKind.ServiceEnd : draft.Here.Timers.First.Kind,
            0
        );
    }

    public static long KeyAt(in NodeState node, NodePlan site, double date, int events, TiePolicy policy)
    {
        if (policy == TiePolicy.Ordered)
            return node.NextEndDate(site) == date
                ? node.NextEnd!.Order
                : (long)node.Timers.First.Kind << 56 | node.Timers.First.Order;
        var arrivals = node.CountDue(site, date, EventKind.Arrival);
        return (arrivals > 0 ? 1L << 32 : 0) + (events > arrivals ? 1 : 0);
    }

    public static Earliest Together(in Earliest a, in Earliest b, TiePolicy policy) =>
        policy == TiePolicy.Ordered
            ? (b.TieKey < a.TieKey ? b : a) with
            {
                Events = a.Events + b.Events,
            }
            : a with
            {
                Events = a.Events + b.Events,
                TieKey = a.TieKey + b.TieKey,
            };

    public static IEnumerable<Pick> AllDue(Core core)
    {
        for (var rank = 0; rank < core.Nodes.Earliest.Events; )
        {
            foreach (var pick in DueAt(core, core.Nodes.Locate(rank, part => part.Events).Node))
            {
                rank++;
                yield return pick;
            }
        }
    }

    public static IEnumerable<Pick> DueAt(Core core, int node) =>
        from kind in Kinds
        where core.NextDate < double.PositiveInfinity
        from rank in Enumerable.Range(0, core.Nodes.At(node).State.CountDue(core.Plan.Nodes[node], core.NextDate, kind))
        select new Pick(node, kind, rank);

    private static Pick PickAtRandom(this ref Draft draft)
    {
        var (node, rank) = draft.Core.Nodes.Locate(draft.DrawOneOf(draft.Core.Nodes.Earliest.Events), part =>
            part.Events
        );
        foreach (var kind in Kinds)
        {
            var count = draft.CountDue(node, kind);
            if (rank < count)
                return new(node, kind, rank);
            rank -= count;
        }

        throw new UnreachableException(Invariant($"Node {node} has fewer events due than the calendar counts."));
    }

    /// <summary>All arrivals are one group, and each node is another. One group is drawn, and then its first kind is taken.</summary>
    private static Pick PickAsCiw(this ref Draft draft)
    {
        var key = draft.Core.Nodes.Earliest.TieKey;
        var (arrivalGroups, nodeGroups) = (key >> 32 > 0 ? 1 : 0, (int)key);
        var group = arrivalGroups + nodeGroups > 1 ? draft.DrawOneOf(arrivalGroups + nodeGroups) : 0;
        if (group < arrivalGroups)
            return new(draft.Core.Nodes.Locate(0, part => (int)(part.TieKey >> 32)).Node, EventKind.Arrival, 0);

        var node = draft.Core.Nodes.Locate(group - arrivalGroups, part => (int)part.TieKey).Node;
        foreach (var kind in CiwKinds)
            if (draft.CountDue(node, kind) is > 0 and var count)
                return new(node, kind, count > 1 && kind != EventKind.ClassChange ? draft.DrawOneOf(count) : 0);
        throw new UnreachableException(Invariant($"Node {node} has no event due."));
    }

    private static int CountDue(this ref Draft draft, int node, EventKind kind) =>
        draft.Peek(node).CountDue(draft.Plan.Nodes[node], draft.Core.NextDate, kind);
}
