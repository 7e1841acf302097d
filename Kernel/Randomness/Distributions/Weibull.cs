using MathNet.Numerics;

namespace PureQueue;

public abstract partial record Distribution
{
    /// <summary>A Weibull distribution. A shape of 1 is the exponential with mean <paramref name="scale"/>.</summary>
    public static Distribution Weibull(double shape, double scale) =>
        Require.Valid(new WeibullDistribution(shape, scale), Require.Positive(shape), Require.Positive(scale));
}

internal sealed record WeibullDistribution(double Shape, double Scale) : Distribution
{
    public override double Mean => ReciprocalMoment(-1);

    public override double Variance => ReciprocalMoment(-2) - Mean * Mean;

    internal override Spec Describe() => new("weibull", ("shape", Shape), ("scale", Scale));

    internal override double Sample(ref Draws draws) => Scale * Math.Pow(draws.Exponential(), 1 / Shape);

    internal override double Cdf(double x) => x <= 0 ? 0 : 1 - Math.Exp(-Math.Pow(x / Scale, Shape));

    internal override double ReciprocalMoment(int power) =>
        Shape <= power ? double.PositiveInfinity : Math.Pow(Scale, -power) * SpecialFunctions.Gamma(1 - power / Shape);
}
