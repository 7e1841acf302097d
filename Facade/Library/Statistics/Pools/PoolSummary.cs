namespace PureQueue;

/// <summary>The figures of one pool. What is undefined is null.</summary>
public sealed class PoolSummary
{
    internal PoolSummary(string name, PoolSums sums, double span)
    {
        Name = name;
        Sums = sums;
        Span = span;
    }

    /// <summary>The pool's name.</summary>
    public string Name { get; }

    /// <summary>The time average of the units that were taken.</summary>
    public double? MeanInUse => NodeSummary.Ratio(Sums.InUse, Span);

    /// <summary>
    /// The time for which units were taken, over the time for which they were there, overtime included. An infinite
    /// pool has none.
    /// </summary>
    public double? Utilisation => NodeSummary.Ratio(Math.Min(Sums.InUse, TimeAvailable), TimeAvailable);

    /// <summary>The total time for which units were taken beyond the level.</summary>
    public double Overtime => Sums.Overtime;

    /// <summary>The mean wait of the services that took it, at whichever node.</summary>
    public double? MeanWait => NodeSummary.Ratio(Sums.Wait, Sums.Services);

    /// <inheritdoc cref="NodeSummary.Periods"/>
    public ImmutableArray<PoolPeriodSummary> Periods { get; internal init; } = [];

    /// <summary>
    /// The share of the time with 0, 1, 2, ... in use; empty without <see cref="SimulationOptions.KeepOccupancy"/>.
    /// </summary>
    public ImmutableArray<double> Occupancy { get; internal init; } = [];

    /// <summary>The figures by their keys in JSON.</summary>
    internal static ImmutableArray<FigureOf<PoolSummary>> Figures { get; } =
    [
        new("meanInUse", pool => pool.MeanInUse) { Weight = pool => pool.Span },
        new("utilisation", pool => pool.Utilisation) { Weight = pool => pool.TimeAvailable },
        new("overtime", pool => pool.Overtime),
        new("meanWait", pool => pool.MeanWait) { Weight = pool => pool.Sums.Services },
    ];

    internal PoolSums Sums { get; }

    internal double Span { get; }

    /// <summary>The name and the figures.</summary>
    public override string ToString() => Listing.Figures(Name, Figures.Select(figure => (figure.Key, figure.Of(this))));

    private double TimeAvailable => Sums.Level + Sums.Overtime;
}

/// <summary>A pool's figures in one period, or in that period of every cycle together.</summary>
public sealed class PoolPeriodSummary
{
    internal PoolPeriodSummary(double from, double to, PoolSummary figures)
    {
        From = from;
        To = to;
        Figures = figures;
    }

    /// <inheritdoc cref="PeriodSummary.From"/>
    public double From { get; }

    /// <inheritdoc cref="PeriodSummary.To"/>
    public double To { get; }

    /// <summary>The visits that began in it, and ended with a service that took the pool.</summary>
    public long Arrived => Figures.Sums.Services;

    /// <summary>The pool's mean level; null if it was infinite.</summary>
    public double? Size =>
        double.IsFinite(Figures.Sums.Level) ? NodeSummary.Ratio(Figures.Sums.Level, Figures.Span) : null;

    /// <summary>The figures.</summary>
    public PoolSummary Figures { get; }

    /// <summary>The figures by their keys in JSON.</summary>
    internal static ImmutableArray<FigureOf<PoolPeriodSummary>> AllFigures { get; } =
    [
        new("arrived", period => period.Arrived),
        new("size", period => period.Size) { Weight = period => period.Figures.Span },
        .. PoolSummary.Figures.Select(figure => figure.Through<PoolPeriodSummary>(period => period.Figures)),
    ];
}
