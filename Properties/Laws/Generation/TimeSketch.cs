using static PureQueue.Distribution;

namespace PureQueue.Properties;

/// <summary>Makes the distributions and timetables of one network.</summary>
internal sealed class TimeSketch(Dice dice, bool isOnGrid, bool isGeneral, bool hasZeros)
{
    public double Round(double time) =>
        isOnGrid
            ? Math.Max(1, Math.Round(time * 2)) / 2
            : double.Parse(Invariant($"{time:G3}"), CultureInfo.InvariantCulture);

    /// <summary>Rising dates within a cycle.</summary>
    public List<double> Dates(int count, double step)
    {
        var dates = new List<double>();
        while (dates.Count < count)
            dates.Add(Math.Round(dates.LastOrDefault() + Round(step * dice.Between(0.5, 1.5)), 6));
        return dates;
    }

    public Distribution Gaps(double mean)
    {
        if (!isGeneral || isOnGrid || !dice.Chance(0.15))
            return Time(mean, mayVanish: false);
        return dice.Chance(0.5)
            ? PoissonIntervals([Round(1.5 / mean), Round(0.5 / mean)], [5, 10])
            : Distribution.Dates(Dates(20, mean));
    }

    /// <summary>A distribution with about this mean.</summary>
    public Distribution Time(double mean, bool mayVanish = true)
    {
        var low = Round(mean / 2);
        var middle = Round(mean);
        var high = Round(mean * 1.5);
        if (hasZeros && dice.Chance(0.3))
            return mayVanish && dice.Chance(0.3) ? Deterministic(0) : Pmf([0, Round(2 * mean)], [0.5, 0.5]);
        if (isOnGrid)
            return dice.OneOf(
                Deterministic(middle),
                Sequential([middle, high, low]),
                Pmf([low, middle, high], [0.25, 0.5, 0.25]),
                Empirical([low, high])
            );
        if (!isGeneral || dice.Chance(0.3))
            return ExponentialWithMean(middle);
        return dice.OneOf(
            Uniform(low, high),
            Triangular(low, middle, high),
            Gamma(0.5, Round(2 * mean)),
            Erlang(Round(2 / mean), 2),
            LognormalWithMean(middle, low),
            Normal(middle, low),
            Weibull(2, middle),
            HyperExponential([Round(2 / mean), Round(0.67 / mean)], [0.5, 0.5]),
            Coxian([Round(1.5 / mean), Round(1.5 / mean)], [0.5, 1]),
            Uniform(0, middle) + ExponentialWithMean(low),
            TimeDependent([ExponentialWithMean(low), Uniform(middle, Round(2 * mean))], [3, 6])
        );
    }
}
