namespace PureQueue;

/// <summary>How the replications of an experiment make one figure.</summary>
public enum Average
{
    /// <summary>
    /// Each customer counts once: a mean or a share is a total over a total, and a quantile is that of all runs
    /// together.
    /// </summary>
    Customers,

    /// <summary>
    /// Each run counts once: the mean of the runs' own figures, which many papers report. In short runs it is biased.
    /// </summary>
    Runs,
}

/// <summary>
/// An estimate from all runs together, with how far each run pulls it. The runs are resampled by leaving out one at a
/// time, as in the jackknife, so a result needs no random numbers.
/// </summary>
/// <param name="Estimate">The estimate.</param>
/// <param name="Pulls">
/// For each run, its pseudo-value less the estimate. The error of the estimate is like their mean.
/// </param>
internal sealed record Pooled(Estimate Estimate, double[] Pulls)
{
    // A few runs show less skew than there is, most of all when they lack the rare bad run that the interval must allow
    // for.
    private const double SkewMargin = 2;

    /// <summary>
    /// Whether it is a quantile that may or may not be zero. Its errors then need not cancel another's.
    /// </summary>
    public bool IsAtKink { get; init; }

    /// <summary>A total over a total, from each run's own ratio and its denominator; null if no run has one.</summary>
    public static Pooled? Ratio(double[] values, double[] weights)
    {
        bool IsKnown(int run) => double.IsFinite(values[run]) && weights[run] > 0;

        // Averaging the differences from the first makes the mean of equal values exact.
        var known = 0;
        var first = 0.0;
        var total = 0.0;
        var excess = 0.0;
        for (var run = 0; run < values.Length; run++)
        {
            if (!IsKnown(run))
                continue;
            if (known == 0)
                first = values[run];
            known++;
            total += weights[run];
            excess += weights[run] * (values[run] - first);
        }
        if (known == 0)
            return null;

        var mean = first + excess / total;
        var pulls = new double[values.Length];
        for (var run = 0; run < values.Length; run++)
        {
            if (IsKnown(run) && weights[run] < total)
                pulls[run] = (values.Length - 1) * weights[run] * (values[run] - mean) / (total - weights[run]);
        }
        return Around(mean, known, pulls);
    }

    /// <summary>
    /// Student's interval, lengthened on the side of the runs' longer tail by the first term of its Cornish–Fisher
    /// expansion. Waits are so skewed that the plain interval is too often too low.
    /// </summary>
    public static Pooled Around(double mean, int count, double[] pulls)
    {
        if (count < 2)
            return new(new(count, mean), pulls);
        var (spread, skew) = Shape.Of(pulls);
        var error = spread / Math.Sqrt(pulls.Length);
        var factor = Student.Factor(count - 1);
        var tail = SkewMargin * skew * (2 * factor * factor + 1) / (6 * Math.Sqrt(pulls.Length));
        var estimate = new Estimate(count, mean)
        {
            StandardError = error,
            Low = mean - error * (factor + Math.Max(0, -tail)),
            High = mean + error * (factor + Math.Max(0, tail)),
        };
        return new(estimate, pulls);
    }

    /// <summary>This estimate less another, paired run by run.</summary>
    public Estimate Less(Pooled other)
    {
        var count = Math.Min(Estimate.Count, other.Estimate.Count);
        var paired = Around(
            Estimate.Mean - other.Estimate.Mean,
            count,
            [.. Pulls.Zip(other.Pulls, (own, theirs) => own - theirs)]
        ).Estimate;
        if (count < 2 || !(IsAtKink || other.IsAtKink))
            return paired;
        return paired with { Low = Estimate.Low - other.Estimate.High, High = Estimate.High - other.Estimate.Low };
    }

    /// <summary>The standard deviation and the skewness of some numbers.</summary>
    private readonly record struct Shape(double Spread, double Skew)
    {
        public static Shape Of(double[] numbers)
        {
            var centre = numbers.Average();
            var squares = 0.0;
            foreach (var number in numbers)
                squares += (number - centre) * (number - centre);
            var spread = Math.Sqrt(squares / (numbers.Length - 1));
            if (!(spread > 0))
                return new(spread, Skew: 0);

            var cubes = 0.0;
            foreach (var number in numbers)
            {
                var standardised = (number - centre) / spread;
                cubes += standardised * standardised * standardised;
            }
            return new(spread, cubes / numbers.Length);
        }
    }
}
