namespace PureQueue;

internal interface IDated
{
    /// <summary>The date by which it is put in order.</summary>
    double SortDate { get; }
}

/// <summary>Points to one of a station's stays, for something that happens to it at a date.</summary>
internal readonly record struct Moment(double Date, int Node, int Stay) : IDated
{
    public double SortDate => Date;
}

/// <summary>
/// Puts items in order of date by merging the runs in which they come. Unlike the library's sort, it keeps a batch in
/// its order, and takes linear time for a few runs.
/// </summary>
internal sealed class ByDate<T>
    where T : struct, IDated
{
    private Buffer<T> aside;

    public void Sort(Span<T> items)
    {
        while (RunLength(items) < items.Length)
            MergePairsOfRuns(items);
    }

    private static int RunLength(ReadOnlySpan<T> items)
    {
        var length = Math.Min(1, items.Length);
        while (length < items.Length && items[length - 1].SortDate <= items[length].SortDate)
            length++;
        return length;
    }

    private void MergePairsOfRuns(Span<T> items)
    {
        while (!items.IsEmpty)
        {
            var first = RunLength(items);
            var both = first + RunLength(items[first..]);
            Merge(items[..both], first);
            items = items[both..];
        }
    }

    private void Merge(Span<T> items, int firstLength)
    {
        aside.Clear();
        var first = aside.Next(firstLength);
        items[..firstLength].CopyTo(first);

        var second = firstLength;
        var next = 0;
        foreach (ref readonly var item in first)
        {
            while (second < items.Length && items[second].SortDate < item.SortDate)
                items[next++] = items[second++];
            items[next++] = item;
        }
    }
}
