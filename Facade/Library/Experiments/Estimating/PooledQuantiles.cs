namespace PureQueue;

/// <summary>
/// Quantiles of the times of all runs together. The share of times above a quantile is a ratio, whose interval comes
/// from resampling whole runs. It is carried back to times through the pooled distribution, as Woodruff did.
/// </summary>
internal sealed class PooledQuantiles
{
    // A tail that this many runs share is carried on twice as far. The coverage benchmark is what sets it.
    private const double FewRuns = 4;

    private readonly Histogram all;
    private readonly double[] counts;

    // For each share, how many times each run has above its quantile.
    private readonly Dictionary<double, double[]> tails;

    /// <param name="runs">
    /// The runs' times. They are gone through twice, so that they need not all be unpacked at once.
    /// </param>
    /// <param name="shares">The quantiles that are wanted.</param>
    public PooledQuantiles(IReadOnlyList<Histogram> runs, double[] shares)
    {
        foreach (var run in runs)
            all.Add(run);

        var quantiles = Array.ConvertAll(shares, share => all.Quantile(share) ?? 0);
        counts = new double[runs.Count];
        tails = shares.ToDictionary(share => share, _ => new double[runs.Count]);
        for (var number = 0; number < runs.Count; number++)
        {
            var run = runs[number];
            counts[number] = run.Count;
            for (var i = 0; i < shares.Length; i++)
                tails[shares[i]][number] = run.CountAbove(quantiles[i]);
        }
    }

    public Pooled? At(double share)
    {
        if (all.Quantile(share) is not { } quantile)
            return null;
        var inTail = tails[share];
        var above = Pooled.Ratio([.. inTail.Zip(counts, (some, count) => some / count)], counts)!;
        if (above.Estimate.Count < 2)
            return new(new(1, quantile), above.Pulls);

        var interval = IntervalOf(quantile, tail: 1 - share, above.Estimate, EffectiveRuns(inTail));

        // The standard error, and a run's pull on a difference, follow from the longer side.
        var reach = above.Estimate.StandardError!.Value * Student.Factor(above.Estimate.Count - 1);
        var timePerShare = reach > 0 ? Math.Max(interval.High - quantile, quantile - interval.Low) / reach : 0;

        // Within one bucket nothing more is known, and the times may well all be at one point of it.
        var bucket = all.BucketOf(quantile);
        var isInBucket = interval.Low >= bucket.Low && interval.High <= bucket.High;
        var estimate = new Estimate(above.Estimate.Count, quantile)
        {
            StandardError = above.Estimate.StandardError * timePerShare,
            Low = Math.Min(quantile, isInBucket ? bucket.Low : interval.Low),
            High = Math.Max(quantile, isInBucket ? bucket.High : interval.High),
        };
        return new(estimate, [.. above.Pulls.Select(pull => pull * timePerShare)])
        {
            IsAtKink = estimate is { Low: 0, High: > 0 },
        };
    }

    /// <summary>How many runs, each with an equal part, would share a total as evenly as these do.</summary>
    private static double EffectiveRuns(double[] parts) => Math.Pow(parts.Sum(), 2) / parts.Sum(part => part * part);

    /// <summary>
    /// If the true tail is some times heavier than the one seen, the true quantile is that much further out in it.
    /// </summary>
    private Interval IntervalOf(double quantile, double tail, Estimate above, double runsInTail)
    {
        if (above.Mean == 0 || above.StandardError < 1e-12)
            return new(quantile, quantile);
        var heavier = above.High!.Value / above.Mean;

        // A share cannot fall to nothing, so a long way down its interval is taken in logarithms.
        var fall = 1 - above.Low!.Value / above.Mean;
        var lighter = Math.Max(1 - fall, Math.Exp(-fall) / 2);

        // Runs that happen to be light also lack the far times, so the tail is carried on as an exponential one, and
        // the further for resting on few runs.
        var inner = Math.Min(1, 8 * tail);
        var decay = (quantile - TimeAbove(inner)) / Math.Log(inner / tail) * (1 + FewRuns / runsInTail);
        return new(
            TimeAbove(tail / lighter),
            Math.Max(TimeAbove(tail / heavier), quantile + decay * Math.Log(heavier))
        );
    }

    private double TimeAbove(double tail) => all.Quantile(Math.Max(0, 1 - tail))!.Value;
}
