namespace PureQueue;

/// <summary>Numerical quantiles, for distributions without a closed form.</summary>
internal static class Quantiles
{
    /// <summary>
    /// A factor on a CDF that keeps a share of exactly one half from falling just short through rounding.
    /// </summary>
    public const double Slack = 1 + 1e-12;

    private const int Points = 512;

    public static IEnumerable<double> Midpoints => Enumerable.Range(0, Points).Select(i => (i + 0.5) / Points);

    /// <summary>The least x in the range with cdf(x) ≥ p. Bisection, because a CDF may jump or lie flat.</summary>
    public static double Invert(Func<double, double> cdf, double p, double low, double high)
    {
        if (double.IsInfinity(low))
            low = DoubleUntil(Math.Min(high, 0) - 1, x => !(cdf(x) >= p));
        if (cdf(low) >= p)
            return low;
        if (double.IsInfinity(high))
            high = DoubleUntil(Math.Max(low, 0) + 1, x => !(cdf(x) < p));
        while (true)
        {
            var middle = low / 2 + high / 2;
            if (!(low < middle && middle < high))
                return high;
            if (cdf(middle) >= p)
                high = middle;
            else
                low = middle;
        }
    }

    /// <summary>The grid of a function of two independent variables, from theirs.</summary>
    public static ImmutableArray<double> Combine(
        ImmutableArray<double> left,
        ImmutableArray<double> right,
        Func<double, double, double> function
    )
    {
        var all = left.SelectMany(a => right.Select(b => function(a, b))).ToArray();
        Array.Sort(all);
        return [.. Midpoints.Select(p => all[(int)(p * all.Length)])];
    }

    public static double Cdf(ImmutableArray<double> grid, double x) =>
        grid.FirstAtLeast(Math.BitIncrement(x)) / (double)grid.Length;

    public static double At(ImmutableArray<double> grid, double p)
    {
        var position = Math.Clamp(p * grid.Length - 0.5, 0, grid.Length - 1);
        var below = grid[(int)position];
        var above = grid[(int)Math.Ceiling(position)];
        return below == above ? below : double.Lerp(below, above, position % 1);
    }

    private static double DoubleUntil(double x, Func<double, bool> isFarEnough)
    {
        while (!isFarEnough(x) && double.IsFinite(x))
            x *= 2;
        return x;
    }
}
