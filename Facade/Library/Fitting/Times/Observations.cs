namespace PureQueue;

/// <summary>Observed times, in rising order.</summary>
internal sealed class Observations
{
    // More than this tell no more about a shape, and would have a test reject every formula.
    private const int MostForShape = 20_000;

    private readonly double[] inOrderSeen;

    public Observations(double[] values)
    {
        inOrderSeen = values;
        Sorted = [.. values];
        Array.Sort(Sorted);
        Mean = values.Average();
        Deviation = Math.Sqrt(values.Sum(value => (value - Mean) * (value - Mean)) / Math.Max(1, Count - 1));
    }

    public double[] Sorted { get; }

    public int Count => Sorted.Length;

    public double Mean { get; }

    public double Deviation { get; }

    public double StandardError => Deviation / Math.Sqrt(Count);

    /// <summary>Values that are this near are the same but for the rounding of the dates that they came from.</summary>
    public double Grain => 1e-6 * Mean;

    /// <summary>The different values, each with how often it was seen.</summary>
    public IEnumerable<(double Value, int Count)> Distinct
    {
        get
        {
            var first = 0;
            for (var i = 1; i <= Count; i++)
            {
                if (i < Count && Sorted[i] - Sorted[first] <= Grain)
                    continue;
                yield return (Sorted[first], i - first);
                first = i;
            }
        }
    }

    /// <summary>The step to which some rising numbers have been rounded, or 0 if they have not.</summary>
    public static double ResolutionOf(IReadOnlyList<double> sorted, double grain)
    {
        var steps = sorted
            .Zip(sorted.Skip(1), (value, next) => next - value)
            .Where(step => step > grain)
            .Take(MostForShape)
            .ToList();
        var least = steps.DefaultIfEmpty().Min();
        var multiples = steps.Count(step => Math.Abs(step / least - Math.Round(step / least)) < 0.01);
        return steps.Count > 0 && multiples >= 0.95 * steps.Count ? least : 0;
    }

    /// <summary>A number between 0 and 1 that depends on nothing but an index.</summary>
    public static double Scatter(int index) => Hash.Unit(Hash.Of(Hash.Draw, index));

    public double Quantile(double share) => Sorted[Math.Min(Count - 1, (int)(share * Count))];

    /// <summary>The share of the values that are at most this.</summary>
    public double ShareUpTo(double value) => (double)Sorted.CountUpTo(value) / Count;

    /// <summary>
    /// Some of the values, spread over the steps to which they were rounded, for a smooth shape to be fitted to.
    /// </summary>
    public Observations ForShape()
    {
        var resolution = ResolutionOf(Sorted, Grain);
        var stride = (Count + MostForShape - 1) / MostForShape;
        return new([
            .. inOrderSeen
                .Where((_, i) => i % stride == 0)
                .Select((value, i) => Math.Abs(value + (Scatter(i) - 0.5) * resolution)),
        ]);
    }

    /// <summary>Kolmogorov's distance: the most by which a distribution's share below any value is out.</summary>
    public double DistanceTo(Func<double, double> cdf) =>
        Sorted.Select((value, i) => Math.Abs(cdf(value) - (i + 0.5) / Count)).Max() + 0.5 / Count;
}

internal static class SortedNumbers
{
    /// <summary>How many of some rising numbers are at most a value.</summary>
    public static int CountUpTo(this double[] sorted, double value)
    {
        var (low, high) = (0, sorted.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (sorted[middle] <= value)
                low = middle + 1;
            else
                high = middle;
        }

        return low;
    }

    public static double[] Rising(this IEnumerable<double> numbers)
    {
        var sorted = numbers.ToArray();
        Array.Sort(sorted);
        return sorted;
    }
}
