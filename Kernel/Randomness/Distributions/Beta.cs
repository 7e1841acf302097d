using MathNet.Numerics;

namespace PureQueue;

public abstract partial record Distribution
{
    /// <summary>A beta distribution, stretched from <paramref name="lower"/> to <paramref name="upper"/>.</summary>
    public static Distribution Beta(double alpha, double beta, double lower, double upper)
    {
        static Fault? Shape(double shape, string name) =>
            Require.Positive(shape, name)
            ?? Require.That(shape is >= 0.01 and <= 1e6, name, "must be from 0.01 to a million");
        return Require.Valid(
            new BetaDistribution(alpha, beta, lower, upper),
            Shape(alpha, nameof(alpha)),
            Shape(beta, nameof(beta)),
            Require.NonNegative(lower),
            Require.Finite(upper) ?? Require.That(upper > lower, nameof(upper), "must be above lower")
        );
    }
}

internal sealed record BetaDistribution(double A, double B, double Lower, double Upper) : Distribution
{
    public override double Mean => double.Lerp(Lower, Upper, A / (A + B));

    public override double Variance => Math.Pow((Upper - Lower) / (A + B), 2) * A * B / (A + B + 1);

    public override double Minimum => Lower;

    public override double Maximum => Upper;

    internal override Spec Describe() => new("beta", ("alpha", A), ("beta", B), ("lower", Lower), ("upper", Upper));

    internal override double Sample(ref Draws draws)
    {
        while (true)
        {
            var first = GammaDistribution.Standard(ref draws, A);
            var both = first + GammaDistribution.Standard(ref draws, B);
            if (both > 0)
                return double.Lerp(Lower, Upper, first / both);
        }
    }

    internal override double Cdf(double x) =>
        SpecialFunctions.BetaRegularized(A, B, Math.Clamp((x - Lower) / (Upper - Lower), 0, 1));
}
