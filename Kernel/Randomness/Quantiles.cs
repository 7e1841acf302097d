namespace PureQueue;

/// <summary>Numerical quantiles, for distributions without a closed form.</summary>
internal static class Quantiles
{
    private const int Points = 512;

    public static IEnumerable<double> Midpoints => Enumerable.Range(0, Points).Select(i => (i + 0.5) / Points);

    /// <summary>The least x in the range with cdf(x) ≥ p. Bisection, because a CDF may jump or lie flat.</summary>
    public static double Invert(Func<double, double> cdf, double p, double low, double high)
    {
        if (double.IsInfinity(low))
            for (low = Math.Min(high, 0) - 1; cdf(low) >= p && double.IsFinite(low); )
                low *= 2;
        if (cdf(low) >= p)
            return low;
        if (double.IsInfinity(high))
            for (high = Math.Max(low, 0) + 1; cdf(high) < p && double.IsFinite(high); )
                high *= 2;
        for (var middle = low / 2 + high / 2; low < middle && middle < high; middle = low / 2 + high / 2)
            (low, high) = cdf(middle) >= p ? (low, middle) : (middle, high);
        return high;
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
        double below = grid[(int)position],
            above = grid[(int)Math.Ceiling(position)];
        return below == above ? below : double.Lerp(below, above, position % 1);
    }
}
