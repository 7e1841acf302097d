using MathNet.Numerics.Distributions;

namespace PureQueue;

public abstract partial record Distribution
{
    /// <summary>
    /// A distribution of your own, which may depend on the time, the customer, the server or the state. The function
    /// must be pure, and take its randomness from the <see cref="Context"/>.
    /// </summary>
    public static Distribution Custom(Func<Context, double> draw) =>
        new CustomDistribution(new(draw ?? throw new ArgumentNullException(nameof(draw))));

    /// <summary>
    /// A continuous or discrete MathNet distribution. It is drawn by inverting its CDF; its own generator is never
    /// used.
    /// </summary>
    public static Distribution FromMathNet(IUnivariateDistribution distribution)
    {
        var wrapped = distribution switch
        {
            IContinuousDistribution continuous => MathNetDistribution.Of(continuous),
            IDiscreteDistribution discrete => MathNetDistribution.Of(discrete),
            _ => throw new ArgumentException("must be a continuous or a discrete distribution", nameof(distribution)),
        };
        Require.All(
            Require.That(wrapped.HasCdf, nameof(distribution), "has no CDF in MathNet; use Distribution.Custom")
        );
        return wrapped;
    }
}

/// <summary>A distribution that depends on the run, so that none of its figures is known beforehand.</summary>
internal abstract record UnknownDistribution : Distribution
{
    public override double Mean => double.NaN;

    public override double Variance => double.NaN;

    public override double Minimum => double.NaN;

    public override double Maximum => double.NaN;

    internal override bool HasExactCdf => false;

    internal override bool IsRenewal => false;

    internal override bool? IsWhole => null;

    internal override double Cdf(double x) => double.NaN;
}

internal sealed record CustomDistribution(Code<Func<Context, double>> Function) : UnknownDistribution
{
    internal override bool HasFunction => true;

    internal override Spec Describe() => Spec.OfCode(this);

    internal override double Sample(ref Draws draws) => draws.Ask(Function.Value);
}

internal sealed record MathNetDistribution(Code<IUnivariateDistribution> Wrapped, double Low, double High)
    : Distribution
{
    public override double Mean => Known(() => Source.Mean);

    public override double Variance => Known(() => Source.Variance);

    public override double Minimum => Low;

    public override double Maximum => High;

    internal override bool? IsWhole => Source is IDiscreteDistribution;

    public bool HasCdf
    {
        get
        {
            var inRange = Math.Min(Math.Max(Low, 0) + 1, High);
            return !double.IsNaN(Known(() => Source.CumulativeDistribution(inRange)));
        }
    }

    private IUnivariateDistribution Source => Wrapped.Value;

    public static MathNetDistribution Of(IContinuousDistribution source)
    {
        var low = Known(() => source.Minimum);
        var high = Known(() => source.Maximum);
        return new(
            new(source),
            double.IsNaN(low) ? double.NegativeInfinity : low,
            double.IsNaN(high) ? double.PositiveInfinity : high
        );
    }

    public static MathNetDistribution Of(IDiscreteDistribution source) =>
        new(
            new(source),
            source.Minimum == int.MinValue ? double.NegativeInfinity : source.Minimum,
            source.Maximum == int.MaxValue ? double.PositiveInfinity : source.Maximum
        );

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

    internal override Spec Describe() => Spec.OfCode(this);

    internal override double Sample(ref Draws draws) => Quantile(draws.Uniform());

    internal override double Cdf(double x)
    {
        if (x < Low)
            return 0;
        if (x >= High)
            return 1;
        return Source.CumulativeDistribution(Source is IDiscreteDistribution ? Math.Floor(x) : x);
    }
}
