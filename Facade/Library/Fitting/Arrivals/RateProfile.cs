namespace PureQueue;

/// <summary>A part of a cycle with one rate of arrivals, which ends at a date in the cycle.</summary>
internal readonly record struct RatePeriod(double End, int Count, double Exposure)
{
    public double Rate => Exposure > 0 ? Count / Exposure : 0;

    /// <summary>The logarithm of the likelihood at that rate, but for what every profile shares.</summary>
    public double LogLikelihood => Rate > 0 ? Count * Math.Log(Rate) : 0;
}

/// <summary>The periods of a cycle between which the rate of arrivals really changes.</summary>
internal sealed record RateProfile(CycleCounts Slices, List<RatePeriod> Periods)
{
    private const int MostCells = 2_000_000;

    private static readonly int[] Slicings = [7, 12, 20, 24, 48, 60, 168];

    public double Cycle => Slices.Cycle;

    /// <summary>
    /// The profile that is likeliest after Schwarz's penalty for each period, or null if one rate is. The penalty grows
    /// with the dispersion, so that bursts are not taken for a pattern.
    /// </summary>
    /// <param name="dates">The arrivals, in order.</param>
    /// <param name="window">The time for which they were observed.</param>
    /// <param name="cycles">The lengths of cycle to try.</param>
    /// <param name="usualDispersion">What stands in for the dispersion where there is one cycle only.</param>
    /// <param name="resolution">The step to which the dates were rounded, which no slice may split; or 0.</param>
    public static RateProfile? Best(
        double[] dates,
        Interval window,
        double[] cycles,
        double usualDispersion,
        double resolution
    )
    {
        var slicings = (
            from cycle in cycles
            from slices in Slicings
            let steps = cycle / slices / resolution
            where CycleCounts.Suits(cycle, slices) && !(steps < 30 && Math.Abs(steps - Math.Round(steps)) > 1e-3)
            where (window.High - window.Low) / cycle * slices < MostCells
            select new CycleCounts(dates, window, cycle, slices)
        ).ToList();
        var dispersions = slicings
            .Select(slicing => slicing.Dispersion)
            .OfType<double>()
            .DefaultIfEmpty(usualDispersion);
        var penalty = Math.Max(1, dispersions.Average()) * Math.Max(4, Math.Log(dates.Length) / 2 + 1);
        double Score(List<RatePeriod> periods) => periods.Sum(period => period.LogLikelihood - penalty);

        // Of two that are as likely, the coarser has the rounder ends.
        var best = slicings
            .Select(slicing => new RateProfile(slicing, Segments(slicing, penalty)))
            .MaxBy(each => Score(each.Periods) - Math.Log(each.Slices.Counts.Length));
        return
            best is not null
            && Score(best.Periods) > Score([new(0, dates.Length, window.High - window.Low)]) + 1e-6 * dates.Length
            ? best
            : null;
    }

    public int PeriodOf(double date) => Math.Max(0, Periods.FindIndex(period => date % Cycle < period.End));

    /// <summary>
    /// The likeliest way to join neighbouring slices, by dynamic programming. Those never observed stay apart.
    /// </summary>
    private static List<RatePeriod> Segments(CycleCounts slices, double penalty)
    {
        var best = new List<(double Score, ImmutableList<RatePeriod> Periods)> { (0, []) };
        for (var end = 1; end <= slices.Counts.Length; end++)
        {
            var period = new RatePeriod(end * slices.Length, 0, 0);
            best.Add((double.NegativeInfinity, []));
            for (
                var start = end - 1;
                start >= 0 && (slices.Exposures[start] == 0) == (slices.Exposures[end - 1] == 0);
                start--
            )
            {
                period = period with
                {
                    Count = period.Count + slices.Counts[start],
                    Exposure = period.Exposure + slices.Exposures[start],
                };
                var score = best[start].Score + period.LogLikelihood - penalty;
                if (score > best[end].Score)
                    best[end] = (score, best[start].Periods.Add(period));
            }
        }

        return [.. best[^1].Periods];
    }
}
