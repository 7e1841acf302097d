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

    /// <summary>How dates that are plain numbers are read.</summary>
    public PlainDates Plain { get; private init; } = new();

    /// <summary>Time 0 in words, if the log has dates or times of day.</summary>
    public string? Zero { get; private init; }

    /// <exception cref="InputException">Something is ambiguous that an option must settle.</exception>
    public static LogFormat Settle(LogTable table, LogSurvey survey, LogOptions options, LogUse use)
    {
        var mark = options.DecimalMark ?? survey.Mark ?? UsualMark(table, survey);
        var order = options.DateOrder ?? OnlyOrder(table, survey);
        CheckTimeUnit(table, survey, options);
        CheckLengths(table, options);
        survey.Clocks.Tell(table.Remarks);
        if (survey.ShortDuration is { } duration)
            table.Remarks.Notes.Add(
                $"durations such as \"{duration.Text}\" are read as hours and minutes; for minutes and seconds, put :min after the header in --column"
            );

        var format = new LogFormat(mark, order, options.TimeUnit?.Ticks);
        if (!survey.HasStamps)
        {
            var plain = PlainDates.Settle(table, survey.ArrivalsRead(mark), options, use);
            return format with { Plain = plain, Zero = plain.Zero is { } zero ? CellText.Of(zero) : null };
        }

        var origin = Origin(survey, options, order, use);
        table.Remarks.Notes.Add($"time 0 is {Show(origin, like: survey.FirstStamp)}, {WhyOrigin(options, use)}");
        return format with { OriginTicks = origin.UtcTicks, Zero = Show(origin, like: survey.FirstStamp) };
    }

    public static string WhyOrigin(LogOptions options, LogUse use)
    {
        var usual = use == LogUse.Fit ? "the midnight before the earliest arrival" : "the earliest arrival";
        return options.Origin is null ? $"{usual}; --origin sets another" : "as --origin says";
    }

    public static string WordFor(DateOrder order) =>
        Spec.Keyword(order).Replace("First", "-first", StringComparison.Ordinal);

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

    /// <summary>
    /// A year of two digits may come first too. That is asked about if it would bring the dates closer together.
    /// </summary>
    private static DateOrder OnlyOrder(LogTable table, LogSurvey survey)
    {
        var order = survey.Order ?? DateOrder.DayFirst;
        var usual = survey.ArrivalsRead(order);
        var yearFirst = survey.ArrivalsRead(DateOrder.YearFirst);
        if (yearFirst.Misfits == 0 && (yearFirst.Span < usual.Span || usual.Misfits > 0))
            throw Unsettled(
                table,
                survey.FirstClockTime!,
                "could start or end with its year; give --date-order year-first, day-first or month-first"
            );

        const string doubt = "could be day-first or month-first, and no other date shows which";
        if (survey is { Order: null, AmbiguousDate: { } date })
            throw Unsettled(table, date, $"{doubt}; give --date-order day-first or --date-order month-first");
        return order;
    }

    private static void CheckTimeUnit(LogTable table, LogSurvey survey, LogOptions options)
    {
        const string needed = "so the model's unit of time is needed; give --time-unit s, min, h or d";
        if (options.TimeUnit is not null)
            return;
        if (
            survey.FirstClockTime is { } time
            && (survey.HasStamps || time.Column is LogColumn.Service or LogColumn.Wait)
        )
            throw Unsettled(table, time, $"is a clock time, {needed}");
        if (
            Enum.GetValues<LogColumn>()
                .Select(column => table.Columns[column])
                .Concat(table.Columns.Attributes.Values)
                .Any(source => source?.Unit is not null)
        )
            throw table.Remarks.Refusal($"a column is given a unit, {needed}");
    }

    /// <summary>
    /// Plain numbers are in the model's unit unless the options say otherwise, which a header may contradict.
    /// </summary>
    private static void CheckLengths(LogTable table, LogOptions options)
    {
        foreach (
            var column in new[] { LogColumn.Service, LogColumn.Wait }.Where(column =>
                table.Columns[column] is { Unit: null }
            )
        )
        {
            var header = table.Columns.HeaderOf(column);
            if (
                ColumnSource.UnitNamedBy(header) is not { } named
                || options.TimeUnit is null
                || named.Length == options.TimeUnit
            )
                continue;
            table.Remarks.Warnings.Add(
                $"the numbers of \"{header}\" are taken to be in the model's unit of time, although the header names another; "
                    + $"give --column \"{Spec.Keyword(column)}={header}:{named.Symbol}\""
            );
        }

        var dateUnit = table.Columns[LogColumn.Arrival]!.Unit;
        if (
            new[] { LogColumn.Start, LogColumn.End }.Any(column =>
                table.Columns[column]?.Unit is { } unit && unit != dateUnit
            )
        )
            throw table.Remarks.Refusal(
                "a start and an end are in the unit of the arrivals; give that unit to --column arrival"
            );
    }

    private static InputException Unsettled(LogTable table, KeptCell cell, string doubt)
    {
        table.Remarks.Report(table.ProblemOf(cell, doubt));
        return table.Remarks.Reported();
    }

    private static Instant Origin(LogSurvey survey, LogOptions options, DateOrder order, LogUse use)
    {
        var arrivals = survey.ArrivalsRead(order);
        var earliest = (survey.Clocks.PassesMidnight ? arrivals.EarliestOverMidnights : arrivals.Earliest) ?? default;
        if (options.Origin is not null)
            return earliest with { UtcTicks = ReadOrigin(options, survey, order, earliest.Offset) };
        var sinceMidnight = (earliest.UtcTicks + earliest.Offset) % TimeSpan.TicksPerDay;
        return use == LogUse.Fit ? earliest with { UtcTicks = earliest.UtcTicks - sinceMidnight } : earliest;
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
            || stamp.LocalTicks(order == DateOrder.YearFirst ? order : stamp.Order ?? order) is not { } local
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
