namespace PureQueue;

public abstract partial record Router
{
    /// <summary>Everyone leaves the network; the default.</summary>
    public static Router Leave => To(Network.Exit);

    /// <summary>Everyone goes to this node.</summary>
    public static Router To(string node) => Require.Valid(new DirectRouter(node), Require.Name(node));
}

internal sealed record DirectRouter(string Node) : Router([Node])
{
    internal override bool IsMarkov => true;

    internal override object Describe() => Node;

    internal override int Choose(ref Draws draws, ImmutableArray<int> targets, Draft draft) => targets[0];
}
