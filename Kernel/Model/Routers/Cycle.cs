namespace PureQueue;

public abstract partial record Router
{
    /// <summary>To each of these in turn, round and round. The list may include <see cref="Network.Exit"/>.</summary>
    public static Router Cycle(params string[] to) =>
        Require.Valid(new CycleRouter(to.ToSeq()), Require.Some(to.Length, nameof(to)));
}

internal sealed record CycleRouter(Seq<string> Nodes) : Router(Nodes)
{
    internal override object Describe() => new Spec("cycle", ("to", Nodes));

    internal override int Choose(ref Draws draws, ImmutableArray<int> targets, Draft draft) =>
        targets[draws.NextPosition(targets.Length)];
}
