namespace PureQueue;

/// <summary>Where a run's draws come from. Equal sources give equal runs.</summary>
public sealed record RandomSource
{
    private RandomSource(long seed, long replication, bool isCiw)
    {
        Seed = seed;
        Replication = replication;
        IsCiw = isCiw;
    }

    /// <summary>The seed.</summary>
    public long Seed { get; }

    /// <summary>Which of the seed's independent replications this is, from 0.</summary>
    public long Replication { get; }

    /// <summary>Whether this is Ciw's stream and tie policy.</summary>
    public bool IsCiw { get; }

    internal ulong Key => Hash.Of(Hash.Of(Hash.Draw, Seed), Replication);

    /// <summary>
    /// The default source. A draw is a hash of the seed, its purpose, the node's name and the customer, so two models
    /// run with one seed see the same customers with the same demands.
    /// </summary>
    public static RandomSource Keyed(long seed, long replication = 0) => new(seed, replication, false);

    /// <summary>
    /// The draws that Ciw makes after <c>ciw.seed(seed)</c>. It also replaces the model's tie policy by Ciw's.
    /// </summary>
    public static RandomSource Ciw(long seed) => new(seed, 0, true);
}
