namespace PureQueue;

public abstract partial record Distribution
{
    /// <summary>
    /// A Pareto distribution, whose least value is <paramref name="scale"/>. Its mean is finite only with a shape above
    /// 1, and its variance above 2.
    /// </summary>
    public static Distribution Pareto(double shape, double scale) =>
        Require.Valid(new ParetoDistribution(shape, scale), Require.Positive(shape), Require.Positive(scale));
}

internal sealed record ParetoDistribution(double Shape, double Scale) : Distribution
{
    public override double Mean => ReciprocalMoment(-1);

    public override double Variance => Shape > 2 ? ReciprocalMoment(-2) - Mean * Mean : double.PositiveInfinity;

    public override double Minimum => Scale;

    internal override Spec Describe() => new("pareto", ("shape", Shape), ("scale", Scale));

    internal override double Sample(ref Draws draws) => Scale * Math.Exp(draws.Exponential() / Shape);

    internal override double Cdf(double x) => x <= Scale ? 0 : 1 - Math.Pow(Scale / x, Shape);

    internal override double ReciprocalMoment(int power) =>
        Shape + power > 0 ? Math.Pow(Scale, -power) * Shape / (Shape + power) : double.PositiveInfinity;
}
