namespace PureQueue;

public abstract partial record Router
{
    /// <summary>A pure function that gives a node's name or <see cref="Network.Exit"/>.</summary>
    public static Router Custom(Func<Context, string> choose) =>
        new CustomRouter(new(choose ?? throw new ArgumentNullException(nameof(choose))));
}

internal sealed record CustomRouter(Code<Func<Context, string>> Function) : Router(Array.Empty<string>())
{
    internal override object Describe() => Spec.OfCode(this);

    internal override int Choose(ref Draws draws, ImmutableArray<int> targets, Draft draft)
    {
        var name = draws.Ask(Function.Value);
        return name == Network.Exit ? Plan.Exit : draws.Context!.NodeChosen(name, "router");
    }
}
