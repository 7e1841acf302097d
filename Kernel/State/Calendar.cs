namespace PureQueue;

/// <summary>The earliest events in a part of the network.</summary>
/// <param name="Date">Their date, or infinity if there is none.</param>
/// <param name="TieKey">What the tie policy needs to know of them; see <see cref="Ties"/>.</param>
/// <param name="Events">How many there are.</param>
/// <param name="Node">A node that has one; under the ordered policy, the first.</param>
internal readonly record struct Earliest(double Date, long TieKey, int Events, int Node);

/// <summary>
/// The nodes as a persistent tournament tree, in which every part knows its earliest events. It is the vector of nodes
/// and the calendar in one, so an event copies one path for both, and cancelling a timer is local to its node.
/// </summary>
internal abstract class Calendar
{
    private const int Bits = 3;
    private const int Width = 1 << Bits;

    public readonly Earliest Earliest;

    /// <summary>How far a node's index is shifted to find its child here; negative at a leaf.</summary>
    private readonly int shift;

    [MethodImpl(AggressiveInlining)]
    private Calendar(in Earliest earliest, int shift) =>
        (Earliest, this.shift) = (new(earliest.Date, earliest.TieKey, earliest.Events, earliest.Node), shift);

    /// <summary>The earliest date as bits, which order as the dates do.</summary>
    private long DateBits => BitConverter.DoubleToInt64Bits(Earliest.Date);

    public static Calendar Of(IEnumerable<Leaf> leaves, TiePolicy ties)
    {
        var level = leaves.ToList<Calendar>();
        for (var shift = 0; level.Count > 1; shift += Bits)
        {
            var above = new List<Calendar>();
            foreach (var group in level.Chunk(Width))
            {
                Children children = default;
                for (var i = 0; i < group.Length; i++)
                    children[i] = group[i];
                above.Add(new Branch(children, shift, ties));
            }

            level = above;
        }

        return level[0];
    }

    [MethodImpl(AggressiveInlining)]
    public Leaf At(int node)
    {
        var part = this;
        while (part.shift >= 0)
            part = Unsafe.As<Branch>(part).Parts[node >> part.shift & Width - 1]!;
        return Unsafe.As<Leaf>(part);
    }

    /// <summary>This calendar with a node replaced, and perhaps another. Most events change two, which then share their path.</summary>
    [MethodImpl(AggressiveInlining)]
    public Calendar With(Leaf leaf, Leaf? other, TiePolicy ties) =>
        shift < 0 ? leaf : Unsafe.As<Branch>(this).Replace(leaf, other, ties);

    /// <summary>Counts through the nodes with events at the earliest date, each for its weight, and gives where a rank falls.</summary>
    public (int Node, int Rank) Locate(int rank, Func<Earliest, int> weight)
    {
        var part = this;
        while (part is Branch branch)
        {
            foreach (var child in branch.Parts)
            {
                if (child?.Earliest.Date != Earliest.Date)
                    continue;
                part = child;
                if (rank < weight(child.Earliest))
                    break;
                rank -= weight(child.Earliest);
            }
        }

        return (part.Earliest.Node, rank);
    }

    // Which child is earliest cannot be predicted, so it is found without branches.
    [MethodImpl(AggressiveInlining)]
    private static Earliest Combine(in Children children, TiePolicy ties)
    {
        long least = children[0]!.DateBits,
            best = 0,
            tied = 0;
        for (var i = 1; i < Width && children[i] is { } child; i++)
        {
            var gap = child.DateBits - least;
            var isEarlier = gap >> 63;
            (least, best, tied) = (
                least + (gap & isEarlier),
                best ^ (best ^ i) & isEarlier,
                tied & ~isEarlier | (gap == 0 ? 1L : 0)
            );
        }

        ref readonly var first = ref children[(int)best]!.Earliest;
        if (tied == 0)
            return new(first.Date, first.TieKey, first.Events, first.Node);
        var merged = Merge(children, children[(int)best]!, ties);
        return new(merged.Date, merged.TieKey, merged.Events, merged.Node);
    }

    private static Earliest Merge(in Children children, Calendar first, TiePolicy ties)
    {
        var earliest = first.Earliest;
        foreach (var child in children)
            if (child != first && child?.Earliest.Date == earliest.Date)
                earliest = Ties.Together(earliest, child.Earliest, ties);
        return earliest;
    }

    /// <summary>One node.</summary>
    public sealed class Leaf : Calendar
    {
        /// <summary>Whether anything can still happen to a customer here without a newcomer.</summary>
        public readonly bool IsLive;

        public readonly NodeState State;

        [MethodImpl(AggressiveInlining)]
        public Leaf(in NodeState state, NodePlan plan, TiePolicy ties)
            : base(EarliestAt(state, plan, ties), -1)
        {
            State.Fill(state);
            IsLive = plan.Timetable is null ? Earliest.Events > 0 : IsLiveWithTimetable(state, plan);
        }

        [MethodImpl(AggressiveInlining)]
        private static Earliest EarliestAt(in NodeState state, NodePlan plan, TiePolicy ties)
        {
            double end = state.NextEndDate(plan),
                timer = state.Timers.Count == 0 ? double.PositiveInfinity : state.Timers.First.Date;

            // Adding zero turns a negative zero, whose bits would sort wrongly, into a positive one.
            var date = double.MinNative(end, timer) + 0.0;
            if (date == double.PositiveInfinity)
                return new(date, 0, 0, plan.Index);
            var events =
                end != timer && state.Timers.Count <= 1 && state.LaterEnds.Count == 0
                    ? 1
                    : (end == date ? state.EndingFirst : 0) + (timer == date ? state.RingingFirst : 0);
            return new(
                date,
                ties == TiePolicy.Random ? 0 : Ties.KeyAt(state, plan, date, events, ties),
                events,
                plan.Index
            );
        }

        // The timetable ticks for ever, but counts only if it can start someone.
        private static bool IsLiveWithTimetable(in NodeState state, NodePlan plan) =>
            state.NextEndDate(plan) < double.PositiveInfinity
            || state.Timers.Count > 1
            || (state.Waiting > 0 || state.Inbound is not null && !plan.IsSlotted)
                && plan.Node.Servers.CanStartMore(state.Blocked);
    }

    private sealed class Branch : Calendar
    {
        public readonly Children Parts;

        [MethodImpl(AggressiveInlining)]
        public Branch(in Children parts, int shift, TiePolicy ties)
            : base(Combine(parts, ties), shift)
        {
            for (var i = 0; i < Width && parts[i] is { } part; i++)
                Parts[i] = part;
        }

        public Branch Replace(Leaf leaf, Leaf? other, TiePolicy ties)
        {
            int index = leaf.Earliest.Node >> shift & Width - 1,
                otherIndex = (other ?? leaf).Earliest.Node >> shift & Width - 1;
            var children = Parts;
            children[index] = Parts[index]!.With(leaf, index == otherIndex ? other : null, ties);
            if (index != otherIndex)
                children[otherIndex] = Parts[otherIndex]!.With(other!, null, ties);
            return new(children, shift, ties);
        }
    }

    [InlineArray(Width)]
    private struct Children
    {
        private Calendar? first;
    }
}
