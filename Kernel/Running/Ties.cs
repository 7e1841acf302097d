namespace PureQueue;

/// <summary>One of the events due: its node, its kind, and its rank among those of that kind there.</summary>
internal readonly record struct Pick(int Node, EventKind Kind, int Rank);

/// <summary>
/// Which of the events due comes next. Every part of the calendar keeps a count of its earliest events and a key, so a
/// pick takes logarithmic time however many are due. Under the ordered policy the key is the first event's kind and
/// turn. Under Ciw's it counts the nodes with arrivals due (high half) and with other events due (low half).
/// </summary>
internal static class Ties
{
    /// <summary>The kinds in the order that the ordered policy takes them.</summary>
    public static readonly ImmutableArray<EventKind> Kinds =
    [
        EventKind.ServiceEnd,
        EventKind.WrapUpEnd,
        EventKind.SetupEnd,
        EventKind.RepairEnd,
        EventKind.ShiftChange,
        EventKind.Failure,
        EventKind.Arrival,
        EventKind.Slot,
        EventKind.ClassChange,
        EventKind.BatchTimeout,
        EventKind.Reneging,
        EventKind.HoldEnd,
    ];

    private const int KindShift = 56;
    private const int ArrivalsShift = 32;

    private static readonly ImmutableArray<EventKind> CiwKinds =
    [
        EventKind.Slot,
        EventKind.ShiftChange,
        EventKind.ServiceEnd,
        EventKind.WrapUpEnd,
        EventKind.SetupEnd,
        EventKind.RepairEnd,
        EventKind.Failure,
        EventKind.ClassChange,
        EventKind.BatchTimeout,
        EventKind.Reneging,
        EventKind.HoldEnd,
    ];

    public static int TurnOf(EventKind kind) => Kinds.IndexOf(kind);

    public static Pick PickNext(this Draft draft)
    {
        if (draft.Earliest.Events == 1 || draft.Plan.Ties == TiePolicy.Ordered)
            return draft.PickFirst();
        return draft.Plan.Ties == TiePolicy.Random ? draft.PickAtRandom() : draft.PickAsCiw();
    }

    /// <summary>The key of a node's earliest events. The random policy needs none.</summary>
    public static long KeyAt(in NodeState node, NodePlan plan, double date, int events, TiePolicy policy)
    {
        if (policy == TiePolicy.Ordered)
        {
            if (node.NextEndDate(plan) == date)
                return node.ServiceDue(0).Order;
            return (long)TurnOf(node.Timers.First.Kind) << KindShift | node.Timers.First.Order;
        }

        var arrivals = node.CountDue(plan, date, EventKind.Arrival);
        return (arrivals > 0 ? 1L << ArrivalsShift : 0) + (events > arrivals ? 1 : 0);
    }

    /// <summary>The earliest events of two parts that have the same date.</summary>
    public static Earliest Together(Earliest a, Earliest b, TiePolicy policy)
    {
        var events = a.Events + b.Events;
        if (policy == TiePolicy.Ordered)
            return (b.TieKey < a.TieKey ? b : a) with { Events = events };
        return a with { Events = events, TieKey = a.TieKey + b.TieKey };
    }

    private static Pick PickFirst(this Draft draft)
    {
        var here = draft.Edit(draft.Earliest.Node);
        var isServiceEnd = here.State.NextEndDate(here.Plan) == draft.Earliest.Date;
        return new(here.Index, isServiceEnd ? EventKind.ServiceEnd : here.Timers.First.Kind, Rank: 0);
    }

    private static Pick PickAtRandom(this Draft draft)
    {
        var (node, rank) = draft.Locate(draft.DrawOneOf(draft.Earliest.Events), part => part.Events);
        foreach (var kind in Kinds)
        {
            var count = draft.CountDue(node, kind);
            if (rank < count)
                return new(node, kind, rank);
            rank -= count;
        }

        throw new UnreachableException(Invariant($"Node {node} has fewer events due than the calendar counts."));
    }

    /// <summary>
    /// All arrivals are one group, and each node is another. One group is drawn, and then its first kind is taken.
    /// </summary>
    private static Pick PickAsCiw(this Draft draft)
    {
        var arrivalGroups = Math.Min(1, NodesWithArrivals(draft.Earliest));
        var group = draft.DrawIfSeveral(arrivalGroups + NodesWithOthers(draft.Earliest));
        if (group < arrivalGroups)
            return new(draft.Locate(0, NodesWithArrivals).Node, EventKind.Arrival, Rank: 0);

        var node = draft.Locate(group - arrivalGroups, NodesWithOthers).Node;
        foreach (var kind in CiwKinds)
        {
            var count = draft.CountDue(node, kind);
            if (count > 0)
                return new(node, kind, kind == EventKind.ClassChange ? 0 : draft.DrawIfSeveral(count));
        }

        throw new UnreachableException(Invariant($"Node {node} has no event due."));
    }

    private static int NodesWithArrivals(Earliest part) => (int)(part.TieKey >> ArrivalsShift);

    private static int NodesWithOthers(Earliest part) => (int)part.TieKey;

    private static int DrawIfSeveral(this Draft draft, int count) => count > 1 ? draft.DrawOneOf(count) : 0;

    private static int CountDue(this Draft draft, int node, EventKind kind) =>
        draft.Read(node).CountDue(draft.Plan.Leaves[node], draft.Earliest.Date, kind);
}
