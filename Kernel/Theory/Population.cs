namespace PureQueue;

/// <summary>
/// The long-run distribution of a birth–death process: a weight for each of the first populations, then a geometric
/// tail.
/// </summary>
internal sealed class Population
{
    private const int MostStates = 20_000_000;
    private const int LongestTail = 10_000;

    // A population that is e^60 times rarer than the likeliest adds nothing to a double.
    private const double NegligibleLog = 60;

    private readonly double tailRatio;
    private readonly double tailWeight;

    private Population(List<double> weights, double tailRatio)
    {
        Weights = weights;
        this.tailRatio = tailRatio;
        tailWeight = weights[^1] * tailRatio / (1 - tailRatio);
        TotalWeight = weights.Sum() + tailWeight;
    }

    public List<double> Weights { get; }

    public double TotalWeight { get; }

    public bool IsStable => tailRatio < 1;

    /// <summary>
    /// The weights are built in logarithms, so 10,000 servers neither overflow nor lose digits. It is null if there are
    /// too many.
    /// </summary>
    /// <param name="birth">The rate of going up from a population.</param>
    /// <param name="death">The rate of going down from it.</param>
    /// <param name="steadyFrom">The population from which neither rate changes.</param>
    /// <param name="followAtLeast">
    /// A population to follow up to, however rare, since the rates may rise again before it.
    /// </param>
    public static Population? Of(Func<int, double> birth, Func<int, double> death, double steadyFrom, int followAtLeast)
    {
        List<double> logs = [0];
        var peak = 0.0;
        var tailRatio = 0.0;
        for (var n = 0; birth(n) > 0; n++)
        {
            if (!(logs[n] > peak - NegligibleLog) && n > followAtLeast)
                break;
            var ratio = birth(n) / death(n + 1);
            if (n >= steadyFrom && ratio > 0)
            {
                tailRatio = ratio;
                break;
            }

            if (n == MostStates)
                return null;
            logs.Add(logs[n] + Math.Log(ratio));
            peak = Math.Max(peak, logs[^1]);
        }

        return new(logs.ConvertAll(log => Math.Exp(log - peak)), tailRatio);
    }

    /// <summary>
    /// The mean of a figure. It must be linear along the tail, where its mean then follows from two points.
    /// </summary>
    public double Mean(Func<int, double> figure)
    {
        var sum = Weights.Select((weight, n) => weight * figure(n)).Sum();
        if (tailWeight > 0)
        {
            var first = figure(Weights.Count);
            var slope = figure(Weights.Count + 1) - first;
            sum += tailWeight * (first + slope * tailRatio / (1 - tailRatio));
        }

        return sum / TotalWeight;
    }

    /// <summary>The probabilities of 0, 1, 2, ... until they are negligible.</summary>
    public IEnumerable<double> Probabilities(int longestTail = LongestTail)
    {
        var tail = Enumerable
            .Range(1, tailWeight > 0 ? longestTail : 0)
            .Select(k => Weights[^1] * Math.Pow(tailRatio, k));
        return Weights
            .Concat(tail.TakeWhile(weight => weight > 1e-15 * TotalWeight))
            .Select(weight => weight / TotalWeight);
    }
}
