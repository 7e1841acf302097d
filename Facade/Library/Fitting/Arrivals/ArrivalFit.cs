namespace PureQueue;

/// <summary>One stream of arrivals: its batches if any, and then its rates by period, or else its gaps.</summary>
internal sealed class ArrivalFit
{
    private const int InAWindow = 20;
    private const int FewestWindows = 8;

    private readonly Interval window;

    /// <param name="arrivals">The dates, in order.</param>
    /// <param name="log">Their log.</param>
    /// <param name="cycles">The lengths of cycle to try.</param>
    public ArrivalFit(double[] arrivals, ObservedLog log, double[] cycles)
    {
        window = new(log.Start, log.End);
        Customers = arrivals.Length;
        var together = Together(arrivals, log.Instant);
        Resolution = together.Count < arrivals.Length ? Observations.ResolutionOf(arrivals, log.Instant) : 0;
        if (IsBatched(together.Count))
            Batches = BatchesOf(together.ConvertAll(batch => (double)batch.Size));
        Dates = Batches is null
            ? arrivals.Select((date, i) => date + Observations.Scatter(i) * Resolution).Rising()
            : [.. together.Select(batch => batch.Date)];
        window = window with { High = Math.Max(window.High, Dates[^1]) };

        double[] gaps = [.. Dates.Zip(Dates.Skip(1), (date, next) => next - date)];
        var variation = gaps.Length > 1 ? Math.Pow(new Observations(gaps).Deviation / gaps.Average(), 2) : 1;
        Profile = RateProfile.Best(Dates, window, cycles, variation, Resolution);
        if (Profile is null)
            Gaps = TimeFit.Of(Stretched(gaps));
        Burstiness = BurstinessBeyond(Profile is null ? variation : 1);
        HasRunsOfShortGaps = Profile is null && HasRuns(gaps);
    }

    public int Customers { get; }

    /// <summary>The dates of the arrivals, or of their batches.</summary>
    public double[] Dates { get; }

    /// <summary>The step to which the log's dates are rounded, where that makes them coincide; otherwise 0.</summary>
    public double Resolution { get; }

    public TimeFit? Batches { get; }

    public RateProfile? Profile { get; }

    public TimeFit? Gaps { get; }

    /// <summary>How many times as variable the log's counts are as the model's, if that is plainly more.</summary>
    public double? Burstiness { get; }

    /// <summary>Whether short gaps follow each other, as the model's independent ones do not.</summary>
    public bool HasRunsOfShortGaps { get; }

    /// <summary>The highest rate of customers in any period.</summary>
    public double PeakRate =>
        (Profile?.Periods.Max(period => period.Rate) ?? Dates.Length / Span) * Customers / Dates.Length;

    public Distribution Distribution =>
        Gaps?.Distribution
        ?? Distribution.PoissonIntervals(
            Profile!.Periods.Select(period => TimeFit.Round(period.Rate, period.Count)),
            Profile.Periods.Select(period => Figure.Round(period.End, 10))
        );

    private double Span => window.High - window.Low;

    private static List<(double Date, int Size)> Together(double[] arrivals, double instant)
    {
        var batches = new List<(double Date, int Size)>();
        foreach (var date in arrivals)
        {
            if (batches.Count > 0 && date - batches[^1].Date <= instant)
                batches[^1] = (batches[^1].Date, batches[^1].Size + 1);
            else
                batches.Add((date, 1));
        }

        return batches;
    }

    /// <summary>Independent gaps would put a binomial number of short ones into each window.</summary>
    private static bool HasRuns(double[] gaps)
    {
        if (gaps.Length < FewestWindows * InAWindow)
            return false;
        var median = new Observations(gaps).Quantile(0.5) * (1 + 1e-6);
        var counts = new Observations([
            .. gaps.Chunk(InAWindow).SkipLast(1).Select(chunk => (double)chunk.Count(gap => gap <= median)),
        ]);
        return IsPlainlyAboveOne(
            counts.Deviation * counts.Deviation / (counts.Mean * (1 - counts.Mean / InAWindow)),
            counts.Count - 1
        );
    }

    /// <summary>
    /// Whether a ratio of variances is more above 1 than chance, or anything that matters little, explains.
    /// </summary>
    private static bool IsPlainlyAboveOne(double? ratio, int freedom) =>
        freedom >= FewestWindows - 2 && ratio > 1.3 + 4 * Math.Sqrt(2.0 / freedom);

    /// <summary>Every size stands as it was seen, since they must stay whole.</summary>
    private static TimeFit BatchesOf(List<double> sizes)
    {
        var sample = new Observations([.. sizes]);
        var shares = sample.Distinct.Select(size => (size.Value, (double)size.Count / sample.Count));
        return new(TimeFit.Listing([.. shares], sample.Count), FitKind.Listed, sample);
    }

    /// <summary>
    /// Rounded dates coincide by chance too. Batches are taken to be real if far more do than that explains.
    /// </summary>
    private bool IsBatched(int dates)
    {
        var inAStep = Customers / Span * Resolution;
        var byChance = inAStep > 0 ? 1 - (1 - Math.Exp(-inAStep)) / inAStep : 0;
        var coinciding = 1 - (double)dates / Customers;
        return Customers - dates > 2 && coinciding > Math.Min(3 * byChance, (1 + byChance) / 2) + 0.01;
    }

    /// <summary>A stream that ran for a part of the log only is thinned out over the whole of it.</summary>
    private double[] Stretched(double[] gaps)
    {
        if (gaps.Sum() == 0)
            return [Span];
        var stretch = Span / Dates.Length / gaps.Average();
        return stretch > 1.05 + 3.0 / Dates.Length ? Array.ConvertAll(gaps, gap => gap * stretch) : gaps;
    }

    /// <summary>
    /// Sets the variance of the counts in windows beside the model's, which is the mean times its dispersion.
    /// </summary>
    private double? BurstinessBeyond(double ofModel)
    {
        var windows = Math.Min(Dates.Length / InAWindow, 200);
        var (dispersion, freedom) = (Profile?.Slices.Dispersion, Profile?.Slices.Freedom ?? 0);
        if (Profile is null && windows >= FewestWindows)
        {
            var ends = Enumerable
                .Range(0, windows + 1)
                .Select(i => Dates.CountUpTo(window.Low + i * Span / windows))
                .ToList();
            var counts = new Observations([.. ends.Zip(ends.Skip(1), (start, end) => (double)(end - start))]);
            (dispersion, freedom) = (counts.Deviation * counts.Deviation / counts.Mean, windows - 1);
        }

        // Even regular arrivals fall unevenly into windows.
        var ratio = dispersion / Math.Max(ofModel, 0.1);
        return IsPlainlyAboveOne(ratio, freedom) ? ratio : null;
    }
}
