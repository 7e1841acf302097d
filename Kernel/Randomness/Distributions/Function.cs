using MathNet.Numerics.Distributions;

namespace PureQueue;

public abstract partial record Distribution
{
    /// <summary>
    /// A distribution of your own, which may depend on the time, the customer, the server or the state. The function must
    /// be pure, and take its randomness from the <see cref="Context"/>.
    /// </summary>
    public static Distribution Custom(Func<Context, double> draw) =>
        new CustomDistribution(draw ?? throw new ArgumentNullException(nameof(draw)));

    /// <summary>A continuous or discrete MathNet distribution. It is drawn by inverting its CDF; its own generator is never used.</summary>
    public static Distribution FromMathNet(IUnivariateDistribution distribution)
    {
        var (low, high) = distribution switch
        {
            IContinuousDistribution continuous => (
                MathNetDistribution.Known(() => continuous.Minimum),
                MathNetDistribution.Known(() => continuous.Maximum)
            ),
            IDiscreteDistribution discrete => (
                discrete.Minimum,
                discrete.Maximum == int.MaxValue ? double.PositiveInfinity : discrete.Maximum
            ),
            _ => throw new ArgumentException("must be a continuous or a discrete distribution", nameof(distribution)),
        };
        (low, high) = (
            double.IsNaN(low) || low == int.MinValue ? double.NegativeInfinity : low,
            double.IsNaN(high) ? double.PositiveInfinity : high
        );
        var hasCdf = !double.IsNaN(
            MathNetDistribution.Known(() => distribution.CumulativeDistribution(Math.Min(Math.Max(low, 0) + 1, high)))
        );
        return Require.Valid(
            new MathNetDistribution(distribution, low, high),
            Require.That(hasCdf, nameof(distribution), "has no CDF in MathNet; use Distribution.Custom")
        );
    }
}

internal sealed record CustomDistribution(Func<Context, double> Function) : Distribution
{
    public override double Mean => double.NaN;

    public override double Variance => double.NaN;

    public override double Minimum => double.NaN;

    public override double Maximum => double.NaN;

    internal override bool HasFunction => true;

    internal override bool IsRenewal => false;

    internal override bool? IsWhole => null;

    internal override Spec Describe() => Spec.Function;

    internal override double Sample(ref Draws draws) => draws.Ask(Function);

    internal override double Cdf(double x) => double.NaN;
}

internal sealed record MathNetDistribution(IUnivariateDistribution Source, double Low, double High) : Distribution
{
    public override double Mean => Known(() => Source.Mean);

    public override double Variance => Known(() => Source.Variance);

    public override double Minimum => Low;

    public override double Maximum => High;

    internal override bool? IsWhole => Source is IDiscreteDistribution;

    /// <summary>MathNet throws for figures that a distribution lacks.</summary>
    public static double Known(Func<double> figure)
    {
        try
        {
            return figure();
        }
        catch (Exception e) when (e is NotSupportedException or NotImplementedException)
        {
            return double.NaN;
        }
    }

    internal override Spec Describe() => Spec.Function;

    internal override double Sample(ref Draws draws) => Quantile(draws.Uniform());

    internal override double Cdf(double x) =>
        x < Low ? 0
        : x >= High ? 1
        : Source.CumulativeDistribution(Source is IDiscreteDistribution ? Math.Floor(x) : x);
}
