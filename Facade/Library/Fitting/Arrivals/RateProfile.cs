namespace PureQueue;

/// <summary>The rates of some arrivals in the equal periods of a cycle.</summary>
internal sealed class RateProfile
{
    /// <summary>Into how many periods a cycle is tried.</summary>
    public static readonly ImmutableArray<int> Divisions =
    [
        2,
        3,
        4,
        5,
        6,
        7,
        8,
        10,
        12,
        14,
        16,
        20,
        21,
        24,
        28,
        42,
        48,
        56,
        84,
        96,
        168,
    ];

    private readonly double[] exposures;

    /// <param name="dates">The arrivals, in order.</param>
    /// <param name="window">The time for which they were observed.</param>
    /// <param name="cycle">The length of the cycle.</param>
    /// <param name="periods">How many periods it has.</param>
    public RateProfile(double[] dates, Interval window, double cycle, int periods)
    {
        Cycle = cycle;
        Counts = new int[periods];
        exposures = new double[periods];
        var cells = new List<(int Period, int Count, double Exposure)>();
        var first = (long)(window.Low / Length);
        for (var cell = first; cell * Length <= window.High; cell++)
        {
            var exposure = Math.Min(window.High, (cell + 1) * Length) - Math.Max(window.Low, cell * Length);
            var count =
                dates.CountUpTo(Math.BitDecrement((cell + 1) * Length))
                - dates.CountUpTo(Math.BitDecrement(cell * Length));
            var period = (int)(cell % periods);
            Counts[period] += count;
            exposures[period] += Math.Max(0, exposure);
            cells.Add((period, count, exposure));
        }

        Rates = [.. Counts.Zip(exposures, (count, exposure) => exposure > 0 ? count / exposure : 0)];
        var mean = dates.Length / (window.High - window.Low);
        Gain = Counts.Zip(Rates, (count, rate) => count > 0 && rate > 0 ? count * Math.Log(rate / mean) : 0).Sum();
        var open = cells.FindAll(cell => Rates[cell.Period] * cell.Exposure > 0);
        Freedom = open.Count - Rates.Count(rate => rate > 0);
        var pearson = open.Sum(cell =>
            Math.Pow(cell.Count - Rates[cell.Period] * cell.Exposure, 2) / (Rates[cell.Period] * cell.Exposure)
        );
        Dispersion = Freedom > 0 ? pearson / Freedom : null;
    }

    public double Cycle { get; }

    public int[] Counts { get; }

    public double[] Rates { get; }

    public double Length => Cycle / Counts.Length;

    /// <summary>
    /// The variance of a period's count from one cycle to the next, over a Poisson count's; null with one cycle.
    /// </summary>
    public double? Dispersion { get; }

    /// <summary>The counts behind that, less the rates fitted to them.</summary>
    public int Freedom { get; }

    /// <summary>The periods that the log does not cover at all.</summary>
    public int Unobserved => exposures.Count(exposure => exposure == 0);

    /// <summary>The logarithm of how much likelier these rates are than one.</summary>
    private double Gain { get; }

    /// <summary>
    /// The profile that is likeliest after Schwarz's penalty, or null if one rate is. The gain is divided by the
    /// dispersion, so that bursts are not taken for a pattern.
    /// </summary>
    /// <param name="dates">The arrivals, in order.</param>
    /// <param name="window">The time for which they were observed.</param>
    /// <param name="cycles">The lengths of cycle to try.</param>
    /// <param name="usualDispersion">What stands in for the dispersion where there is one cycle only.</param>
    /// <param name="resolution">The step to which the dates were rounded, which no period may split; or 0.</param>
    public static RateProfile? Best(
        double[] dates,
        Interval window,
        IEnumerable<double> cycles,
        double usualDispersion,
        double resolution
    )
    {
        double Score(RateProfile profile)
        {
            var dispersion = profile.Freedom >= profile.Counts.Length / 2 ? profile.Dispersion : null;
            return 2 * profile.Gain / Math.Max(1, dispersion ?? usualDispersion)
                - (profile.Counts.Length - profile.Unobserved - 1) * Math.Log(dates.Length);
        }

        var profiles =
            from cycle in cycles
            from periods in Divisions
            let steps = cycle / periods / resolution
            where Suits(cycle, periods) && !(steps < 30 && Math.Abs(steps - Math.Round(steps)) > 1e-3)
            where (window.High - window.Low) / cycle * periods < 10_000_000
            select new RateProfile(dates, window, cycle, periods);
        return profiles.MaxBy(Score) is { } best && Score(best) > 0 ? best : null;
    }

    /// <summary>Whether a period would have a round length, as a seventh of a day has not.</summary>
    public static bool Suits(double cycle, int periods) =>
        Math.Abs(Figure.Round(cycle / periods, 4) * periods - cycle) < 1e-9 * cycle || periods is 24 or 48;

    public int PeriodOf(double date) => Math.Min(Counts.Length - 1, (int)(date % Cycle / Length));
}
