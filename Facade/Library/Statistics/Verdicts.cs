namespace PureQueue;

/// <summary>How many outcomes are known, and how many of those were hits.</summary>
internal struct Verdicts
{
    public long Known;
    public long Hits;

    public readonly double? Share => Known > 0 ? (double)Hits / Known : null;

    public void Add(bool isHit)
    {
        Known++;
        Hits += isHit ? 1 : 0;
    }

    public void Add(Verdicts other)
    {
        Known += other.Known;
        Hits += other.Hits;
    }

    public void Store(Archive archive)
    {
        Known = archive.Count(Known);
        Hits = archive.Count(Hits, Known);
    }
}
