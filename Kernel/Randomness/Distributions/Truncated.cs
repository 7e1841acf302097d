namespace PureQueue;

public abstract partial record Distribution
{
    /// <summary>
    /// A distribution that is redrawn until it falls from <paramref name="lower"/> to <paramref name="upper"/>, which
    /// may be infinity.
    /// </summary>
    public static Distribution Truncated(Distribution of, double lower, double upper)
    {
        ArgumentNullException.ThrowIfNull(of);
        var truncated = new TruncatedDistribution(of, lower, upper);
        const string tooRare = "hardly ever falls between lower and upper; widen them, or choose another distribution";
        Require.All(
            Require.Drawable(of),
            Require.NonNegative(lower),
            upper == double.PositiveInfinity ? null : Require.AtLeast(upper, lower)
        );
        return Require.Valid(truncated, Require.That(!(of.HasExactCdf && truncated.Kept < 1e-4), nameof(of), tooRare));
    }
}

internal sealed record TruncatedDistribution(Distribution Of, double Lower, double Upper) : Distribution
{
    private const int MostTries = 1_000_000;

    public override double Mean => Integrals.Moment(this, 1);

    public override double Variance => Math.Max(0, Integrals.Moment(this, 2) - Math.Pow(Mean, 2));

    public override double Minimum => Math.Max(Lower, Of.Minimum);

    public override double Maximum => Math.Min(Upper, Of.Maximum);

    /// <summary>The share of the draws that are kept.</summary>
    public double Kept => (double.IsFinite(Upper) ? Of.Cdf(Upper) : 1) - Below;

    internal override Seq<Distribution> Parts => new([Of]);

    internal override bool? IsWhole => Of.IsWhole;

    private double Below => Of.Cdf(Math.BitDecrement(Lower));

    internal override Spec Describe() =>
        new("truncated", ("of", Of), ("lower", Lower), ("upper", double.IsFinite(Upper) ? Upper : null));

    internal override double Sample(ref Draws draws)
    {
        for (var tries = 0; tries < MostTries; tries++)
        {
            var value = Of.Sample(ref draws);
            if (value >= Lower && value <= Upper)
                return value;
        }

        return double.NaN;
    }

    internal override double Cdf(double x) => x >= Upper ? 1 : Math.Clamp((Of.Cdf(x) - Below) / Kept, 0, 1);
}
