namespace PureQueue;

/// <summary>The chance of a <see cref="RareEvent"/>, with a 95% interval from independent replications.</summary>
public sealed class RareChance
{
    internal RareChance(Estimate estimate)
    {
        // The estimates lean to the high side, so the interval is laid out on a logarithmic scale.
        var factor = Math.Exp(estimate.RelativeHalfWidth);
        Probability = estimate.Mean;
        Low = estimate.Mean / factor;
        High = Math.Min(1, estimate.Mean * factor);
        Replications = estimate.Count;
    }

    /// <summary>The estimate.</summary>
    public double Probability { get; }

    /// <summary>The lower end of the interval.</summary>
    public double Low { get; }

    /// <summary>The upper end of the interval.</summary>
    public double High { get; }

    /// <summary>How many times the whole splitting was done.</summary>
    public int Replications { get; }

    /// <summary>The levels at which runs were split, and last the target.</summary>
    public ImmutableArray<double> Stages { get; internal init; }

    /// <summary>The events carried out.</summary>
    public long Events { get; internal init; }

    /// <summary>Why the interval is wider than was asked for, or cannot be trusted.</summary>
    public ImmutableArray<string> Warnings { get; internal init; }

    /// <summary>The estimate and its interval, and any warnings.</summary>
    public override string ToString() =>
        Listing.Of(Invariant($"{Probability:0.00e0} (95%: {Low:0.00e0} to {High:0.00e0})"), Warnings);
}
