namespace PureQueue;

public abstract partial record Servers
{
    /// <summary>
    /// Processor sharing: with n in service, each works at speed min(1, <paramref name="threshold"/> / n).
    /// </summary>
    /// <param name="limit">The most customers who hold a place at once. The rest wait.</param>
    /// <param name="threshold">The number of processors.</param>
    public static Servers ProcessorSharing(int limit = Unlimited, double threshold = 1) =>
        Require.Valid(new SharedProcessor(limit, threshold), Require.Positive(limit), Require.Positive(threshold));
}

/// <summary>Processors shared equally by all who are in service.</summary>
public sealed record SharedProcessor : Servers
{
    internal SharedProcessor(int limit, double threshold)
    {
        Limit = limit;
        Threshold = threshold;
    }

    /// <summary>The most customers who hold a place at once, or <see cref="Servers.Unlimited"/>.</summary>
    public int Limit { get; }

    /// <summary>How many can be in service before they slow each other down.</summary>
    public double Threshold { get; }

    internal override int InitialPlaces => Limit;

    internal override bool IsNumbered => false;

    internal double Speed(int inService) => Math.Min(1, Threshold / inService);

    internal override double Load(double customers, double work) => work / Math.Min(Limit, Threshold);

    internal override ServerRule Rule() => new SharingRule(this);

    internal override object Describe() =>
        new Spec(
            "processorSharing",
            ("limit", Limit == Unlimited ? null : Limit),
            ("threshold", Threshold == 1 ? null : Threshold)
        );
}
