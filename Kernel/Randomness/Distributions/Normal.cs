using Gauss = MathNet.Numerics.Distributions.Normal;

namespace PureQueue;

public abstract partial record Distribution
{
    /// <summary>
    /// A normal distribution, redrawn until positive. The moments reported are those after that truncation.
    /// </summary>
    public static Distribution Normal(double mean, double sd) =>
        Require.Valid(
            new NormalDistribution(mean, sd),
            Require.Finite(mean),
            Require.Positive(sd),
            Require.That(
                !(sd > 0 && mean <= -4 * sd),
                nameof(mean),
                "is so far below zero that a positive value is hardly ever drawn; raise it"
            )
        );

    /// <summary>
    /// The exponential of a normal with mean <paramref name="mu"/> and standard deviation <paramref name="sigma"/>.
    /// </summary>
    public static Distribution Lognormal(double mu, double sigma) =>
        Require.Valid(new LognormalDistribution(mu, sigma, null), Require.Finite(mu), Require.Positive(sigma));

    /// <summary>The lognormal whose draws have this mean and standard deviation.</summary>
    public static Distribution LognormalWithMean(double mean, double sd)
    {
        var spread = Math.Log(1 + Math.Pow(sd / mean, 2));
        return Require.Valid(
            new LognormalDistribution(Math.Log(mean) - spread / 2, Math.Sqrt(spread), new(mean, sd)),
            Require.Positive(mean),
            Require.Positive(sd)
        );
    }
}

internal sealed record NormalDistribution(double Centre, double Sd) : Distribution
{
    public override double Mean => Centre + Sd * Hazard;

    public override double Variance => Sd * Sd * (1 - Centre / Sd * Hazard - Hazard * Hazard);

    private double Kept => Gauss.CDF(0, 1, Centre / Sd);

    private double Hazard => Gauss.PDF(0, 1, Centre / Sd) / Kept;

    internal override Spec Describe() => new("normal", ("mean", Centre), ("sd", Sd));

    internal override double Sample(ref Draws draws)
    {
        while (true)
        {
            var value = Centre + draws.Normal() * Sd;
            if (value > 0)
                return value;
        }
    }

    internal override double Cdf(double x) => x <= 0 ? 0 : 1 - Gauss.CDF(0, 1, (Centre - x) / Sd) / Kept;
}

/// <summary>The mean and standard deviation by which a distribution was given.</summary>
internal sealed record GivenMoments(double Mean, double Sd);

internal sealed record LognormalDistribution(double Mu, double Sigma, GivenMoments? Given) : Distribution
{
    public override double Mean => ReciprocalMoment(-1);

    public override double Variance => (Math.Exp(Sigma * Sigma) - 1) * Mean * Mean;

    internal override Spec Describe() =>
        Given is not null
            ? new("lognormal", ("mean", Given.Mean), ("sd", Given.Sd))
            : new("lognormal", ("mu", Mu), ("sigma", Sigma));

    internal override double Sample(ref Draws draws) => Math.Exp(Mu + draws.Normal() * Sigma);

    /// <summary>With the powers taken in a loop of their own, the processor works on several at once.</summary>
    [MethodImpl(Compiled.Hot)]
    internal override void SampleEach(ReadOnlySpan<ulong> keys, ulong purpose, Span<double> values)
    {
        Normals.Draw(keys, purpose, values);
        foreach (ref var value in values)
            value = Math.Exp(Mu + value * Sigma);
    }

    internal override double Cdf(double x) => x <= 0 ? 0 : Gauss.CDF(Mu, Sigma, Math.Log(x));

    internal override double ReciprocalMoment(int power) => Math.Exp(-power * Mu + Math.Pow(power * Sigma, 2) / 2);
}
