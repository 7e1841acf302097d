namespace PureQueue;

public abstract partial record Distribution
{
    /// <summary>The value of one of the customer's attributes. Its moments are not known.</summary>
    public static Distribution Attribute(string name) =>
        Require.Valid(new AttributeDistribution(name), Require.Name(name));
}

internal sealed record AttributeDistribution(string Name) : UnknownDistribution
{
    private readonly ulong key = AttributeValue.KeyOf(Name ?? "");

    internal override IEnumerable<string> AttributesRead => [Name];

    internal override Spec Describe() => new("attribute", ("name", Name));

    internal override double Sample(ref Draws draws) =>
        AttributeValue.Find(draws.Attributes, key)
        ?? throw new SimulationException(
            Invariant(
                $"at time {draws.Time}, the attribute \"{Name}\" is read where there is no customer who has it; give it to the class in which they arrive"
            )
        );
}
