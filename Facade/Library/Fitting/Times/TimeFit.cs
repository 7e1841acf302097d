namespace PureQueue;

/// <summary>How a distribution was arrived at.</summary>
internal enum FitKind
{
    /// <summary>The data have one value, or a few.</summary>
    Listed,

    /// <summary>A family passed the test.</summary>
    Formula,

    /// <summary>None did, so it is the data's own quantiles.</summary>
    Quantiles,
}

/// <summary>A distribution for some observed times, with the evidence for it.</summary>
internal sealed record TimeFit(Distribution Distribution, FitKind Kind, Observations Observations)
{
    /// <summary>With fewer than this, only the mean can be told.</summary>
    public const int TooFew = 30;

    private const int MostListed = 10;
    private const int EqualBins = 40;

    // Kolmogorov's distance, times the root of the count, that a true family exceeds once in 100 when it has been
    // fitted.
    private const double CriticalDistance = 1.3;

    // A family that is less likely than the best by more than this, on Schwarz's scale, is not in the running.
    private const double AsLikely = 6;

    /// <summary>The likeliest family, or the one that passed.</summary>
    public string? Family { get; private init; }

    /// <summary>The most by which that family's share below any value is out.</summary>
    public double Distance { get; private init; }

    /// <summary>The distance up to which it passes.</summary>
    public double Tolerance { get; private init; }

    /// <summary>The digits that so many observations support.</summary>
    public static double Round(double value, int observations) =>
        Figure.Round(
            value,
            significantDigits: observations switch
            {
                < 300 => 2,
                < 30_000 => 3,
                _ => 4,
            }
        );

    /// <summary>
    /// Takes the family that is likeliest after Schwarz's penalty and passes Kolmogorov's test, with the data's own
    /// mean, since waits depend on that most.
    /// </summary>
    public static TimeFit Of(double[] times)
    {
        var sample = new Observations(times);
        var distinct = sample.Distinct.Take(MostListed + 1).ToList();
        if (
            distinct.Count == 1
                ? sample.Count > 2 || sample.Mean == 0
                : distinct.Count <= MostListed && sample.Count >= Math.Max(TooFew, 5 * distinct.Count)
        )
            return new(
                Listing(
                    distinct.ConvertAll(each => (Figure.Round(each.Value, 6), (double)each.Count / sample.Count)),
                    sample.Count
                ),
                FitKind.Listed,
                sample
            );
        if (sample.Count < TooFew / 3)
            return new(Distribution.ExponentialWithMean(Round(sample.Mean, sample.Count)), FitKind.Formula, sample)
            {
                Family = "exponential",
            };

        var shape = Positive(sample.ForShape());
        var tolerance = CriticalDistance / Math.Sqrt(shape.Count);
        var ranked = Formulas
            .For(shape)
            .Select(formula =>
                (
                    Formula: formula,
                    Score: formula.Parameters * Math.Log(shape.Count) - 2 * shape.Sorted.Sum(formula.LogDensity)
                )
            )
            .Where(each => double.IsFinite(each.Score))
            .OrderBy(each => each.Score)
            .ToList();
        var tested = ranked
            .TakeWhile(each => each.Score <= ranked[0].Score + AsLikely)
            .Select(each => new TimeFit(
                each.Formula.Build(sample.Mean, value => Round(value, sample.Count)),
                FitKind.Formula,
                sample
            )
            {
                Family = each.Formula.Name,
                Distance = shape.DistanceTo(each.Formula.Build(shape.Mean, value => value).Cdf),
                Tolerance = tolerance,
            })
            .ToList();
        return tested.Find(fit => fit.Distance <= tolerance)
            ?? tested[0] with
            {
                Distribution = OwnQuantiles(sample),
                Kind = FitKind.Quantiles,
            };
    }

    /// <summary>Values with their shares, rounded so that those still sum to 1. Equal values are merged.</summary>
    public static Distribution Listing(List<(double Value, double Share)> points, int observations)
    {
        var merged = points.GroupBy(point => point.Value, point => point.Share).ToList();
        return merged is [var only]
            ? Distribution.Deterministic(only.Key)
            : Distribution.Pmf(
                merged.Select(each => each.Key),
                Shares.Rounded([.. merged.Select(each => each.Sum())], observations)
            );
    }

    /// <summary>
    /// A time of 0 would rule most families out, so it stands as a very short one. The test still sees them.
    /// </summary>
    private static Observations Positive(Observations sample) =>
        new([.. sample.Sorted.Select(value => Math.Max(value, sample.Grain))]);

    /// <summary>
    /// The means of equal slices, and of ever thinner ones in the tail, so that the mean and the spread are kept.
    /// </summary>
    private static Distribution OwnQuantiles(Observations sample)
    {
        var points = new List<(double, double)>();
        var slice = Math.Max(1, sample.Count / EqualBins);
        var first = 0;
        while (first < sample.Count)
        {
            var length = Math.Clamp((sample.Count - first) / 3, 1, slice);
            var mean = new ArraySegment<double>(sample.Sorted, first, length).Average();
            points.Add((Round(mean, 10 * sample.Count), (double)length / sample.Count));
            first += length;
        }

        return Listing(points, 10 * sample.Count);
    }
}
