namespace PureQueue;

/// <summary>Which visits are in a run's figures, when it has a warm-up.</summary>
public enum Visits
{
    /// <summary>Those that end after the warm-up. Long and short ones are counted alike.</summary>
    Ended,

    /// <summary>Those that also began after it, as Ciw's users filter. This leaves out long ones.</summary>
    Began,
}

/// <summary>What a run measures, from options that do not contradict each other.</summary>
internal sealed class Gauges
{
    // Dates carry a rounding error in proportion to their size, which their differences inherit.
    private const double RelativeSlack = 1e-14;

    public readonly double WarmUp;
    public readonly Visits Visits;
    public readonly double? TargetWait;
    public readonly double? ShortWait;
    public readonly double? TargetTimeInSystem;
    public readonly PeriodGrid? Periods;
    public readonly bool KeepsOccupancy;

    /// <inheritdoc cref="SimulationOptions.IsFromRelease1"/>
    public readonly bool IsFromRelease1;

    /// <exception cref="InputException">The options contradict each other.</exception>
    public Gauges(SimulationOptions options)
    {
        if (options is { ShortWait: not null, TargetWait: null })
            throw new InputException("--short-wait has no effect without --within");
        if (options is { Cycle: not null, PeriodLength: null })
            throw new InputException("--cycle has no effect without --periods");
        WarmUp = options.WarmUp;
        Visits = options.Visits ?? (options.Source.IsCiw ? Visits.Began : Visits.Ended);
        TargetWait = options.TargetWait;
        ShortWait = options.ShortWait;
        TargetTimeInSystem = options.TargetTimeInSystem;
        Periods = options.PeriodLength is { } length ? PeriodGrid.Of(length, options.Cycle) : null;
        KeepsOccupancy = options.KeepOccupancy;
        IsFromRelease1 = options.IsFromRelease1;
    }

    /// <summary>Whether something that began at one date, and was settled at another, is in the figures.</summary>
    public bool Counts(double began, double settled) => (Visits == Visits.Began ? began : settled) >= WarmUp;

    /// <summary>
    /// The period of a visit: the one in which it entered, or the last if that was after the closing. It is null if
    /// there is none.
    /// </summary>
    public int? PeriodOfVisit(double entered, double? closing)
    {
        // A period that is never seen again would get only the long visits from before the warm-up.
        if (Periods is null || (Periods.InCycle is null && entered < WarmUp))
            return null;
        return Periods.InCycle is null && entered >= closing
            ? Periods.CountUntil(closing.Value) - 1
            : Periods.IndexOf(entered);
    }

    /// <summary>Whether a time that was measured at this date is within a limit, but for rounding.</summary>
    public bool IsWithin(double time, double limit, double now) => time <= limit + (IsFromRelease1 ? 0 : SlackAt(now));

    /// <summary>The rounding error of a time that is measured at a date.</summary>
    public static double SlackAt(double now) => RelativeSlack * now;
}
