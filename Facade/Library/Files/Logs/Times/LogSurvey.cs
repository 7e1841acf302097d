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
        LogColumn.Wait,
    ];
    private static readonly DateOrder[] Orders = Enum.GetValues<DateOrder>();

    // By the order of day, month and year, since which applies is known only at the end.
    private readonly DateRange[] arrivals = [.. Orders.Select(_ => new DateRange())];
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

    /// <summary>The first timestamp of an arrival, or without one the first duration such as 0:04:30.</summary>
    public KeptCell? FirstClockTime { get; private set; }

    /// <summary>The first timestamp of an arrival, which the others must be like.</summary>
    public Stamp FirstStamp { get; private set; }

    /// <summary>A duration of two parts, such as 4:30.</summary>
    public KeptCell? ShortDuration { get; private set; }

    /// <summary>Arrivals that are times of day alone.</summary>
    public ClockOrder Clocks { get; } = new();

    /// <summary>
    /// The least and the greatest arrival that is a plain number, with a decimal point and with a comma.
    /// </summary>
    private NumberRange[] PlainArrivals { get; } = [new(), new()];

    public static LogSurvey Of(LogTable table)
    {
        var survey = new LogSurvey();
        table.ForEachRow(survey.See);
        if (survey.Rows > 0)
            return survey;
        throw table.Remarks.SkippedRows > 0
            ? table.Remarks.NothingLeft()
            : table.Remarks.Refusal("has a header but no rows");
    }

    public DateRange ArrivalsRead(DateOrder order) => arrivals[(int)order];

    public NumberRange ArrivalsRead(char mark) => PlainArrivals[mark == '.' ? 0 : 1];

    private void See(LogCells cells)
    {
        Rows++;
        foreach (var column in TimeColumns)
        {
            var cell = cells[column];
            if (cell.IsMissing || SeesNumber(cell))
                continue;
            if (column is LogColumn.Service or LogColumn.Wait)
                SeeDuration(cell);
            else if (Stamp.Read(cell.Text) is { } stamp)
                SeeStamp(cell, stamp);
        }
    }

    private bool SeesNumber(LogCell cell)
    {
        if (cell.Text.ContainsAny(':', '/'))
            return false;
        var withPoint = Numeral.Read(cell.Text, '.');
        var withComma = Numeral.Read(cell.Text, ',');
        if ((withPoint ?? withComma) is null)
            return false;
        if (cell.Column is not (LogColumn.Service or LogColumn.Wait))
            numbers++;
        if (cell.Column == LogColumn.Arrival)
        {
            ArrivalsRead('.').Add(withPoint);
            ArrivalsRead(',').Add(withComma);
        }

        if (Mark is null && Numeral.Evidence(cell.Text) is { } evidence)
        {
            if (evidence.IsAmbiguous)
                AmbiguousNumber ??= cell.Keep();
            else
                Mark = evidence.Mark;
        }

        return true;
    }

    private void SeeDuration(LogCell cell)
    {
        if (Duration.Ticks(cell.Text) is not null)
            FirstClockTime ??= cell.Keep();
        if (Stamp.Read(cell.Text) is { LacksSeconds: true } && cell.Source!.Unit is null)
            ShortDuration ??= cell.Keep();
    }

    private void SeeStamp(LogCell cell, Stamp stamp)
    {
        if (stamps == 0 || (cell.Column == LogColumn.Arrival && FirstClockTime!.Column != LogColumn.Arrival))
        {
            FirstStamp = stamp;
            FirstClockTime = cell.Keep();
        }

        stamps++;
        Order ??= stamp.Order;
        if (stamp.IsAmbiguous)
            AmbiguousDate ??= cell.Keep();
        if (cell.Column != LogColumn.Arrival || stamp.HasDate != FirstStamp.HasDate)
            return;
        if (!stamp.HasDate)
            Clocks.See(stamp.Clock, cell.Line);
        foreach (var order in Orders)
            arrivals[(int)order]
                .Add(
                    stamp.UtcTicks(order) + Clocks.DaysSoFar * TimeSpan.TicksPerDay,
                    stamp.UtcTicks(order),
                    stamp.Offset ?? 0
                );
    }
}

/// <summary>A moment, and the ticks by which the log's local time was then ahead of UTC.</summary>
internal readonly record struct Instant(long UtcTicks, long Offset);

/// <summary>The arrivals of a log, when their dates are read in one order.</summary>
internal sealed class DateRange
{
    private long latest = long.MinValue;

    public Instant? Earliest { get; private set; }

    /// <summary>The earliest, if times of day pass midnight where the clock falls back.</summary>
    public Instant? EarliestOverMidnights { get; private set; }

    /// <summary>How many are not in the calendar.</summary>
    public int Misfits { get; private set; }

    public long? Span => latest - Earliest?.UtcTicks;

    public void Add(long? overMidnights, long? utcTicks, long offset)
    {
        if (utcTicks is not { } ticks)
        {
            Misfits++;
            return;
        }

        latest = Math.Max(latest, ticks);
        if (!(Earliest?.UtcTicks <= ticks))
            Earliest = new(ticks, offset);
        if (!(EarliestOverMidnights?.UtcTicks <= overMidnights))
            EarliestOverMidnights = new(overMidnights!.Value, offset);
    }
}

/// <summary>The least and the greatest of some numbers.</summary>
internal sealed class NumberRange
{
    public double Least { get; private set; } = double.PositiveInfinity;

    public double Greatest { get; private set; } = double.NegativeInfinity;

    public void Add(double? number)
    {
        Least = Math.Min(Least, number ?? Least);
        Greatest = Math.Max(Greatest, number ?? Greatest);
    }
}
