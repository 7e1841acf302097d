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

    /// <summary>Puts some stays among others. Both are in order.</summary>
    public static void MergeInto(ref Buffer<Stay> stays, ReadOnlySpan<Stay> more)
    {
        stays.Next(more.Length);
        Merge(stays.Items, more);
    }

    [MethodImpl(Compiled.Hot)]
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
            aside.Clear();
            aside.Add(stays[first..both]);
            Merge(stays[..both], aside.Items);
            stays = stays[both..];
        }
        return runs;
    }

    /// <summary>Merges a second run into a first, from the back, where there are places for it.</summary>
    [MethodImpl(Compiled.Hot)]
    private static void Merge(Span<Stay> stays, ReadOnlySpan<Stay> second)
    {
        var first = stays.Length - second.Length - 1;
        for (var next = second.Length - 1; next >= 0; next--)
        {
            for (; first >= 0 && stays[first].Date > second[next].Date; first--)
                stays[first + next + 1] = stays[first];
            stays[first + next + 1] = second[next];
        }
    }
}
