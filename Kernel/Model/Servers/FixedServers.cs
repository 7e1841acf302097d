namespace PureQueue;

public abstract partial record Servers
{
    /// <summary>As many servers as there are customers.</summary>
    public static Servers Infinite => new FixedServers(Unlimited);

    /// <summary>A fixed number of servers, which may be 0.</summary>
    public static Servers Fixed(int count) => Require.Valid(new FixedServers(count), Require.NonNegative(count));
}

/// <summary>Servers that are always there.</summary>
public sealed record FixedServers : Servers
{
    internal FixedServers(int count) => Count = count;

    /// <summary>How many there are, or <see cref="Servers.Unlimited"/>.</summary>
    public int Count { get; }

    internal override int InitialPlaces => Count;

    internal override bool IsNumbered => Count != Unlimited;

    internal override double Load(double customers, double work) => Count == Unlimited ? 0 : work / Count;

    internal override ServerRule Rule() => new();

    internal override object Describe() => Describe(Count);
}
