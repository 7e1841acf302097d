namespace PureQueue;

/// <summary>
/// Reads a log's times onto the model's clock. A cell that cannot be read is reported, and gives null.
/// </summary>
internal sealed class LogTimes(LogTable table, LogSurvey survey, LogFormat format)
{
    private const long HalfDay = 12 * TimeSpan.TicksPerHour;

    public LogFormat Format => format;

    /// <summary>A number that is no time, with either decimal mark.</summary>
    public double? Number(LogCell cell) =>
        Numeral.Read(cell.Text, format.Mark) ?? Numeral.Read(cell.Text, format.Mark == '.' ? ',' : '.');

    public double? Arrival(LogCells cells)
    {
        var cell = cells[LogColumn.Arrival];
        if (cell.IsMissing)
            return Bad(cell, "is no arrival time; fill it in or remove the row");
        var date = Date(cells, LogColumn.Arrival);
        return date is < 0 or double.PositiveInfinity ? Bad(cell, "is before time 0; give an earlier --origin") : date;
    }

    /// <summary>The arrival, the start, the end or the exit, if the row has it.</summary>
    public double? Date(LogCells cells, LogColumn column)
    {
        var cell = cells[column];
        if (cell.IsMissing)
            return null;
        if (survey.HasStamps)
            return (Ticks(cells, column) - format.OriginTicks) / format.TicksInUnit;
        return PlainNumber(cell) is { } number ? format.Plain.OnClock(number) : null;
    }

    /// <summary>The service time, if the row has one.</summary>
    public double? Service(LogCells cells) =>
        table.Has(LogColumn.Service) ? Length(cells[LogColumn.Service]) : Between(cells);

    /// <summary>A service time, a wait or an attribute, if the cell has one.</summary>
    public double? Length(LogCell cell)
    {
        if (cell.IsMissing)
            return null;
        var unit = cell.Source!.Unit;
        var time =
            Numeral.Read(cell.Text, format.Mark) * (unit?.Ticks / format.TicksInUnit ?? 1)
            ?? Duration.Ticks(cell.Text) / format.TicksInUnit;

        // With a unit of minutes or less, 4:30 is minutes and seconds.
        if (unit?.TotalMinutes <= 1 && Stamp.Read(cell.Text) is { LacksSeconds: true })
            time /= 60;
        return time switch
        {
            null or double.PositiveInfinity => Bad(cell, "is not a number or a duration such as 0:04:30"),
            < 0 => Bad(cell, "is negative"),
            _ => time,
        };
    }

    /// <summary>How many customers the row stands for.</summary>
    public int? Count(LogCells cells)
    {
        var cell = cells[LogColumn.Count];
        if (!table.Has(LogColumn.Count))
            return 1;
        var count = Numeral.Read(cell.Text, format.Mark);
        return (int?)(
            count is >= 0 and < int.MaxValue && double.IsInteger(count.Value)
                ? count
                : Bad(cell, "is not a whole number of customers")
        );
    }

    private double? Between(LogCells cells)
    {
        var start = cells[LogColumn.Start];
        var end = cells[LogColumn.End];
        if (start.IsMissing || end.IsMissing)
            return null;
        var time = survey.HasStamps
            ? (Ticks(cells, LogColumn.End) - Ticks(cells, LogColumn.Start)) / format.TicksInUnit
            : (PlainNumber(end) - format.Plain.Origin - (PlainNumber(start) - format.Plain.Origin))
                * format.Plain.Scale;
        return time is < 0 or double.PositiveInfinity ? Bad(end, "is before the start") : time;
    }

    private double? PlainNumber(LogCell cell)
    {
        if (Numeral.Read(cell.Text, format.Mark) is { } number)
            return number;
        var isStamp = Stamp.Read(cell.Text) is not null;
        return Bad(
            cell,
            isStamp
                ? "is a date among plain numbers; write all times one way"
                : "is not a number or a date that can be read"
        );
    }

    /// <summary>
    /// A start or an end that is a time of day alone is the one that is nearest to the arrival, or follows it.
    /// </summary>
    private long? Ticks(LogCells cells, LogColumn column)
    {
        var cell = cells[column];
        var stamp = Stamp.Read(cell.Text);
        if (
            column != LogColumn.Arrival
            && stamp is { HasDate: false, Offset: null, Clock: <= TimeSpan.TicksPerDay } clock
            && Stamp.Read(cells[LogColumn.Arrival].Text) is { } arrival
        )
        {
            var later = clock.Clock - arrival.Clock;
            return UtcTicks(arrival, cell.Line) + later + (later < -HalfDay ? TimeSpan.TicksPerDay : 0);
        }

        var ticks = stamp is { } known ? UtcTicks(known, cell.Line) : null;
        var flaw = stamp is { } read
            ? FlawOf(read, isInCalendar: ticks is not null)
            : "is not a date that can be read; write it like 2021-01-04 13:30:00";
        if (flaw is null)
            return ticks;
        table.Report(cell.Keep(), flaw);
        return null;
    }

    private long? UtcTicks(Stamp stamp, int line) =>
        stamp.UtcTicks(format.Order) + survey.Clocks.DayOf(line) * TimeSpan.TicksPerDay;

    private string? FlawOf(Stamp stamp, bool isInCalendar)
    {
        string MustBothHave(string part) =>
            Invariant($"and the time on line {survey.FirstClockTime!.Line} must both have {part}, or both have none");

        if (!isInCalendar && stamp.NeedsOrder)
            return $"is not a date when read {LogFormat.WordFor(format.Order)}, as the others are";
        if (!isInCalendar)
            return "is not in the calendar";
        if (stamp.HasDate != survey.FirstStamp.HasDate)
            return MustBothHave("a date");
        return stamp.Offset.HasValue != survey.FirstStamp.Offset.HasValue ? MustBothHave("an offset from UTC") : null;
    }

    private double? Bad(LogCell cell, string flaw)
    {
        table.Report(cell.Keep(), flaw);
        return null;
    }
}
