namespace PureQueue;

/// <summary>
/// Stays by a date, in a binary heap. Which child is earlier cannot be predicted, so unlike in
/// <see cref="PriorityQueue{TElement, TPriority}"/> that is worked out with no branch.
/// </summary>
internal sealed class EarliestFirst
{
    private static readonly Entry Vacant = new(double.PositiveInfinity, 0);

    // The root is at 1. The place before it is earlier than any date, and every place after the last is vacant.
    private Entry[] heap = [new(double.NegativeInfinity, 0), Vacant, Vacant];

    public int Count { get; private set; }

    /// <summary>The earliest date, or infinity if there is none.</summary>
    public double FirstDate => heap[1].Date;

    public void Clear()
    {
        heap.AsSpan(1, Count).Fill(Vacant);
        Count = 0;
    }

    [MethodImpl(AggressiveInlining)]
    public void Add(double date, int stay)
    {
        if (Count + 2 >= heap.Length)
            Grow();
        Count++;
        Raise(heap, Count, new(date, stay));
    }

    /// <summary>The gap sinks to the bottom, and the last entry rises from there, which is seldom far.</summary>
    [MethodImpl(AggressiveInlining)]
    public int TakeFirst()
    {
        var entries = heap;
        var first = entries[1].Stay;
        var last = entries[Count];
        entries[Count] = Vacant;
        var count = --Count;
        if (count == 0)
            return first;

        var gap = 1;
        for (var child = 2; child <= count; child = 2 * gap)
        {
            child += entries[child + 1].Date < entries[child].Date ? 1 : 0;
            entries[gap] = entries[child];
            gap = child;
        }
        Raise(entries, gap, last);
        return first;
    }

    [MethodImpl(AggressiveInlining)]
    private static void Raise(Entry[] entries, int gap, Entry entry)
    {
        for (; entries[gap >> 1].Date > entry.Date; gap >>= 1)
            entries[gap] = entries[gap >> 1];
        entries[gap] = entry;
    }

    private void Grow()
    {
        var before = heap.Length;
        Array.Resize(ref heap, 2 * before);
        heap.AsSpan(before).Fill(Vacant);
    }

    private readonly record struct Entry(double Date, int Stay);
}
