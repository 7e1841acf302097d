namespace PureQueue;

public abstract partial record Router
{
    /// <summary>
    /// Turns a customer into a part for each of these nodes. When all have been routed to <paramref name="join"/>,
    /// which may be <see cref="Network.Exit"/>, the whole customer goes there.
    /// </summary>
    public static ForkRouter Fork(IEnumerable<string> to, string join)
    {
        var parts = to.ToSeq();
        Require.All(
            Require.Some(parts.Count, nameof(to))
                ?? Require.That(
                    !parts.Contains(Network.Exit),
                    nameof(to),
                    "cannot list the exit; each part goes to a node"
                ),
            Require.Name(join)
        );
        return new(parts, join);
    }
}

/// <summary>A router that turns a customer into parts.</summary>
public sealed record ForkRouter : Router
{
    private readonly Seq<string> parts;

    internal ForkRouter(Seq<string> parts, string join)
        : base([.. parts, join])
    {
        this.parts = parts;
        Join = join;
    }

    /// <summary>The first node of each part.</summary>
    public ImmutableArray<string> Parts => parts.Items;

    /// <summary>Where the parts end, and the whole goes on.</summary>
    public string Join { get; }

    /// <summary>How many parts must end there for the whole to go on; null, or more than there are, for all.</summary>
    public int? Quorum { get; private init; }

    /// <summary>The whole number by which the list of parts is multiplied; null for 1.</summary>
    public Distribution? Copies { get; private init; }

    /// <summary>
    /// The parts all reach the join, and one customer comes of them, so the join's own share makes up the difference.
    /// </summary>
    internal override IEnumerable<double> Shares
    {
        get
        {
            var copies = Copies?.Mean ?? 1;
            return [.. parts.Select(_ => copies), 1 - parts.Count * copies];
        }
    }

    /// <summary>This fork with the whole going on as soon as so many parts have ended. Later ones just end.</summary>
    public ForkRouter WithQuorum(int quorum) => Require.Valid(this with { Quorum = quorum }, Require.Positive(quorum));

    /// <summary>This fork with its list multiplied by a draw. With 0, the customer goes straight to the join.</summary>
    public ForkRouter WithCopies(Distribution copies)
    {
        ArgumentNullException.ThrowIfNull(copies);
        return Require.Valid(this with { Copies = copies }, Require.Whole(copies));
    }

    internal override object Describe() =>
        new Spec("fork", ("to", parts), ("join", Join), ("quorum", Quorum), ("copies", Copies));

    internal override int Choose(ref Draws draws, ImmutableArray<int> targets, Draft draft) =>
        throw new UnreachableException("A fork chooses nothing.");
}
