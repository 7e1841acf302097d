namespace PureQueue;

/// <summary>
/// Follows times of day that have no date, in the order of their rows, to tell where midnight passes.
/// </summary>
internal sealed class ClockOrder
{
    private const long HalfDay = 12 * TimeSpan.TicksPerHour;

    // Rows that are written as they end are a little out of order.
    private const long Disorder = 2 * TimeSpan.TicksPerHour;

    private long? previous;
    private bool hasOtherLeaps;

    public bool PassesMidnight => Falls.Count > 0 && !hasOtherLeaps;

    public int DaysSoFar => Falls.Count;

    /// <summary>The lines on which the clock has fallen back by over half a day.</summary>
    private List<int> Falls { get; } = [];

    public void See(long clock, int line)
    {
        if (previous - clock > HalfDay)
            Falls.Add(line);
        else if (previous - clock > Disorder || clock - previous > HalfDay)
            hasOtherLeaps = true;
        previous = clock;
    }

    /// <summary>The midnights that have passed by a line.</summary>
    public int DayOf(int line)
    {
        if (!PassesMidnight)
            return 0;
        var index = Falls.BinarySearch(line);
        return index >= 0 ? index + 1 : ~index;
    }

    public void Tell(LogRemarks remarks)
    {
        if (PassesMidnight)
            remarks.Notes.Add(
                Invariant(
                    $"the times have no date; by the order of the rows, midnight passes {Figure.Count(Falls.Count, "time")}, first on line {Falls[0]}"
                )
            );
        else if (hasOtherLeaps)
            remarks.Warnings.Add(
                "its times have no date, and are all taken as of one day, although they leap back or on by hours; "
                    + "if they pass midnight or cover several days, give --column arrival=DATE+TIME"
            );
    }
}
