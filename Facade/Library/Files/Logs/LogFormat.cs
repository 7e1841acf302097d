namespace PureQueue;

/// <summary>
/// How a log writes its numbers and dates. It is decided from the whole file, so that no row is read by a guess.
/// </summary>
/// <param name="Mark">The decimal mark.</param>
/// <param name="Order">The order of day and month.</param>
/// <param name="TicksInUnit">The model's unit of time, if it was given.</param>
internal sealed record LogFormat(char Mark, DateOrder Order, double? TicksInUnit)
{
    /// <summary>Time 0, for a log of timestamps.</summary>
    public long OriginTicks { get; private init; }

    /// <summary>Time 0, for a log of plain numbers.</summary>
    public double OriginNumber { get; private init; }

    /// <exception cref="InputException">Something is ambiguous that an option must settle.</exception>
    public static LogFormat Settle(LogTable table, LogSurvey survey, LogOptions options)
    {
        var mark = options.DecimalMark ?? survey.Mark ?? UsualMark(table, survey);
        var order = options.DateOrder ?? survey.Order ?? AnyOrder(table, survey);
        CheckTimeUnit(table, survey, options);
        if (survey.ShortDuration is { } duration)
            table.Remarks.Notes.Add($"durations such as \"{duration.Text}\" are read as hours and minutes");

        var format = new LogFormat(mark, order, options.TimeUnit?.Ticks);
        if (survey.HasStamps)
            return format with { OriginTicks = SettleOrigin(table.Remarks, survey, options, order) };
        if (options.Origin is null)
            return format;
        var origin = Numeral.Read(options.Origin, '.')
            ?? throw table.Remarks.Refusal(
                $"has plain numbers for times, so --origin must be a number too, not \"{options.Origin}\""
            );
        return format with { OriginNumber = origin };
    }

    /// <summary>
    /// 1.234 in a file parted by commas or tabs, and 1,234 in one parted by semicolons, are as such files write
    /// decimals.
    /// </summary>
    private static char UsualMark(LogTable table, LogSurvey survey)
    {
        const string doubt = "could have decimals or thousands, and no other number shows which";
        var usual = table.Header is { Separator: ';', Names.Length: > 1 } ? ',' : '.';
        if (survey.AmbiguousNumber is { } number && !number.Text.Contains(usual))
            throw Unsettled(table, number, $"{doubt}; give --decimal point or --decimal comma");
        return usual;
    }

    private static DateOrder AnyOrder(LogTable table, LogSurvey survey)
    {
        const string doubt = "could be day-first or month-first, and no other date shows which";
        if (survey.AmbiguousDate is { } date)
            throw Unsettled(table, date, $"{doubt}; give --date-order day-first or --date-order month-first");
        return DateOrder.DayFirst;
    }

    private static void CheckTimeUnit(LogTable table, LogSurvey survey, LogOptions options)
    {
        if (
            options.TimeUnit is null
            && survey.FirstClockTime is { } time
            && (survey.HasStamps || time.Column == LogColumn.Service)
        )
            throw Unsettled(
                table,
                time,
                "is a clock time, so the model's unit of time is needed; give --time-unit s, min, h or d"
            );
        if (options.TimeUnit is null || survey.HasStamps)
            return;
        table.Remarks.Warnings.Add(
            "its dates are plain numbers, which are used as they are, whatever --time-unit says; "
                + "if they are a spreadsheet's serial dates, format them as dates and save it again"
        );
    }

    private static InputException Unsettled(LogTable table, KeptCell cell, string doubt)
    {
        table.Report(cell, doubt);
        return table.Remarks.Reported();
    }

    private static long SettleOrigin(LogRemarks remarks, LogSurvey survey, LogOptions options, DateOrder order)
    {
        var origin = survey.EarliestArrival(order) ?? default;
        if (options.Origin is not null)
            origin = origin with { UtcTicks = ReadOrigin(options, survey, order, origin.Offset) };
        var reason = options.Origin is null ? "the earliest arrival; --origin sets another" : "as --origin says";
        remarks.Notes.Add($"time 0 is {Show(origin, like: survey.FirstStamp)}, {reason}");
        return origin.UtcTicks;
    }

    /// <summary>An origin without an offset is in the log's local time at its first arrival.</summary>
    private static long ReadOrigin(LogOptions options, LogSurvey survey, DateOrder order, long localOffset)
    {
        var like = survey.FirstStamp;
        var origin = Stamp.Read(options.Origin);
        if (origin is { IsAmbiguous: true } && (options.DateOrder ?? survey.Order) is null)
            throw new InputException(
                $"--origin \"{options.Origin}\" could be day-first or month-first; write it like 2021-01-04"
            );
        if (
            origin is not { } stamp
            || stamp.HasDate != like.HasDate
            || stamp.LocalTicks(stamp.Order ?? order) is not { } local
        )
        {
            var example = like.HasDate ? "2021-01-04 08:00" : "08:00";
            throw new InputException(
                $"--origin \"{options.Origin}\" cannot be read for this log; write it like {example}"
            );
        }

        return like.Offset is null ? local : local - (stamp.Offset ?? localOffset);
    }

    private static string Show(Instant instant, Stamp like)
    {
        var local = new DateTime(
            Math.Clamp(instant.UtcTicks + instant.Offset, 0, DateTime.MaxValue.Ticks),
            DateTimeKind.Unspecified
        );
        var shown = local.ToString(
            like.HasDate ? "yyyy-MM-dd HH:mm:ss.FFFFFFF" : "HH:mm:ss.FFFFFFF",
            CultureInfo.InvariantCulture
        );
        var sign = instant.Offset < 0 ? '-' : '+';
        return like.Offset is null ? shown : Invariant($"{shown} {sign}{TimeSpan.FromTicks(instant.Offset):hh\\:mm}");
    }
}
