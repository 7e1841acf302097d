namespace PureQueue;

/// <summary>How a <see cref="Simulation"/> starts, and what it gathers.</summary>
public sealed record SimulationOptions
{
    /// <summary>Where the draws come from; by default the keyed source with seed 0.</summary>
    public RandomSource Source { get; init; } = RandomSource.Keyed(0);

    /// <summary>
    /// The date from which the summary counts.
    /// </summary>
    public double WarmUp
    {
        get;
        init => field = Require.Valid(value, Require.NonNegative(value, nameof(WarmUp)));
    }

    /// <summary>
    /// Which visits count; by default those that ended after the warm-up, or with Ciw's source those that began after
    /// it.
    /// </summary>
    public Visits? Visits
    {
        get;
        init => field = Require.Valid(value, Require.Defined(value, nameof(Visits)));
    }

    /// <summary>The wait against which <see cref="NodeSummary.ServedWithin"/> is counted.</summary>
    public double? TargetWait
    {
        get;
        init => field = Require.Valid(value, Require.NonNegative(value ?? 0, nameof(TargetWait)));
    }

    /// <summary>Those who renege within this wait are left out of <see cref="NodeSummary.ServedWithin"/>.</summary>
    public double? ShortWait
    {
        get;
        init => field = Require.Valid(value, Require.NonNegative(value ?? 0, nameof(ShortWait)));
    }

    /// <summary>The time against which <see cref="Summary.CompletedWithin"/> is counted.</summary>
    public double? TargetTimeInSystem
    {
        get;
        init => field = Require.Valid(value, Require.NonNegative(value ?? 0, nameof(TargetTimeInSystem)));
    }

    /// <summary>
    /// The length of each of <see cref="NodeSummary.Periods"/>, which start at time 0. There may be 5,000.
    /// </summary>
    public double? PeriodLength
    {
        get;
        init => field = Require.Valid(value, Require.Positive(value ?? 1, nameof(PeriodLength)));
    }

    /// <summary>A whole number of periods, such as a day, after which they are folded onto the first ones.</summary>
    public double? Cycle
    {
        get;
        init => field = Require.Valid(value, Require.Positive(value ?? 1, nameof(Cycle)));
    }

    /// <summary>Whether to gather <see cref="NodeSummary.Occupancy"/>.</summary>
    public bool KeepOccupancy { get; init; }

    /// <summary>
    /// Whether <see cref="Simulation.Records"/> holds every record; the default. Without them memory does not grow with
    /// the run.
    /// </summary>
    public bool KeepRecords { get; init; } = true;

    /// <summary>What <see cref="Simulation.Tracking"/> follows, if anything.</summary>
    public Tracker? Tracker { get; init; }

    /// <summary>Whether the tracker keeps every change, which probabilities over any window need.</summary>
    public bool KeepHistory { get; init; }

    /// <summary>Customers who take the place of the model's own.</summary>
    public ArrivalLog? Log { get; init; }

    /// <summary>
    /// The number present beyond which the run fails, before it exhausts the memory; by default 10 million.
    /// </summary>
    public int MaxPresent
    {
        get;
        init => field = Require.Valid(value, Require.Positive(value, nameof(MaxPresent)));
    } = Plan.DefaultMaxPresent;

    /// <summary>
    /// Whether the run goes on with sums that release 1.0 began, and so with its meanings: only visits that began after
    /// the warm-up are in any count, and only those that ended are judged by the target.
    /// </summary>
    internal bool IsFromRelease1 { get; init; }

    internal SimulationOptions AsRelease1() => this with { Visits = PureQueue.Visits.Began, IsFromRelease1 = true };
}
