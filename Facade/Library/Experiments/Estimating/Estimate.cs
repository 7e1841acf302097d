namespace PureQueue;

/// <summary>A figure over replications, with its 95% interval.</summary>
public sealed record Estimate
{
    internal Estimate(int count, double mean)
    {
        Count = count;
        Mean = mean;
    }

    /// <summary>The replications in which the figure was defined.</summary>
    public int Count { get; }

    /// <summary>The estimate itself: a mean, a share or a quantile.</summary>
    public double Mean { get; }

    /// <summary>Its standard error; null with one replication.</summary>
    public double? StandardError { get; internal init; }

    /// <summary>The lower end of the interval; null with one replication.</summary>
    public double? Low { get; internal init; }

    /// <summary>The upper end of the interval; null with one replication, and for a time that no run had.</summary>
    public double? High { get; internal init; }

    /// <summary>
    /// Whether the figure is at its limit only because no run had an event that the model allows. The interval is then
    /// by the rule of three, and the standard error says nothing.
    /// </summary>
    public bool IsUnseen { get; internal init; }

    /// <summary>The distance to the further end of the interval.</summary>
    internal double? HalfWidth => Low is { } low && High is { } high ? Math.Max(Mean - low, high - Mean) : null;

    /// <summary>The half-width as a share of the mean; infinite where there is no interval to trust.</summary>
    internal double RelativeHalfWidth =>
        (IsUnseen ? null : HalfWidth) switch
        {
            null => double.PositiveInfinity,
            0 => 0,
            { } half => half / Math.Abs(Mean),
        };

    /// <summary>The mean and the distance to the further end of its interval, such as <c>3.21 ± 0.14</c>.</summary>
    public override string ToString() => Show(asPercent: false);

    /// <summary>The mean of the values that are defined, with Student's interval; null if there is none.</summary>
    internal static Estimate? Of(IEnumerable<double> values)
    {
        var known = values.Where(double.IsFinite).ToList();
        if (known.Count == 0)
            return null;
        if (known.Count == 1)
            return new(1, known[0]);

        // Averaging the differences from the first makes the mean of equal values exact.
        var mean = known[0] + known.Average(value => value - known[0]);
        var variance = known.Sum(value => (value - mean) * (value - mean)) / (known.Count - 1);
        var error = Math.Sqrt(variance / known.Count);
        var half = error * Student.Factor(known.Count - 1);
        return new(known.Count, mean)
        {
            StandardError = error,
            Low = mean - half,
            High = mean + half,
        };
    }

    /// <summary>This estimate with its interval cut to what the figure can be.</summary>
    internal Estimate Within(Interval range) =>
        this with
        {
            Low = Low < range.Low ? range.Low : Low,
            High = High > range.High ? range.High : High,
        };

    /// <summary>The one-sided confidence that the true value is at least, or at most, a bound.</summary>
    internal double? ConfidenceIn(double bound, bool isAtLeast)
    {
        if (IsUnseen || StandardError is not { } error)
            return null;
        var margin = isAtLeast ? Mean - bound : bound - Mean;

        // An interval that was widened on this side lowers the confidence to match.
        var reach = isAtLeast ? Mean - Low!.Value : High!.Value - Mean;
        var scale = Math.Max(error, reach / Student.Factor(Count - 1));
        if (scale == 0)
            return margin >= 0 ? 1 : 0;
        return Student.Cdf(Count - 1, margin / scale);
    }

    internal string Show(bool asPercent)
    {
        var mean = asPercent ? Figure.Percent(Mean)! : Figure.Show(Mean)!;
        if (IsUnseen)
            return Mean == 0 ? Invariant($"none in {Count:N0} runs") : Invariant($"{mean} in all {Count:N0} runs");
        // A spread this small is rounding.
        if (HalfWidth is not { } half || half <= 1e-11 * Math.Abs(Mean))
            return mean;

        return PlusOrMinus.Show(Mean, half, asPercent);
    }
}
