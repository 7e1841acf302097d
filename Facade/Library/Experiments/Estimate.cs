using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;

namespace PureQueue;

/// <summary>The mean of a figure over replications, with its 95% Student interval.</summary>
public sealed record Estimate
{
    private Estimate(int count, double mean, double? standardError)
    {
        Count = count;
        Mean = mean;
        StandardError = standardError;
    }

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

    internal double? HalfWidth => StandardError > 0 ? StandardError * Student.Factor(Count - 1) : StandardError;

    /// <summary>The half-width as a share of the mean; infinite where there is no interval.</summary>
    internal double RelativeHalfWidth =>
        HalfWidth switch
        {
            null => double.PositiveInfinity,
            0 => 0,
            { } half => half / Math.Abs(Mean),
        };

    /// <summary>The mean and the half-width, such as <c>3.21 ± 0.14</c>.</summary>
    public override string ToString() => Show(asPercent: false);

    /// <summary>The estimate from the values that are defined; null if there is none.</summary>
    internal static Estimate? Of(IEnumerable<double> values)
    {
        var known = values.Where(double.IsFinite).ToList();
        if (known.Count == 0)
            return null;
        if (known.Count == 1)
            return new(1, known[0], null);

        // Averaging the differences from the first makes the mean of equal values exact.
        var mean = known[0] + known.Average(value => value - known[0]);
        var variance = known.Sum(value => (value - mean) * (value - mean)) / (known.Count - 1);
        return new(known.Count, mean, Math.Sqrt(variance / known.Count));
    }

    /// <summary>The one-sided confidence that the true mean is no further than this from the estimate.</summary>
    internal double? ConfidenceWithin(double margin) =>
        StandardError switch
        {
            null => null,
            0 => margin >= 0 ? 1 : 0,
            { } error => StudentT.CDF(0, 1, Count - 1, margin / error),
        };

    internal string Show(bool asPercent)
    {
        var mean = asPercent ? Figure.Percent(Mean)! : Figure.Show(Mean)!;
        if (HalfWidth is not > 0)
            return mean;
        var half = HalfWidth.Value;
        var spread = asPercent ? Figure.Percent(half) : Figure.Show(Figure.Round(half, significantDigits: 2));
        return $"{mean} ± {spread}";
    }

    // A result has thousands of intervals and a handful of distinct counts, and each quantile is a root search.
    private static class Student
    {
        private static readonly ConcurrentDictionary<int, double> Factors = new();

        public static double Factor(int freedom) =>
            Factors.GetOrAdd(freedom, each => StudentT.InvCDF(0, 1, each, 0.975));
    }
}
