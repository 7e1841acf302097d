namespace PureQueue;

/// <summary>
/// White's marginal standard error rule, on batches of five: cut where the mean of what is left has the least error.
/// </summary>
internal static class Mser
{
    /// <summary>The rule is only trusted in the first half of a series.</summary>
    public const double Most = 0.5;

    private const int BatchSize = 5;

    /// <summary>The share of the series to leave out.</summary>
    public static double Truncation(double[] series)
    {
        var batches = series.Chunk(BatchSize).Select(batch => batch.Average()).ToArray();

        // Rounding noise in a constant series is no reason to cut.
        var noise = 1e-18 * Math.Pow(batches.Max(), 2);
        var cuts = Enumerable.Range(0, (int)(batches.Length * Most) + 1);
        return cuts.MinBy(cut => Math.Max(SquaredError(batches[cut..]), noise)) / (double)batches.Length;
    }

    private static double SquaredError(double[] batches)
    {
        var mean = batches.Average();
        return batches.Sum(batch => Math.Pow(batch - mean, 2)) / Math.Pow(batches.Length, 2);
    }
}
