namespace PureQueue;

public abstract partial record Distribution
{
    /// <summary>
    /// Exponential times with mean 1 / <paramref name="rate"/>. As gaps, they give a Poisson process.
    /// </summary>
    public static Distribution Exponential(double rate) =>
        Require.Valid(new ExponentialDistribution(rate, null), Require.Positive(rate));

    /// <summary>Exponential times with this mean.</summary>
    public static Distribution ExponentialWithMean(double mean) =>
        Require.Valid(new ExponentialDistribution(1 / mean, mean), Require.Positive(mean));
}

internal sealed record ExponentialDistribution(double Rate, double? GivenMean) : Distribution
{
    public override double Mean => GivenMean ?? 1 / Rate;

    public override double Variance => Mean * Mean;

    internal override Spec Describe() => new("exponential", GivenMean is { } mean ? ("mean", mean) : ("rate", Rate));

    internal override double Sample(ref Draws draws) => draws.Exponential() / Rate;

    internal override void SampleEach(ReadOnlySpan<ulong> keys, ulong purpose, Span<double> values) =>
        Ziggurat.Exponentials(keys, purpose, Rate, values);

    internal override double NextArrival(ref Draws draws, long ordinal, double demand) =>
        draws.Time + AtDemand(Sample(ref draws), demand);

    internal override double Cdf(double x) => x <= 0 ? 0 : 1 - Math.Exp(-Rate * x);
}
