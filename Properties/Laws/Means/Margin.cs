using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace PureQueue.Properties;

/// <summary>A number from each run, whose mean a claim says is 0 or more.</summary>
/// <param name="Values">The numbers.</param>
/// <param name="Opposite">The words for what the runs show if the mean is below 0.</param>
internal sealed record Margin(double[] Values, string Opposite)
{
    // Beyond this skewness of the mean, a handful of runs make up the whole spread, and no test can be trusted.
    private const double MostSkewness = 0.35;

    /// <summary>Whether a mean below 0 refutes the claim. If not, it only keeps the claim from holding.</summary>
    public bool Refutes { get; init; } = true;

    public bool IsConstant => Values.Max() - Values.Min() <= 1e-12 * Math.Abs(Values[0]);

    private double Score => Values.Mean() / (Values.StandardDeviation() / Math.Sqrt(Values.Length));

    private double SkewnessOfMean => Values.Skewness() / Math.Sqrt(Values.Length);

    /// <summary>Hall's transformation, which takes the effect of skewness out of Student's statistic.</summary>
    private double CorrectedScore
    {
        get
        {
            var (score, skew) = (Score, SkewnessOfMean);
            return score + skew * score * score / 3 + skew * skew * score * score * score / 27 + skew / 6;
        }
    }

    /// <summary>Whether the mean is below 0, by a test that errs with at most this chance.</summary>
    public bool IsNegative(double risk)
    {
        if (IsConstant)
            return Values[0] < 0;
        return Math.Abs(SkewnessOfMean) <= MostSkewness && Math.Max(Score, CorrectedScore) < Critical(risk);
    }

    /// <summary>Whether the runs show the mean to be 0 or more, or none of them is below 0.</summary>
    public bool IsBorneOut(double risk) =>
        Values.Min() >= 0 || (!IsConstant && Math.Min(Score, CorrectedScore) > -Critical(risk));

    private double Critical(double risk) => StudentT.InvCDF(0, 1, Values.Length - 1, risk);
}

/// <summary>The margins of each kind of claim.</summary>
internal static class Margins
{
    // From an empty start, the mean present grows fourfold in four times as long if the queue grows steadily, twofold
    // on the edge of that, and less if it settles. The spare customer keeps light traffic clear of both tests.
    private const double UnstableGrowth = 3;
    private const double SettledGrowth = 1.5;
    private const double Spare = 1;
    private const double Rounding = 1e-9;

    private static readonly double[] Shares = [0.1, 0.3, 0.5, 0.7, 0.9];

    public static Margin AtMost(double[] figures, double bound) =>
        new(
            [.. figures.Select(figure => Less(bound, figure))],
            Invariant($"a mean of {Show(figures)}, above {bound:G4}")
        );

    public static Margin[] Near(double[] figures, double value, double within)
    {
        var slack = within * Math.Abs(value);
        var opposite = Invariant($"a mean of {Show(figures)}, which is more than {within * 100:G4}% from {value:G4}");
        return
        [
            new([.. figures.Select(figure => Less(value + slack, figure))], opposite),
            new([.. figures.Select(figure => Less(figure, value - slack))], opposite),
        ];
    }

    public static Margin Lower(double[] before, double[] after)
    {
        double[] rises = [.. after.Zip(before, Less)];
        return new(
            [.. rises.Select(rise => -rise)],
            Invariant($"a mean that rises from {before.Mean():G4} by {Show(rises)}")
        );
    }

    public static IEnumerable<Margin> Dominated(double[] before, double[] after)
    {
        foreach (var level in Shares.Select(share => before.Concat(after).Quantile(share)).Distinct())
        {
            double[] Above(double[] figures) => [.. figures.Select(figure => figure > level ? 1.0 : 0)];
            var (first, changed) = (Above(before), Above(after));
            yield return Lower(first, changed) with
            {
                Opposite = Invariant(
                    $"a chance of exceeding {level:G4} that rises from {first.Mean():G3} to {changed.Mean():G3}"
                ),
            };
        }
    }

    public static Margin[] Settled(double[] early, double[] whole)
    {
        var opposite = Invariant($"a mean of {Show(whole)} present, against {Show(early)} in the first quarter");
        Margin Within(double growth) =>
            new([.. early.Zip(whole, (first, all) => growth * first + Spare - all)], opposite);
        return [Within(UnstableGrowth), Within(SettledGrowth) with { Refutes = false }];
    }

    /// <summary>A difference, which is 0 if it is only rounding.</summary>
    private static double Less(double one, double other) =>
        Math.Abs(one - other) <= Rounding * Math.Abs(other) ? 0 : one - other;

    private static string Show(double[] figures) =>
        MeanWording.Of(figures.Mean(), figures.StandardDeviation() / Math.Sqrt(figures.Length));
}
