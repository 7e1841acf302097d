using System.Numerics;
using System.Runtime.InteropServices;

namespace PureQueue;

public abstract partial record Distribution
{
    /// <summary>Any value between two bounds, all equally likely.</summary>
    public static Distribution Uniform(double lower, double upper) =>
        Require.Valid(new UniformDistribution(lower, upper), Require.NonNegative(lower), Require.AtLeast(upper, lower));

    /// <summary>Values between two bounds, most likely at <paramref name="mode"/>.</summary>
    public static Distribution Triangular(double lower, double mode, double upper) =>
        Require.Valid(
            new TriangularDistribution(lower, mode, upper),
            Require.NonNegative(lower),
            Require.AtLeast(mode, lower),
            Require.AtLeast(upper, mode)
        );
}

internal sealed record UniformDistribution(double Lower, double Upper) : Distribution
{
    public override double Mean => (Lower + Upper) / 2;

    public override double Variance => Math.Pow(Upper - Lower, 2) / 12;

    public override double Minimum => Lower;

    public override double Maximum => Upper;

    internal override Spec Describe() => new("uniform", ("lower", Lower), ("upper", Upper));

    internal override double Sample(ref Draws draws) => At(draws.Uniform());

    [MethodImpl(Compiled.Hot)]
    internal override void SampleEach(ReadOnlySpan<ulong> keys, ulong purpose, Span<double> values)
    {
        Hash.Units(keys, purpose, values);
        foreach (ref var value in values)
            value = At(value);
    }

    internal override double Cdf(double x) => x >= Upper ? 1 : Math.Max(0, (x - Lower) / (Upper - Lower));

    private double At(double share) => Lower + (Upper - Lower) * share;
}

internal sealed record TriangularDistribution(double Lower, double Mode, double Upper) : Distribution
{
    public override double Mean => (Lower + Mode + Upper) / 3;

    public override double Variance => (Math.Pow(Upper - Lower, 2) - (Mode - Lower) * (Upper - Mode)) / 18;

    public override double Minimum => Lower;

    public override double Maximum => Upper;

    internal override Spec Describe() => new("triangular", ("lower", Lower), ("mode", Mode), ("upper", Upper));

    internal override double Sample(ref Draws draws) => Quantile(draws.Uniform());

    /// <summary>
    /// Which side of the mode a draw is on cannot be predicted, so it picks from both with no branch.
    /// </summary>
    [MethodImpl(Compiled.Hot)]
    internal override void SampleEach(ReadOnlySpan<ulong> keys, ulong purpose, Span<double> values)
    {
        Hash.Units(keys, purpose, values);
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        foreach (ref var p in vectors)
        {
            var below = Vector.Create(Lower) + Vector.SquareRoot(p * (Upper - Lower) * (Mode - Lower));
            var above =
                Vector.Create(Upper) - Vector.SquareRoot((Vector<double>.One - p) * (Upper - Lower) * (Upper - Mode));
            p = Vector.ConditionalSelect(
                Vector.LessThanOrEqual(p * (Upper - Lower), Vector.Create(Mode - Lower)),
                below,
                above
            );
        }
        foreach (ref var p in values[(vectors.Length * Vector<double>.Count)..])
            p = Quantile(p);
    }

    internal override double Quantile(double p) =>
        p * (Upper - Lower) <= Mode - Lower
            ? Lower + Math.Sqrt(p * (Upper - Lower) * (Mode - Lower))
            : Upper - Math.Sqrt((1 - p) * (Upper - Lower) * (Upper - Mode));

    internal override double Cdf(double x)
    {
        if (x >= Upper)
            return 1;
        if (x <= Lower)
            return 0;
        return x <= Mode
            ? Math.Pow(x - Lower, 2) / ((Upper - Lower) * (Mode - Lower))
            : 1 - Math.Pow(Upper - x, 2) / ((Upper - Lower) * (Upper - Mode));
    }
}
