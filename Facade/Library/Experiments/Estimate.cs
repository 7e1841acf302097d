using MathNet.Numerics.Distributions;

namespace PureQueue;

/// <summary>The mean of a figure over replications, with its 95% Student interval.</summary>
public sealed record Estimate
{
    private Estimate(int count, double mean, double? error) => (Count, Mean, StandardError) = (count, mean, error);

    /// <summary>The replications in which the figure was defined.</summary>
    public int Count { get; }

    /// <summary>The mean.</summary>
    public double Mean { get; }

    /// <summary>The standard error of the mean; null with one replication.</summary>
    public double? StandardError { get; }

    /// <summary>The lower end of the interval; null with one replication.</summary>
    public double? Low => Mean - HalfWidth;

    /// <summary>The upper end of the interval; null with one replication.</summary>
    public double? High => Mean + HalfWidth;

    internal double? HalfWidth => StandardError * (StandardError > 0 ? Student.Factor(Count - 1) : 0);

    /// <summary>The mean and the half-width, such as <c>3.21 ± 0.14</c>.</summary>
    public override string ToString() => Show(asPercent: false);

    /// <summary>The estimate from the values that are defined; null if there is none.</summary>
    internal static Estimate? Of(IEnumerable<double> values)
    {
        var known = values.Where(double.IsFinite).ToList();
        if (known.Count == 0)
            return null;
        var mean = known[0] + known.Average(value => value - known[0]);
        return new(
            known.Count,
            mean,
            known.Count == 1
                ? null
                : Math.Sqrt(known.Sum(value => (value - mean) * (value - mean)) / (known.Count - 1) / known.Count)
        );
    }

    /// <summary>The one-sided confidence that the true mean is at least, or at most, a bound.</summary>
    internal double? Confidence(double bound, bool isAtLeast) =>
        (isAtLeast ? Mean - bound : bound - Mean) is var margin && StandardError is { } error
            ? error > 0
                ? StudentT.CDF(0, 1, Count - 1, margin / error)
                : margin >= 0
                    ? 1
                    : 0
            : null;

    internal string Show(bool asPercent) =>
        (asPercent ? Figure.Percent(Mean) : Figure.Show(Mean))
        + (
            HalfWidth is > 0 and var half
                ? " ± "
                    + (
                        asPercent
                            ? Figure.Percent(half)
                            : Figure.Show(double.Parse(Invariant($"{half:G2}"), CultureInfo.InvariantCulture))
                    )
                : ""
        );

    // A result has thousands of intervals and a handful of distinct counts, and each quantile is a root search.
    private static class Student
    {
        private static readonly System.Collections.Concurrent.ConcurrentDictionary<int, double> Factors = new();

        public static double Factor(int freedom) =>
            Factors.GetOrAdd(freedom, each => StudentT.InvCDF(0, 1, each, 0.975));
    }
}
