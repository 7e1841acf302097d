namespace PureQueue;

/// <summary>
/// A distribution of patience. Those who were served had more than they waited, and leaving them out would make
/// everyone seem impatient, so they count as censored.
/// </summary>
/// <param name="Distribution">The distribution.</param>
/// <param name="Kind">How it was arrived at.</param>
/// <param name="Curve">Kaplan and Meier's estimate, at each wait after which someone gave up.</param>
/// <param name="Censored">Those who waited, and were served first.</param>
internal sealed record PatienceFit(Distribution Distribution, FitKind Kind, List<SurvivalPoint> Curve, int Censored)
{
    private const int Slices = 40;

    // A family passes if it is nowhere further from the curve than so many standard errors, and a little.
    private const double StandardErrors = 3.5;
    private const double Slack = 0.01;

    // Those who outlast every wait in the log are given this many times the longest.
    private const double Beyond = 10;

    public int Abandoned => Curve.Count;

    public static PatienceFit Of(double[] abandoned, double[] served)
    {
        var grain = 1e-6 * abandoned.Concat(served).Max() + double.Epsilon;
        var isConstant = abandoned.Length > 2 && abandoned.Concat(served).Max() - abandoned.Min() <= grain;

        // Waits that were rounded are spread over their step again, and the first step is left out of the test.
        var step = isConstant ? 0 : Observations.ResolutionOf(abandoned.Concat(served).Rising(), grain);
        double Spread(double wait, int index) =>
            Math.Max(grain, Math.Abs(wait + (Observations.Scatter(index) - 0.5) * step));
        var ended = abandoned.Select(Spread).Rising();
        var all = ended.Concat(served.Where(wait => wait > 0).Select(Spread)).Rising();
        var curve = CurveOf(ended, all);
        double Round(double value) => TimeFit.Round(value, ended.Length);
        PatienceFit As(Distribution distribution, FitKind kind) =>
            new(distribution, kind, curve, all.Length - ended.Length);

        if (isConstant)
            return As(Distribution.Deterministic(Figure.Round(ended[0], 6)), FitKind.Listed);

        var mean = all.Sum() / ended.Length;
        var shape = Formulas.WeibullShape(all, ended);
        var scale = all[^1] * Math.Pow(all.Sum(wait => Math.Pow(wait / all[^1], shape)) / ended.Length, 1 / shape);

        // At the likeliest scale the survival terms of both sum to the same, which leaves the hazards.
        var gain = ended.Sum(wait => Math.Log(shape / scale * mean) + (shape - 1) * Math.Log(wait / scale));
        var formula =
            ended.Length >= TimeFit.TooFew && 2 * gain > Math.Log(ended.Length)
                ? Distribution.Weibull(Round(shape), Round(scale))
                : Distribution.ExponentialWithMean(Round(mean));
        var passes = curve.TrueForAll(point =>
            Math.Abs(1 - formula.Cdf(point.Wait) - point.Share) <= StandardErrors * point.Error + Slack
            || point.Share == 0
            || point.Wait < step
        );
        return passes || ended.Length < TimeFit.TooFew
            ? As(formula, FitKind.Formula)
            : As(OwnQuantiles(curve, all[^1]), FitKind.Quantiles);
    }

    private static List<SurvivalPoint> CurveOf(double[] ended, double[] all)
    {
        var curve = new List<SurvivalPoint>();
        var share = 1.0;
        var greenwood = 0.0;
        foreach (var (index, wait) in ended.Index())
        {
            var earlierAtOnce = index - ended.CountUpTo(Math.BitDecrement(wait));
            double atRisk = all.Length - all.CountUpTo(Math.BitDecrement(wait)) - earlierAtOnce;
            share *= 1 - 1 / atRisk;
            greenwood += 1 / (atRisk * Math.Max(1, atRisk - 1));
            curve.Add(new(wait, share, Math.Max(share, 1 / atRisk) * Math.Sqrt(greenwood)));
        }

        return curve;
    }

    private static Distribution OwnQuantiles(List<SurvivalPoint> curve, double longest)
    {
        var points = new List<(double, double)>();
        var left = 1.0;
        foreach (var slice in curve.Chunk((curve.Count + Slices - 1) / Slices))
        {
            points.Add((Figure.Round(slice.Average(point => point.Wait), 3), left - slice[^1].Share));
            left = slice[^1].Share;
        }

        if (left > 0)
            points.Add((Figure.Round(Beyond * longest, 2), left));
        return TimeFit.Listing(points, 10 * curve.Count);
    }
}

/// <summary>The share whose patience outlasts a wait, with Greenwood's standard error.</summary>
internal readonly record struct SurvivalPoint(double Wait, double Share, double Error);
