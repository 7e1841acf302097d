using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace PureQueue;

/// <summary>
/// The working copy of a branch of the calendar. Each of its parts stays the sealed one until it is edited.
/// </summary>
internal sealed class BranchDraft : PartDraft
{
    private Calendar.Branch lastSealed;
    private Copies copies;

    // The earliest date of each part, side by side, so that finding the least follows no pointer.
    private Vector256<double> lowDates;
    private Vector256<double> highDates;

    // Sets of parts, with a bit for each: those edited in this move, and those settled since the last seal.
    private int edited;
    private int unsealed;

    public BranchDraft(Calendar.Branch branch)
        : base(branch.Earliest)
    {
        double DateOf(int index) =>
            index < branch.Parts.Length ? branch.Parts[index].Earliest.Date : double.PositiveInfinity;

        lastSealed = branch;
        lowDates = Vector256.Create(DateOf(0), DateOf(1), DateOf(2), DateOf(3));
        highDates = Vector256.Create(DateOf(4), DateOf(5), DateOf(6), DateOf(7));
    }

    /// <summary>The working copy of the part that holds a node.</summary>
    public PartDraft Edit(int node, Plan plan)
    {
        var index = lastSealed.IndexOf(node);
        edited |= 1 << index;
        return Copy(index, plan);
    }

    /// <summary>
    /// The part in which a rank falls among the earliest events. It leaves the rank within that part.
    /// </summary>
    public PartDraft Locate(ref int rank, Func<Earliest, int> weight, Plan plan)
    {
        for (var due = PartsDue(); due != 0; due = WithoutFirst(due))
        {
            var events = weight(EarliestOf(First(due)));
            if (rank < events)
                return Copy(First(due), plan);
            rank -= events;
        }

        throw new UnreachableException(Invariant($"The calendar has {rank + 1} events fewer than it counts."));
    }

    public override ref readonly NodeState Read(int node)
    {
        var index = lastSealed.IndexOf(node);
        return ref copies[index] is { } copy ? ref copy.Read(node) : ref lastSealed.Parts[index].At(node);
    }

    public override void Settle(Draft draft, bool isMoveOver)
    {
        for (var left = edited; left != 0; left = WithoutFirst(left))
        {
            var part = copies[First(left)]!;
            part.Settle(draft, isMoveOver);
            SetDate(First(left), part.Earliest.Date);
        }

        unsealed |= edited;
        if (isMoveOver)
            edited = 0;

        var due = PartsDue();
        Earliest = EarliestOf(First(due));
        for (var others = WithoutFirst(due); others != 0; others = WithoutFirst(others))
            Earliest = Ties.Together(Earliest, EarliestOf(First(others)), draft.Plan.Ties);
    }

    public override Calendar Seal()
    {
        if (unsealed == 0)
            return lastSealed;
        var parts = new Calendar[lastSealed.Parts.Length];
        lastSealed.Parts.AsSpan().CopyTo(parts);
        for (var left = unsealed; left != 0; left = WithoutFirst(left))
            parts.AsSpan()[First(left)] = copies[First(left)]!.Seal();
        unsealed = 0;
        lastSealed = new(ImmutableCollectionsMarshal.AsImmutableArray(parts), lastSealed.Shift, Earliest);
        return lastSealed;
    }

    private static int First(int parts) => BitOperations.TrailingZeroCount(parts);

    private static int WithoutFirst(int parts) => parts & (parts - 1);

    private PartDraft Copy(int index, Plan plan) => copies[index] ??= Of(lastSealed.Parts[index], plan);

    private ref readonly Earliest EarliestOf(int index) =>
        ref copies[index] is { } copy ? ref copy.Earliest : ref lastSealed.Parts[index].Earliest;

    /// <summary>Writes whole vectors, since reading one just after writing a lane of it stalls the processor.</summary>
    [MethodImpl(AggressiveInlining)]
    private void SetDate(int index, double date)
    {
        var indices = Vector256.Create((long)index);
        var isLow = Vector256.Equals(indices, Vector256.Create(0L, 1, 2, 3)).AsDouble();
        var isHigh = Vector256.Equals(indices, Vector256.Create(4L, 5, 6, 7)).AsDouble();
        lowDates = Vector256.ConditionalSelect(isLow, Vector256.Create(date), lowDates);
        highDates = Vector256.ConditionalSelect(isHigh, Vector256.Create(date), highDates);
    }

    /// <summary>
    /// The set of parts with the earliest date. Which they are cannot be predicted, so it has no branches.
    /// </summary>
    private int PartsDue()
    {
        // After two swaps, of halves and of neighbours, every lane holds the least.
        var least = Vector256.MinNative(lowDates, highDates);
        least = Vector256.MinNative(least, Vector256.Shuffle(least, Vector256.Create(2L, 3, 0, 1)));
        least = Vector256.MinNative(least, Vector256.Shuffle(least, Vector256.Create(1L, 0, 3, 2)));
        var due =
            Vector256.Equals(lowDates, least).ExtractMostSignificantBits()
            | Vector256.Equals(highDates, least).ExtractMostSignificantBits() << 4;
        return (int)due & ((1 << lastSealed.Parts.Length) - 1);
    }

    [InlineArray(Calendar.Width)]
    private struct Copies
    {
        private PartDraft? first;
    }
}
