using MathNet.Numerics;

namespace PureQueue;

public abstract partial record Distribution
{
    /// <summary>A gamma distribution, with mean <paramref name="shape"/> × <paramref name="scale"/>.</summary>
    public static Distribution Gamma(double shape, double scale) =>
        Require.Valid(
            new GammaDistribution(shape, scale, null),
            Require.Positive(shape),
            Require.That(
                !(shape > 1e12),
                nameof(shape),
                "must be at most 1e12; use a plain number for a time that does not vary"
            ),
            Require.Positive(scale)
        );

    /// <summary>The sum of <paramref name="phases"/> exponential times, each of this <paramref name="rate"/>.</summary>
    public static Distribution Erlang(double rate, int phases) =>
        Require.Valid(new GammaDistribution(phases, 1 / rate, rate), Require.Positive(rate), Require.Positive(phases));

    /// <summary>The gamma distribution whose draws have this mean and standard deviation.</summary>
    public static Distribution GammaWithMean(double mean, double sd)
    {
        Require.All(
            Require.Positive(mean),
            Require.Positive(sd)
                ?? Require.That(!(mean > 1e6 * sd), nameof(sd), "must be at least a millionth of the mean")
        );
        return new GammaDistribution(Math.Pow(mean / sd, 2), sd * sd / mean, null) { GivenMean = mean, GivenSd = sd };
    }

    /// <summary>The sum of <paramref name="phases"/> like exponential times, with this mean in all.</summary>
    public static Distribution ErlangWithMean(double mean, int phases) =>
        Require.Valid(
            new GammaDistribution(phases, mean / phases, null) { GivenMean = mean },
            Require.Positive(mean),
            Require.Positive(phases)
        );
}

internal sealed record GammaDistribution(double Shape, double Scale, double? ErlangRate) : Distribution
{
    public double? GivenMean { get; init; }

    public double? GivenSd { get; init; }

    public override double Mean => Shape * Scale;

    public override double Variance => Mean * Scale;

    /// <summary>
    /// A gamma draw of scale 1, by the methods whose use of uniforms Python's <c>gammavariate</c> shares.
    /// </summary>
    public static double Standard(ref Draws draws, double shape) =>
        shape switch
        {
            > 1 => Cheng(ref draws, shape),
            1 => draws.Exponential(),
            _ => AhrensDieter(ref draws, shape),
        };

    internal override Spec Describe() =>
        this switch
        {
            { GivenSd: { } sd } => new("gamma", ("mean", GivenMean), ("sd", sd)),
            { GivenMean: { } mean } => new("erlang", ("mean", mean), ("phases", Shape)),
            { ErlangRate: { } rate } => new("erlang", ("rate", rate), ("phases", Shape)),
            _ => new("gamma", ("shape", Shape), ("scale", Scale)),
        };

    internal override double Sample(ref Draws draws) => Standard(ref draws, Shape) * Scale;

    internal override double Cdf(double x)
    {
        if (x <= 0)
            return 0;
        return double.IsInfinity(x / Scale) ? 1 : SpecialFunctions.GammaLowerRegularized(Shape, x / Scale);
    }

    internal override double ReciprocalMoment(int power) =>
        Shape <= power
            ? double.PositiveInfinity
            : Enumerable.Range(1, power).Aggregate(1.0, (moment, k) => moment / (Scale * (Shape - k)));

    private static double Cheng(ref Draws draws, double shape)
    {
        var root = Math.Sqrt(2 * shape - 1);
        while (true)
        {
            var first = draws.Uniform();
            if (first is <= 1e-7 or >= 0.9999999)
                continue;
            var product = first * first * (1 - draws.Uniform());
            var logit = Math.Log(first / (1 - first)) / root;
            var candidate = shape * Math.Exp(logit);
            if (shape - Math.Log(4) + (shape + root) * logit - candidate >= Math.Log(product))
                return candidate;
        }
    }

    private static double AhrensDieter(ref Draws draws, double shape)
    {
        var bound = (Math.E + shape) / Math.E;
        while (true)
        {
            var p = bound * draws.Uniform();
            var candidate = p <= 1 ? Math.Pow(p, 1 / shape) : -Math.Log((bound - p) / shape);
            if (draws.Uniform() <= (p <= 1 ? Math.Exp(-candidate) : Math.Pow(candidate, shape - 1)))
                return candidate;
        }
    }
}
