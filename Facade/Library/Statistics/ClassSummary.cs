namespace PureQueue;

/// <summary>One class's figures for the whole network. What is undefined is null.</summary>
public sealed record ClassSummary
{
    private readonly Histogram times;

    internal ClassSummary(string name, JourneyTotals totals, Gauges gauges)
    {
        Name = name;
        Completed = totals.Completed;
        MeanTimeInSystem = NodeSummary.Ratio(totals.Time, totals.Completed);
        CompletedWithin = totals.InTarget.Share;
        Judged = totals.InTarget.Known;
        times = gauges.IsFromRelease1 ? default : totals.Times;
    }

    /// <summary>The class's name.</summary>
    public string Name { get; }

    /// <summary>Those who completed, of the customers who count.</summary>
    public long Completed { get; }

    /// <summary>Their mean time from arriving to completing.</summary>
    public double? MeanTimeInSystem { get; }

    /// <summary>
    /// The share who complete within <see cref="SimulationOptions.TargetTimeInSystem"/>. Those who are lost are misses,
    /// and so is anyone still present after that time.
    /// </summary>
    public double? CompletedWithin { get; }

    internal static FigureOf<ClassSummary> Mean { get; } =
        new("meanTimeInSystem", cls => cls.MeanTimeInSystem) { Weight = cls => cls.Completed };

    /// <summary>The figures after the mean, by their keys in JSON.</summary>
    internal static ImmutableArray<FigureOf<ClassSummary>> Spread { get; } =
    [
        .. NodeFigures.Percentiles.Select(percent => new FigureOf<ClassSummary>(
            Invariant($"timeInSystemP{percent}"),
            cls => cls.TimeInSystemQuantile(percent / 100.0)
        )
        {
            Quantile = percent / 100.0,
        }),
        new("completedWithin", cls => cls.CompletedWithin) { Weight = cls => cls.Judged },
    ];

    internal static ImmutableArray<FigureOf<ClassSummary>> Figures { get; } =
    [new("completed", cls => cls.Completed), Mean, .. Spread];

    internal Histogram Times => times;

    private long Judged { get; }

    /// <summary>
    /// The time in the system that this share of those who completed did not exceed, to within about 3%.
    /// </summary>
    public double? TimeInSystemQuantile(double share) =>
        times.Quantile(Require.Valid(share, Require.Probability(share)));

    /// <summary>Whether the figures are the same.</summary>
    public bool Equals(ClassSummary? other) =>
        Name == other?.Name && Figures.All(figure => figure.Of(this) == figure.Of(other));

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Name, Completed, MeanTimeInSystem);
}
