namespace PureQueue;

/// <summary>The time spent at each value of a count, such as the number present.</summary>
internal sealed class TimeAtCounts
{
    // The time spent at 1, 2, 3, ... The rest was spent at 0.
    private double[] times = [];
    private int count;
    private double since;

    /// <summary>The highest count at which any time was spent.</summary>
    public int Highest => Array.FindLastIndex(times, time => time > 0) + 1;

    public void Add(int change, double now, double warmUp)
    {
        var time = now - Math.Max(since, warmUp);
        if (count > 0 && time > 0)
        {
            if (count > times.Length)
            {
                Footprint.RequireOccupancy(count);
                Array.Resize(ref times, Math.Max(count, 2 * times.Length));
            }

            times[count - 1] += time;
        }

        count += change;
        since = now;
    }

    /// <summary>The shares of a span at 0, 1, 2, ...</summary>
    public ImmutableArray<double> Shares(double span)
    {
        if (!(span > 0))
            return [];
        var occupied = times[..Highest].Select(time => time / span).ToList();
        return [Math.Max(0, 1 - occupied.Sum()), .. occupied];
    }

    public TimeAtCounts Copy() =>
        new()
        {
            times = [.. times],
            count = count,
            since = since,
        };

    /// <summary>The count is not stored, since it follows from the state.</summary>
    public void Store(Archive archive)
    {
        since = archive.Number(since);
        times = archive.List(times, archive.Number);
    }
}
