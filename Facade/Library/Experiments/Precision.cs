namespace PureQueue;

/// <summary>How narrow an experiment's intervals are to be.</summary>
/// <param name="Share">The greatest half-width, as a share of the mean.</param>
/// <param name="Figure">The figure; null for the mean wait at every node.</param>
/// <param name="MostReplications">The number at which to give up.</param>
internal sealed record Precision(double Share, string? Figure, int MostReplications)
{
    public IEnumerable<FigureKey> FiguresIn(FigureLayout layout) =>
        Figure is null
            ? layout.Keys.Where(key => key is { Node: not null, Class: null, Figure: "meanWait" })
            : [layout.Find(Figure)!.Value];

    /// <summary>
    /// The half-width falls with the root of the count. Doubling at most keeps a noisy early guess from overshooting.
    /// </summary>
    public int NextCount(int count, double shareReached)
    {
        var needed = Math.Ceiling(count * Math.Pow(shareReached / Share, 2));
        return (int)Math.Min(MostReplications, Math.Clamp(needed, count + 2.0, count * 2.0));
    }
}
