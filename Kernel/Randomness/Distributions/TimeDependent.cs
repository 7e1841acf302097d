namespace PureQueue;

public abstract partial record Distribution
{
    /// <summary>
    /// One distribution for each period, cycling; a period includes its start and not its end. The moments reported are
    /// those of a draw at a random date. For arrival rates that change, use <see cref="PoissonIntervals"/>: a gap drawn
    /// here in a quiet period can step over a busy one.
    /// </summary>
    public static Distribution TimeDependent(IEnumerable<Distribution> of, IEnumerable<double> ends)
    {
        var parts = of.ToSeq();
        var dates = ends.ToSeq();
        Require.All(
            Require.Parts(parts, nameof(of)),
            Require.Length(dates.Count, parts.Count, nameof(ends)) ?? Require.Rising(dates, nameof(ends))
        );
        return new TimeDependentDistribution(parts, new(dates));
    }

    /// <summary>
    /// Poisson arrivals whose rate changes by period, cycling. The moments reported are those of the gaps in the long
    /// run.
    /// </summary>
    public static Distribution PoissonIntervals(IEnumerable<double> rates, IEnumerable<double> ends)
    {
        var listed = rates.ToSeq();
        var dates = ends.ToSeq();
        Require.All(
            Require.Each(listed, Require.NonNegative, nameof(rates))
                ?? Require.That(
                    listed.Any(rate => rate > 0),
                    nameof(rates),
                    "must not all be 0; leave the arrivals out instead"
                ),
            Require.Length(dates.Count, listed.Count, nameof(ends)) ?? Require.Rising(dates, nameof(ends))
        );
        return new PoissonIntervalsDistribution(listed, new(dates));
    }
}

/// <summary>Consecutive periods that repeat, given by their ends within the first cycle.</summary>
internal sealed record Periods(Seq<double> Ends)
{
    public double Cycle { get; } = Ends.Count > 0 ? Ends[^1] : 0;

    public IEnumerable<double> Lengths => Ends.Select((end, i) => end - Start(i));

    public double Start(int period) => period == 0 ? 0 : Ends[period - 1];

    /// <summary>The time average of a count that each period has.</summary>
    public double Mean(IEnumerable<int> counts) => Lengths.Zip(counts, (length, count) => length * count).Sum() / Cycle;

    public int At(double time) => Ends.Items.FirstAbove(Remainder(time, Cycle), guess: 0);

    /// <summary>A remainder is slow to take, and in the first cycle there is none to take.</summary>
    public static double Remainder(double value, double cycle) => value < cycle ? value : value % cycle;
}

internal sealed record TimeDependentDistribution(Seq<Distribution> Of, Periods Periods)
    : BlendDistribution(Of, new Weights(Periods.Lengths.Select(length => length / Periods.Cycle)))
{
    internal override bool IsRenewal => false;

    internal override Spec Describe() => new("timeDependent", ("of", Of), ("ends", Periods.Ends));

    internal override double Sample(ref Draws draws) => draws.FromPart(Of, Periods.At(draws.Time));
}

internal sealed record PoissonIntervalsDistribution(Seq<double> Rates, Periods Periods) : Distribution
{
    // The arrivals expected from the start of a cycle to the end of each period.
    private readonly Seq<double> expected = new(
        Periods.Lengths.Zip(Rates, (length, rate) => length * rate).RunningSums()
    );

    public override double Mean => Periods.Cycle / expected[^1];

    public override double Variance
    {
        get
        {
            var mean = Mean;
            return Starts.Average(start => Waits.Average(wait => Math.Pow(Gap(start, wait) - mean, 2)));
        }
    }

    internal override bool IsArrivalProcess => true;

    internal override bool IsRenewal => false;

    private static ImmutableArray<double> Waits => [.. Quantiles.Midpoints.Select(p => -Math.Log(1 - p))];

    private ImmutableArray<double> Starts => [.. Quantiles.Midpoints.Select(p => p * expected[^1])];

    internal override Spec Describe() => new("poissonIntervals", ("rates", Rates), ("ends", Periods.Ends));

    internal override double Sample(ref Draws draws) => NextArrival(ref draws, 0, demand: 1) - draws.Time;

    // On the scale of expected arrivals the process has rate 1, so one exponential step there gives the next date.
    internal override double NextArrival(ref Draws draws, long ordinal, double demand)
    {
        var period = 0;
        return After(draws.Time, draws.Exponential() / demand, ref period);
    }

    /// <summary>The date of the next arrival after one, given its step.</summary>
    /// <param name="date">The date of the one.</param>
    /// <param name="step">A unit exponential.</param>
    /// <param name="period">
    /// A guess at that date's period, which spares a search. It is left at that of the next.
    /// </param>
    [MethodImpl(AggressiveInlining)]
    public double After(double date, double step, ref int period)
    {
        var within = Periods.Remainder(date, Periods.Cycle);
        period = Periods.Ends.Items.FirstAbove(within, guess: period);
        var reached = expected[period] - (Periods.Ends[period] - within) * Rates[period];
        return double.MaxNative(date, date - within + DateOf(double.MaxNative(reached, 0) + step, ref period));
    }

    internal override double Cdf(double x) => Quantiles.Cdf(Grid(), x);

    internal override double Quantile(double p) => Quantiles.At(Grid(), p);

    internal override ImmutableArray<double> Grid() => Quantiles.Combine(Starts, Waits, Gap);

    private double Gap(double start, double wait)
    {
        var period = 0;
        return DateOf(start + wait, ref period) - DateOf(start, ref period);
    }

    [MethodImpl(AggressiveInlining)]
    private double DateOf(double count, ref int period)
    {
        var rest = Periods.Remainder(count, expected[^1]);
        var cycles = rest == count ? 0 : Math.Round((count - rest) / expected[^1]);
        period = expected.Items.FirstAbove(rest, guess: period);
        return cycles * Periods.Cycle + Periods.Ends[period] - (expected[period] - rest) / Rates[period];
    }
}
