namespace PureQueue;

/// <summary>Numerical integrals over a distribution, for figures without a closed form.</summary>
internal static class Integrals
{
    private const double Tolerance = 1e-11;
    private const int LeastHalvings = 4;
    private const int MostHalvings = 40;

    // A CDF cannot tell a smaller tail from none.
    private const double LeastTail = 1e-13;

    /// <summary>
    /// The mean of a power of the draws; NaN if they can be negative, or it cannot be found to about seven digits.
    /// </summary>
    public static double Moment(Distribution distribution, int power)
    {
        if (!distribution.HasExactCdf || !(distribution.Minimum >= 0))
            return double.NaN;
        double Integrand(double x) => power * Math.Pow(x, power - 1) * Math.Max(0, 1 - distribution.Cdf(x));

        var sum = Math.Pow(distribution.Minimum, power);
        var last = 0.0;
        foreach (var (from, to) in Stretches(distribution))
        {
            last = Between(
                from,
                to,
                Integrand,
                Math.Pow(to, power) * Math.Max(Tolerance * (1 - distribution.Cdf(from)), 1e-15)
            );
            sum += last;
        }

        return double.IsFinite(distribution.Maximum) || last <= 1e-7 * sum ? sum : double.NaN;
    }

    /// <summary>The range of a distribution in stretches that double in length, up to a negligible tail.</summary>
    public static IEnumerable<(double From, double To)> Stretches(Distribution distribution)
    {
        var from = distribution.Minimum;
        var length = distribution.Quantile((1 + distribution.Cdf(from)) / 2) - from;
        while (from < distribution.Maximum && 1 - distribution.Cdf(from) > LeastTail && length > 0)
        {
            var to = Math.Min(from + length, distribution.Maximum);
            yield return (from, to);
            from = to;
            length *= 2;
        }
    }

    /// <summary>Adaptive Simpson, which unlike the library's rules copes with the jumps of a discrete CDF.</summary>
    private static double Between(double from, double to, Func<double, double> function, double error)
    {
        double Refine(double a, double b, double atA, double atMiddle, double atB, int halvings)
        {
            var middle = (a + b) / 2;
            var left = function((a + middle) / 2);
            var right = function((middle + b) / 2);
            var coarse = (b - a) * (atA + 4 * atMiddle + atB) / 6;
            var fine = (b - a) * (atA + 4 * left + 2 * atMiddle + 4 * right + atB) / 12;
            if (halvings == MostHalvings || (halvings >= LeastHalvings && !(Math.Abs(fine - coarse) > error)))
                return fine;
            return Refine(a, middle, atA, left, atMiddle, halvings + 1)
                + Refine(middle, b, atMiddle, right, atB, halvings + 1);
        }

        return Refine(from, to, function(from), function((from + to) / 2), function(to), halvings: 0);
    }
}
