namespace PureQueue;

public abstract partial record Router
{
    /// <summary>
    /// To the first of these when a customer first uses this router, to the second the next time, and so on. The last
    /// repeats. The list may include <see cref="Network.Exit"/>.
    /// </summary>
    public static Router ByVisits(params string[] to) =>
        Require.Valid(new ByVisitsRouter(to.ToSeq()), Require.Some(to.Length, nameof(to)));
}

internal sealed record ByVisitsRouter(Seq<string> Nodes) : Router(Nodes)
{
    internal override object Describe() => new Spec("byVisits", ("to", Nodes));

    internal override int Choose(ref Draws draws, ImmutableArray<int> targets, Draft draft) =>
        throw new UnreachableException("This router goes by the customer's journey, and draws nothing.");
}
