using MathNet.Numerics;

namespace PureQueue;

public abstract partial record Distribution
{
    /// <summary>A Poisson count, from 0.</summary>
    public static Distribution Poisson(double mean) =>
        Require.Valid(
            new PoissonDistribution(mean),
            Require.Positive(mean),
            Require.That(!(mean > 1e9), nameof(mean), "must be at most 1e9")
        );

    /// <summary>The number of trials up to and including the first success, from 1.</summary>
    public static Distribution Geometric(double probability) =>
        Require.Valid(
            new GeometricDistribution(probability),
            Require.Positive(probability) ?? Require.Probability(probability)
        );

    /// <summary>The number of successes in so many trials.</summary>
    public static Distribution Binomial(int trials, double probability) =>
        Require.Valid(
            new BinomialDistribution(trials, probability),
            Require.Positive(trials),
            Require.Probability(probability)
        );
}

/// <summary>A distribution over whole numbers.</summary>
internal abstract record CountDistribution : Distribution
{
    internal override bool? IsWhole => true;
}

internal sealed record PoissonDistribution(double Rate) : CountDistribution
{
    public override double Mean => Rate;

    public override double Variance => Rate;

    internal override Spec Describe() => new("poisson", ("mean", Rate));

    // Counts the points of a unit-rate process in [0, Rate], leaping over most of them with one gamma draw.
    internal override double Sample(ref Draws draws)
    {
        var count = 0.0;
        var left = Rate;
        while (left > 16)
        {
            var points = Math.Floor(left * 7 / 8);
            var reach = GammaDistribution.Standard(ref draws, points);
            if (reach > left)
                return count + BinomialDistribution.Successes(ref draws, points - 1, left / reach);
            count += points;
            left -= reach;
        }

        for (left -= draws.Exponential(); left > 0; left -= draws.Exponential())
            count++;
        return count;
    }

    internal override double Cdf(double x) =>
        x < 0 ? 0 : SpecialFunctions.GammaUpperRegularized(Math.Floor(x) + 1, Rate);
}

internal sealed record GeometricDistribution(double Probability) : CountDistribution
{
    public override double Mean => 1 / Probability;

    public override double Variance => (1 - Probability) / (Probability * Probability);

    public override double Minimum => 1;

    public override double Maximum => Probability == 1 ? 1 : double.PositiveInfinity;

    internal override Spec Describe() => new("geometric", ("probability", Probability));

    internal override double Sample(ref Draws draws) =>
        1 + Math.Floor(draws.Exponential() / (Probability < 1e-9 ? Probability : -Math.Log(1 - Probability)));

    internal override double Cdf(double x) => x < 1 ? 0 : 1 - Math.Pow(1 - Probability, Math.Floor(x));
}

internal sealed record BinomialDistribution(int Trials, double Probability) : CountDistribution
{
    public override double Mean => Trials * Probability;

    public override double Variance => Mean * (1 - Probability);

    public override double Minimum => Probability == 1 ? Trials : 0;

    public override double Maximum => Probability == 0 ? 0 : Trials;

    /// <summary>Counts the uniforms below p, halving the trials at their median, which is a beta draw.</summary>
    public static double Successes(ref Draws draws, double trials, double p)
    {
        var count = 0.0;
        while (trials > 16)
        {
            var rank = Math.Floor(trials / 2) + 1;
            var below = GammaDistribution.Standard(ref draws, rank);
            var median = below / (below + GammaDistribution.Standard(ref draws, trials + 1 - rank));
            if (median >= p)
            {
                trials = rank - 1;
                p /= median;
            }
            else
            {
                count += rank;
                trials -= rank;
                p = (p - median) / (1 - median);
            }
        }

        for (; trials > 0; trials--)
            count += draws.Uniform() < p ? 1 : 0;
        return count;
    }

    internal override Spec Describe() => new("binomial", ("trials", Trials), ("probability", Probability));

    internal override double Sample(ref Draws draws) => Successes(ref draws, Trials, Probability);

    internal override double Cdf(double x)
    {
        if (x < 0)
            return 0;
        if (x >= Trials)
            return 1;
        var successes = Math.Floor(x);
        return SpecialFunctions.BetaRegularized(Trials - successes, successes + 1, 1 - Probability) * Quantiles.Slack;
    }
}
