using System.Collections.Concurrent;

namespace PureQueue;

/// <summary>Makes a scenario's estimates from its replications, each once.</summary>
internal sealed class Estimator(Network network, FigureLayout layout, ImmutableArray<Replication> runs, Average average)
{
    // With no event in n trials, a chance above 3/n is ruled out with 95% confidence.
    private const double RuleOfThree = 3;

    private readonly ConcurrentDictionary<FigureKey, Pooled?> pooled = [];
    private readonly ConcurrentDictionary<FigureKey, Estimate?> estimates = [];
    private readonly Lazy<Possibilities> possibilities = new(() => new(network));

    /// <summary>Runs that are all alike leave nothing to chance, so what none of them had cannot happen.</summary>
    private bool IsLeftToChance =>
        runs.Any(run => !run.Values.SequenceEqual(runs[0].Values)) || possibilities.Value.HasChance;

    public Estimate? Of(FigureKey key) => estimates.GetOrAdd(key, Estimated);

    /// <summary>This scenario's figure less another's, paired by replication.</summary>
    public Estimate? Less(Estimator other, FigureKey key)
    {
        if (Of(key) is not { } own || other.Of(key) is not { } theirs)
            return null;
        if (own.IsUnseen && theirs.IsUnseen && own.Mean == theirs.Mean)
            return new(own.Count, 0)
            {
                StandardError = 0,
                Low = own.Low - theirs.High,
                High = own.High - theirs.Low,
                IsUnseen = true,
            };
        var difference =
            average == Average.Runs
                ? Estimate.Of(Values(key).Zip(other.Values(key), (a, b) => a - b))
                : Pool(key)!.Less(other.Pool(key)!);
        return key.IsShare && !layout.IsFromRelease1 ? difference?.Within(new(-1, 1)) : difference;
    }

    /// <summary>
    /// A figure in each replication, NaN where it is undefined; empty if the scenario has no such figure.
    /// </summary>
    public double[] Values(FigureKey key)
    {
        if (layout.PositionOf(key) is { } position)
            return [.. runs.Select(run => run.Values[position])];
        return layout.HasShare(key) ? [.. runs.Select(run => run.ShareOf(key))] : [];
    }

    private Estimate? Estimated(FigureKey key)
    {
        var estimate = average == Average.Runs ? Estimate.Of(Values(key)) : Pool(key)?.Estimate;
        if (estimate is null || key.IsMeasure || layout.IsFromRelease1)
            return estimate;
        var isAtLimit = estimate.StandardError == 0 && possibilities.Value.AllowOtherThan(estimate.Mean, key);
        var isBounded = key.IsShare || key.Figure == "deadlocked";
        return (isAtLimit && IsLeftToChance ? Unseen(estimate, key) : estimate).Within(
            new(0, isBounded ? 1 : double.PositiveInfinity)
        );
    }

    private Estimate Unseen(Estimate estimate, FigureKey key)
    {
        var trials = key.IsShare && layout.PositionOf(key) is not null ? Weights(key).Sum() : estimate.Count;
        var bound = RuleOfThree / trials;
        if (estimate.Mean == 1)
            return estimate with { IsUnseen = true, Low = 1 - bound };

        // Nothing tells how long a wait would be, if there were one.
        var isTime = key.Figure is "meanWait" or "maxWait" or "meanWaiting" or "meanBlocked" or "overtime";
        return estimate with { IsUnseen = true, High = isTime ? null : bound };
    }

    private double[] Weights(FigureKey key) =>
        layout.PositionOf(key) is { } position
            ? [.. runs.Select(run => run.Weights[position])]
            : [.. runs.Select(run => run.Span)];

    private Pooled? Pool(FigureKey key)
    {
        if (pooled.TryGetValue(key, out var known))
            return known;
        if (layout.SpreadOf(key) is not { } spread)
            return pooled[key] = Pooled.Ratio(Values(key), Weights(key));

        // Unpacking the histograms is most of the work, so their other quantiles are taken now too.
        var quantiles = new PooledQuantiles(
            new Indexed<Histogram>(runs.Length, number => runs[number].Spread(spread)),
            [.. layout.QuantilesOf(spread).Select(column => column.Figure.Quantile!.Value)]
        );
        foreach (var column in layout.QuantilesOf(spread))
            pooled[column.Key] = quantiles.At(column.Figure.Quantile!.Value);
        return pooled[key];
    }
}
