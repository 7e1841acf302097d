namespace PureQueue;

/// <summary>How a <see cref="Simulation"/> starts, and what it gathers.</summary>
public sealed record SimulationOptions
{
    /// <summary>Where the draws come from; by default the keyed source with seed 0.</summary>
    public RandomSource Source { get; init; } = RandomSource.Keyed(0);

    /// <summary>
    /// Visits that begin before this date are left out of the summary, and its time averages start here.
    /// </summary>
    public double WarmUp
    {
        get;
        init => field = Require.Valid(value, Require.NonNegative(value, nameof(WarmUp)));
    }

    /// <summary>The wait against which <see cref="NodeSummary.ServedWithin"/> is counted.</summary>
    public double? TargetWait
    {
        get;
        init => field = Require.Valid(value, Require.NonNegative(value ?? 0, nameof(TargetWait)));
    }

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
}
