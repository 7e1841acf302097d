using MathNet.Numerics;
using Densities = MathNet.Numerics.Distributions;

namespace PureQueue;

/// <summary>A family's likeliest shape for a sample.</summary>
/// <param name="Name">The family.</param>
/// <param name="Parameters">How many numbers were fitted.</param>
/// <param name="LogDensity">Its density's logarithm.</param>
/// <param name="Build">
/// That shape as a distribution of a given mean, with each of its numbers rounded by a function.
/// </param>
internal sealed record Formula(
    string Name,
    int Parameters,
    Func<double, double> LogDensity,
    Func<double, Func<double, double>, Distribution> Build
);

/// <summary>The families that are fitted to times, by maximum likelihood.</summary>
internal static class Formulas
{
    private const int Iterations = 200;

    /// <summary>Those that can describe a sample, whose values must be positive and not all the same.</summary>
    public static IEnumerable<Formula> For(Observations sample)
    {
        yield return new(
            "exponential",
            1,
            x => -Math.Log(sample.Mean) - x / sample.Mean,
            (mean, round) => Distribution.ExponentialWithMean(round(mean))
        );
        yield return Gamma(sample);
        yield return Lognormal(sample);
        yield return Weibull(sample);
        yield return Uniform(sample);
        yield return Triangular(sample);
        if (sample.Mean > 3 * sample.Deviation)
            yield return new(
                "normal",
                2,
                x => Densities.Normal.PDFLn(sample.Mean, sample.Deviation, x),
                (mean, round) => Distribution.Normal(round(mean), round(sample.Deviation))
            );
        if (sample.Deviation > sample.Mean)
            yield return TwoExponentials(sample);
    }

    /// <summary>
    /// The likeliest shape of a Weibull distribution, where some of the times are only known to be longer.
    /// </summary>
    public static double WeibullShape(double[] all, double[] ended)
    {
        var longest = all.Max();
        var meanLog = ended.Average(time => Math.Log(time / longest));
        double Slope(double shape) =>
            all.Sum(time => Math.Pow(time / longest, shape) * Math.Log(time / longest))
                / all.Sum(time => Math.Pow(time / longest, shape))
            - 1 / shape
            - meanLog;
        return MathNet.Numerics.RootFinding.Brent.TryFindRoot(Slope, 0.05, 200, 1e-6, Iterations, out var root)
            ? root
            : 1;
    }

    /// <summary>The shape is by Minka's approximation, which is within 1.5% of the likeliest.</summary>
    private static Formula Gamma(Observations sample)
    {
        var gap = Math.Max(1e-9, Math.Log(sample.Mean) - sample.Sorted.Average(Math.Log));
        var shape = (3 - gap + Math.Sqrt((gap - 3) * (gap - 3) + 24 * gap)) / (12 * gap);
        return new(
            "gamma",
            2,
            x => Densities.Gamma.PDFLn(shape, shape / sample.Mean, x),
            (mean, round) => Distribution.GammaWithMean(round(mean), round(mean / Math.Sqrt(shape)))
        );
    }

    private static Formula Lognormal(Observations sample)
    {
        var logs = new Observations([.. sample.Sorted.Select(value => Math.Log(value))]);
        var variation = Math.Sqrt(Math.Exp(Math.Min(logs.Deviation * logs.Deviation, 100)) - 1);
        return new(
            "lognormal",
            2,
            x => Densities.LogNormal.PDFLn(logs.Mean, logs.Deviation, x),
            (mean, round) => Distribution.LognormalWithMean(round(mean), round(mean * variation))
        );
    }

    private static Formula Weibull(Observations sample)
    {
        var shape = WeibullShape(sample.Sorted, sample.Sorted);
        var scaleOverMean = 1 / SpecialFunctions.Gamma(1 + 1 / shape);
        return new(
            "weibull",
            2,
            x => Densities.Weibull.PDFLn(shape, sample.Mean * scaleOverMean, x),
            (mean, round) => Distribution.Weibull(round(shape), round(mean * scaleOverMean))
        );
    }

    private static Formula Uniform(Observations sample)
    {
        var (least, greatest) = (sample.Sorted[0], sample.Sorted[^1]);
        var margin = (greatest - least) / (sample.Count - 1);
        var width = greatest - least + 2 * margin;
        return new(
            "uniform",
            2,
            _ => -Math.Log(width),
            (_, round) =>
                Distribution.Uniform(
                    round(Math.Max(0, least - margin)),
                    Math.Max(round(greatest + margin), round(least) + round(width))
                )
        );
    }

    /// <summary>
    /// Its ends lie as far beyond the extremes as they do on average, and its mode then follows from the mean.
    /// </summary>
    private static Formula Triangular(Observations sample)
    {
        var (least, greatest) = (sample.Sorted[0], sample.Sorted[^1]);
        double ModeBetween(double low, double high) => Math.Clamp(3 * sample.Mean - low - high, low, high);
        double Margin(double side) =>
            0.9 * Math.Sqrt((greatest - least) * side / sample.Count) + (greatest - least) / sample.Count;
        var lower = Math.Max(0, least - Margin(ModeBetween(least, greatest) - least));
        var upper = greatest + Margin(greatest - ModeBetween(least, greatest));
        var mode = ModeBetween(lower, upper);
        return new(
            "triangular",
            3,
            x => Densities.Triangular.PDFLn(lower, upper, mode, x),
            (_, round) =>
                Distribution.Triangular(
                    round(lower),
                    round(mode),
                    Math.Max(round(upper), round(lower) + round(upper - lower))
                )
        );
    }

    /// <summary>A mixture of a quick and a slow phase, by expectation and maximisation.</summary>
    private static Formula TwoExponentials(Observations sample)
    {
        var (share, quick, slow) = (0.5, 0.3 * sample.Mean, 1.7 * sample.Mean);
        double ChanceOfQuick(double x) => 1 / (1 + (1 - share) / share * quick / slow * Math.Exp(x / quick - x / slow));
        for (var i = 0; i < Iterations; i++)
        {
            var chances = Array.ConvertAll(sample.Sorted, ChanceOfQuick);
            var quickTime = chances.Zip(sample.Sorted, (chance, x) => chance * x).Average();
            share = Math.Clamp(chances.Average(), 1e-3, 1 - 1e-3);
            quick = Math.Max(quickTime / share, 1e-9 * sample.Mean);
            slow = Math.Max((sample.Mean - quickTime) / (1 - share), quick);
        }

        Distribution Build(double mean, Func<double, double> round)
        {
            var stretch = mean / (share * quick + (1 - share) * slow);
            var rarer = (decimal)round(Math.Min(share, 1 - share));
            var first = share < 0.5 ? rarer : 1 - rarer;
            return Distribution.HyperExponential(
                [round(1 / (quick * stretch)), round(1 / (slow * stretch))],
                [(double)first, (double)(1 - first)]
            );
        }

        return new(
            "hyperExponential",
            3,
            x => Math.Log(share / quick * Math.Exp(-x / quick) + (1 - share) / slow * Math.Exp(-x / slow)),
            Build
        );
    }
}
