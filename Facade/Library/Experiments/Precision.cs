namespace PureQueue;

/// <summary>How narrow an experiment's intervals are to be.</summary>
/// <param name="Share">The greatest half-width, as a share of the mean.</param>
/// <param name="Figure">The figure; null for the mean wait at every node.</param>
/// <param name="MostReplications">The number at which to give up.</param>
internal sealed record Precision(double Share, string? Figure, int MostReplications)
{
    // Fewer runs than this tell too little of the spread to stop by it.
    private const int LeastToStop = 30;
    private const double ConfirmingGrowth = 1.25;

    /// <summary>
    /// The count at which a precision that has just been met is looked at again. Stopping at the first look would
    /// favour the samples that happen to lack bad runs, and whose intervals are both too narrow and too low.
    /// </summary>
    public int ConfirmingCount(int count) =>
        (int)Math.Min(MostReplications, Math.Max(LeastToStop, Math.Ceiling(count * ConfirmingGrowth)));

    /// <summary>
    /// The half-width falls with the root of the count. Doubling at most keeps a noisy early guess from overshooting.
    /// </summary>
    public int NextCount(int count, double shareReached)
    {
        var needed = Math.Ceiling(count * Math.Pow(shareReached / Share, 2));
        return (int)Math.Min(MostReplications, Math.Clamp(needed, count + 2.0, count * 2.0));
    }

    /// <summary>The widest half-width, as a share of its mean, among the figures of all scenarios.</summary>
    public double Reached(IEnumerable<ScenarioResult> scenarios) =>
        scenarios.SelectMany(Estimates).Select(estimate => estimate.RelativeHalfWidth).DefaultIfEmpty().Max();

    /// <summary>
    /// A named figure must be defined. Of the mean waits, those that no run had are left out if there are others.
    /// </summary>
    private IEnumerable<Estimate> Estimates(ScenarioResult scenario)
    {
        if (Figure is not null)
            return [scenario[Figure] ?? new(0, double.NaN)];
        var waits = scenario
            .Network.Nodes.Select(node => scenario.Of(node.Name, "meanWait"))
            .OfType<Estimate>()
            .ToList();
        return waits.Any(wait => wait.Mean > 0) ? waits.Where(wait => !wait.IsUnseen) : waits;
    }
}
