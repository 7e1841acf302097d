namespace PureQueue;

/// <summary>
/// The intervals of a log whose rows count customers. Each lasts until the next row's date, unless that is much further
/// off than usual, as it is overnight.
/// </summary>
internal sealed class CountedIntervals
{
    // Months differ by this much.
    private const double LongestUsual = 1.15;

    private readonly double[] starts;
    private readonly double usual;

    private CountedIntervals(double[] starts, long customers)
    {
        this.starts = starts;
        Customers = customers;
        var gaps = starts.Zip(starts.Skip(1), (start, next) => next - start).Order().ToList();
        usual = gaps[(gaps.Count - 1) / 4];
    }

    public long Customers { get; }

    public static CountedIntervals Of(LogTable table, LogTimes times)
    {
        var starts = new HashSet<double>();
        var customers = 0L;
        table.ForEachRow(cells =>
        {
            if (times.Arrival(cells) is { } start && times.Count(cells) is { } count)
            {
                starts.Add(start);
                customers += count;
            }
        });
        if (starts.Count < 2)
            throw table.Remarks.Refusal(
                "has counts for one date only, so the length of its interval is not known; add a row with 0 for its end"
            );
        var intervals = new CountedIntervals([.. starts.Order()], customers);
        table.Remarks.Notes.Add(
            $"each row's customers arrive at random within {Figure.Show(intervals.usual)} of its date"
        );
        return intervals;
    }

    public double LengthFrom(double start)
    {
        var index = Array.BinarySearch(starts, start);
        var gap = index >= 0 && index + 1 < starts.Length ? starts[index + 1] - start : usual;
        return gap <= LongestUsual * usual ? gap : usual;
    }
}
