namespace PureQueue;

/// <summary>Some arrivals counted in the equal slices of a cycle, over all the cycles of a log.</summary>
internal sealed class CycleCounts
{
    /// <param name="dates">The arrivals, in order.</param>
    /// <param name="window">The time for which they were observed.</param>
    /// <param name="cycle">The length of the cycle.</param>
    /// <param name="slices">How many slices it has.</param>
    public CycleCounts(double[] dates, Interval window, double cycle, int slices)
    {
        Cycle = cycle;
        Counts = new int[slices];
        Exposures = new double[slices];
        var cells = new List<(int Slice, int Count, double Exposure)>();
        for (var cell = (long)(window.Low / Length); cell * Length <= window.High; cell++)
        {
            var exposure = Math.Max(
                0,
                Math.Min(window.High, (cell + 1) * Length) - Math.Max(window.Low, cell * Length)
            );
            var count =
                dates.CountUpTo(Math.BitDecrement((cell + 1) * Length))
                - dates.CountUpTo(Math.BitDecrement(cell * Length));
            var slice = (int)(cell % slices);
            Counts[slice] += count;
            Exposures[slice] += exposure;
            cells.Add((slice, count, exposure));
        }

        Rates = [.. Counts.Zip(Exposures, (count, exposure) => exposure > 0 ? count / exposure : 0)];
        var open = cells.FindAll(cell => Rates[cell.Slice] * cell.Exposure > 0);
        Freedom = open.Count - Rates.Count(rate => rate > 0);
        var pearson = open.Sum(cell =>
            Math.Pow(cell.Count - Rates[cell.Slice] * cell.Exposure, 2) / (Rates[cell.Slice] * cell.Exposure)
        );
        Dispersion = Freedom > 0 && 2 * Freedom >= Rates.Count(rate => rate > 0) ? pearson / Freedom : null;
    }

    public double Cycle { get; }

    public int[] Counts { get; }

    /// <summary>The time for which each slice was observed.</summary>
    public double[] Exposures { get; }

    public double[] Rates { get; }

    public double Length => Cycle / Counts.Length;

    /// <summary>
    /// The variance of a slice's count from one cycle to the next, over a Poisson count's; null with one cycle.
    /// </summary>
    public double? Dispersion { get; }

    /// <summary>The counts behind that, less the rates fitted to them.</summary>
    public int Freedom { get; }

    /// <summary>Whether a slice would have a round length, as a seventh of a day has not.</summary>
    public static bool Suits(double cycle, int slices) =>
        Math.Abs(Figure.Round(cycle / slices, 3) * slices - cycle) < 1e-9 * cycle || slices is 24 or 48;
}
