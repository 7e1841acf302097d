namespace PureQueue;

/// <summary>
/// Reads a log's times onto the model's clock. A cell that cannot be read is reported, and gives null.
/// </summary>
internal sealed class LogTimes(LogTable table, LogSurvey survey, LogFormat format)
{
    /// <summary>A number that is no time, with either decimal mark.</summary>
    public double? Number(LogCell cell) =>
        Numeral.Read(cell.Text, format.Mark) ?? Numeral.Read(cell.Text, format.Mark == '.' ? ',' : '.');

    public double? Arrival(LogCells cells)
    {
        var cell = cells[LogColumn.Arrival];
        if (cell.IsMissing)
            return Bad(cell, "is no arrival time; fill it in or remove the row");
        var date = survey.HasStamps ? (Ticks(cell) - format.OriginTicks) / format.TicksInUnit : PlainDate(cell);
        return date is < 0 or double.PositiveInfinity ? Bad(cell, "is before time 0; give an earlier --origin") : date;
    }

    /// <summary>The service time, if the row has one.</summary>
    public double? Service(LogCells cells) =>
        table.Has(LogColumn.Service)
            ? Length(cells[LogColumn.Service])
            : Between(cells[LogColumn.Start], cells[LogColumn.End]);

    private double? Length(LogCell cell)
    {
        if (cell.IsMissing)
            return null;
        var time = Numeral.Read(cell.Text, format.Mark) ?? Duration.Ticks(cell.Text) / format.TicksInUnit;
        return time switch
        {
            null => Bad(cell, "is not a number or a duration such as 0:04:30"),
            < 0 => Bad(cell, "is negative"),
            _ => time,
        };
    }

    private double? Between(LogCell start, LogCell end)
    {
        if (start.IsMissing || end.IsMissing)
            return null;
        var time = survey.HasStamps
            ? (Ticks(end) - Ticks(start)) / format.TicksInUnit
            : PlainDate(end) - PlainDate(start);
        return time is < 0 or double.PositiveInfinity ? Bad(end, "is before the start") : time;
    }

    private double? PlainDate(LogCell cell)
    {
        if (Numeral.Read(cell.Text, format.Mark) is { } number)
            return number - format.OriginNumber;
        var isStamp = Stamp.Read(cell.Text) is not null;
        return Bad(
            cell,
            isStamp
                ? "is a date among plain numbers; write all times one way"
                : "is not a number or a date that can be read"
        );
    }

    private long? Ticks(LogCell cell)
    {
        var stamp = Stamp.Read(cell.Text);
        var ticks = stamp?.UtcTicks(format.Order);
        var flaw = stamp is { } read
            ? FlawOf(read, isInCalendar: ticks is not null)
            : "is not a date that can be read; write it like 2021-01-04 13:30:00";
        if (flaw is null)
            return ticks;
        table.Report(cell.Keep(), flaw);
        return null;
    }

    private string? FlawOf(Stamp stamp, bool isInCalendar)
    {
        string MustBothHave(string part) =>
            Invariant($"and the time on line {survey.FirstClockTime!.Line} must both have {part}, or both have none");

        var order = format.Order == DateOrder.DayFirst ? "day-first" : "month-first";
        if (!isInCalendar && stamp.NeedsOrder)
            return $"is not a date when read {order}, as the others are";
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
