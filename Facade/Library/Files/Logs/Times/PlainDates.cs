namespace PureQueue;

/// <summary>How a log's dates that are plain numbers go onto the model's clock.</summary>
/// <param name="Origin">The number that is time 0.</param>
/// <param name="Scale">The model's units in one of theirs.</param>
internal sealed record PlainDates(double Origin = 0, double Scale = 1)
{
    // The Unix times of the years 1990 to 2100.
    private const double FirstUnixSecond = 6.3e8;
    private const double LastUnixSecond = 4.1e9;

    // So long a wait for the first customer, beside the span of the log, is more likely a date than a time.
    private const double FarFromZero = 10;

    private static readonly UnixUnit[] UnixUnits =
    [
        new("seconds", 1),
        new("milliseconds", 1e3),
        new("microseconds", 1e6),
        new("nanoseconds", 1e9),
    ];

    /// <summary>The date that is time 0, if the numbers are Unix times.</summary>
    public DateTime? Zero { get; private init; }

    /// <exception cref="InputException">The origin cannot be read.</exception>
    public static PlainDates Settle(LogTable table, NumberRange arrivals, LogOptions options, LogUse use)
    {
        var unit = table.Columns[LogColumn.Arrival]!.Unit;
        var unix = Array.Find(UnixUnits, each =>
            arrivals.Least >= FirstUnixSecond * each.InSecond && arrivals.Greatest <= LastUnixSecond * each.InSecond
        );
        if (unix is not null && !table.Has(LogColumn.RecordType))
            return OfUnixTimes(unix, arrivals.Least, table.Remarks, options, use);

        var origin = options.Origin is null
            ? 0
            : Numeral.Read(options.Origin, '.')
                ?? throw table.Remarks.Refusal(
                    $"has plain numbers for times, so --origin must be a number too, not \"{options.Origin}\""
                );
        var span = arrivals.Greatest - arrivals.Least;
        if (options is { TimeUnit: not null, HasModelsUnit: false } && unit is null && !table.HasLengthsInOtherUnits)
        {
            table.Remarks.Warnings.Add(
                "its dates are plain numbers, which are used as they are, whatever --time-unit says; "
                    + "give their unit as in --column arrival=HEADER:s, which for a spreadsheet's serial dates is d"
            );
        }
        else if (options.Origin is null && use == LogUse.Run && span > 0 && arrivals.Least > FarFromZero * span)
        {
            table.Remarks.Warnings.Add(
                Invariant(
                    $"the first arrival is at {arrivals.Least}, and the figures count the empty time before it; --origin {arrivals.Least} leaves that out"
                )
            );
        }

        return new(origin, unit / options.TimeUnit ?? 1);
    }

    public double OnClock(double number) => (number - Origin) * Scale;

    private static PlainDates OfUnixTimes(
        UnixUnit unit,
        double earliest,
        LogRemarks remarks,
        LogOptions options,
        LogUse use
    )
    {
        var origin = use == LogUse.Fit ? earliest - earliest % (TimeSpan.SecondsPerDay * unit.InSecond) : earliest;
        if (options.Origin is not null)
        {
            var ticks = Stamp.Read(options.Origin) is { HasDate: true, IsAmbiguous: false } stamp
                ? stamp.UtcTicks(stamp.Order ?? DateOrder.DayFirst)
                : null;
            origin = Numeral.Read(options.Origin, '.')
                ?? (ticks - DateTime.UnixEpoch.Ticks) / (double)TimeSpan.TicksPerSecond * unit.InSecond
                ?? throw new InputException(
                    $"--origin \"{options.Origin}\" cannot be read for this log; write it like 2021-01-04 08:00"
                );
        }

        var zero = DateTime.UnixEpoch.AddSeconds(Math.Clamp(origin / unit.InSecond, 0, LastUnixSecond));
        remarks.Notes.Add(
            $"the dates are Unix times in {unit.Name}; time 0 is {CellText.Of(zero)} UTC, {LogFormat.WhyOrigin(options, use)}"
        );
        if (options.TimeUnit is null)
            remarks.Warnings.Add(
                $"the model's unit of time is taken to be {unit.Name}, as the dates are; --time-unit says otherwise"
            );
        return new(origin, 1 / unit.InSecond / options.TimeUnit?.TotalSeconds ?? 1) { Zero = zero };
    }

    private sealed record UnixUnit(string Name, double InSecond);
}
