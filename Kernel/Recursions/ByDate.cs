namespace PureQueue;

/// <summary>
/// Puts stays in order of date by merging the runs in which they come. Unlike the library's sort, it keeps a batch in
/// its order, and takes linear time for a few runs.
/// </summary>
internal sealed class ByDate
{
    private Buffer<Stay> aside;

    public void Sort(Span<Stay> stays)
    {
        var runs = int.MaxValue;
        while (runs > 1)
            runs = MergePairsOfRuns(stays);
    }

    private static int RunLength(ReadOnlySpan<Stay> stays)
    {
        var length = Math.Min(1, stays.Length);
        while (length < stays.Length && stays[length - 1].Date <= stays[length].Date)
            length++;
        return length;
    }

    /// <summary>Gives the most runs that can be left.</summary>
    private int MergePairsOfRuns(Span<Stay> stays)
    {
        var runs = 0;
        for (; !stays.IsEmpty; runs++)
        {
            var first = RunLength(stays);
            var both = first + RunLength(stays[first..]);
            if (both > first)
                Merge(stays[..both], first);
            stays = stays[both..];
        }
        return runs;
    }

    private void Merge(Span<Stay> stays, int firstLength)
    {
        aside.Clear();
        aside.Add(stays[..firstLength]);

        var second = firstLength;
        var next = 0;
        foreach (ref readonly var stay in aside.Items)
        {
            while (second < stays.Length && stays[second].Date < stay.Date)
                stays[next++] = stays[second++];
            stays[next++] = stay;
        }
    }
}
