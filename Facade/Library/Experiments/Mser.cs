namespace PureQueue;

/// <summary>White's marginal standard error rule, on batches of five: cut where the mean of what is left has the least error.</summary>
internal static class Mser
{
    /// <summary>The rule is only trusted in the first half of a series.</summary>
    public const double Most = 0.5;

    /// <summary>The share of the series to leave out.</summary>
    public static double Truncation(double[] series)
    {
        var batches = series.Chunk(5).Select(batch => batch.Average()).ToArray();
        double Error(int cut) =>
            batches[cut..] is var rest && rest.Average() is var mean
                ? rest.Sum(batch => Math.Pow(batch - mean, 2)) / Math.Pow(rest.Length, 2)
                : 0;

        // Rounding noise in a constant series is no reason to cut.
        var floor = 1e-18 * Math.Pow(batches.Max(), 2);
        return Enumerable.Range(0, (int)(batches.Length * Most) + 1).MinBy(cut => Math.Max(Error(cut), floor))
            / (double)batches.Length;
    }
}
