namespace PureQueue;

/// <summary>The first pass over a log, which gathers what its times show of how they are written.</summary>
internal sealed class LogSurvey
{
    private static readonly LogColumn[] TimeColumns =
    [
        LogColumn.Arrival,
        LogColumn.Start,
        LogColumn.End,
        LogColumn.Service,
    ];

    // By the order of day and month, since which applies is known only at the end.
    private readonly Instant?[] earliestArrival = new Instant?[2];
    private long stamps;
    private long numbers;

    private LogSurvey() { }

    public int Rows { get; private set; }

    /// <summary>Whether most dates are timestamps, and not plain numbers.</summary>
    public bool HasStamps => stamps > numbers;

    /// <summary>The decimal mark, if any number settles it.</summary>
    public char? Mark { get; private set; }

    /// <summary>The order of day and month, if any date settles it.</summary>
    public DateOrder? Order { get; private set; }

    public KeptCell? AmbiguousNumber { get; private set; }

    public KeptCell? AmbiguousDate { get; private set; }

    /// <summary>The first timestamp, or without one the first duration such as 0:04:30.</summary>
    public KeptCell? FirstClockTime { get; private set; }

    /// <summary>The first timestamp, which the others must be like.</summary>
    public Stamp FirstStamp { get; private set; }

    /// <summary>A duration of two parts, such as 4:30.</summary>
    public KeptCell? ShortDuration { get; private set; }

    public static LogSurvey Of(LogTable table)
    {
        var survey = new LogSurvey();
        table.ForEachRow(survey.See);
        return survey.Rows > 0 ? survey : throw table.Remarks.Refusal("has a header but no rows");
    }

    public Instant? EarliestArrival(DateOrder order) => earliestArrival[(int)order];

    private static bool IsNumber(ReadOnlySpan<char> text) =>
        !text.ContainsAny(':', '/') && (Numeral.Read(text, '.') ?? Numeral.Read(text, ',')) is not null;

    private void See(LogCells cells)
    {
        Rows++;
        foreach (var column in TimeColumns)
        {
            var cell = cells[column];
            if (cell.IsMissing)
                continue;
            if (IsNumber(cell.Text))
                SeeNumber(cell);
            else if (column == LogColumn.Service)
                SeeDuration(cell);
            else if (Stamp.Read(cell.Text) is { } stamp)
                SeeStamp(cell, stamp);
        }
    }

    private void SeeNumber(LogCell cell)
    {
        if (cell.Column != LogColumn.Service)
            numbers++;
        if (Mark is not null || Numeral.Evidence(cell.Text) is not { } evidence)
            return;
        if (evidence.IsAmbiguous)
            AmbiguousNumber ??= cell.Keep();
        else
            Mark = evidence.Mark;
    }

    private void SeeDuration(LogCell cell)
    {
        if (Duration.Ticks(cell.Text) is not null)
            FirstClockTime ??= cell.Keep();
        if (Stamp.Read(cell.Text) is { LacksSeconds: true })
            ShortDuration ??= cell.Keep();
    }

    private void SeeStamp(LogCell cell, Stamp stamp)
    {
        if (stamps == 0)
        {
            FirstStamp = stamp;
            FirstClockTime = cell.Keep();
        }

        stamps++;
        Order ??= stamp.Order;
        if (stamp.IsAmbiguous)
            AmbiguousDate ??= cell.Keep();
        if (cell.Column != LogColumn.Arrival)
            return;
        foreach (var order in (ReadOnlySpan<DateOrder>)[DateOrder.DayFirst, DateOrder.MonthFirst])
        {
            if (stamp.UtcTicks(order) is { } utc && utc < (EarliestArrival(order)?.UtcTicks ?? long.MaxValue))
                earliestArrival[(int)order] = new(utc, stamp.Offset ?? 0);
        }
    }
}

/// <summary>A moment, and the ticks by which the log's local time was then ahead of UTC.</summary>
internal readonly record struct Instant(long UtcTicks, long Offset);
