namespace PureQueue.Benchmarks;

/// <summary>A search whose answer theory gives.</summary>
internal abstract class KnownOptimum
{
    public abstract string Name { get; }

    public abstract double LeastCost { get; }

    public abstract Optimisation Search(long seed);

    /// <summary>Whether a model truly meets the goals.</summary>
    public abstract bool IsMetBy(Network network);
}
