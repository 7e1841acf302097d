namespace PureQueue;

/// <summary>Which of several equally empty nodes a router picks.</summary>
public enum TieBreak
{
    /// <summary>Any of them, all equally likely.</summary>
    Random,

    /// <summary>The first listed.</summary>
    Order,
}

public abstract partial record Router
{
    /// <summary>How many of its nodes it looks at, drawn at random; null if it looks at all.</summary>
    public int? Sample => (this as EmptiestRouter)?.Looked;

    /// <summary>To the node with the fewest waiting. The customer is still counted where they are.</summary>
    public static Router ShortestQueue(IEnumerable<string> to, TieBreak tieBreak = TieBreak.Random) =>
        Emptiest(RouteChoice.ShortestQueue, to, tieBreak);

    /// <summary>
    /// To the node with the fewest present, waiting or not. The customer is still counted where they are.
    /// </summary>
    public static Router LoadBalancing(IEnumerable<string> to, TieBreak tieBreak = TieBreak.Random) =>
        Emptiest(RouteChoice.LoadBalancing, to, tieBreak);

    /// <summary>
    /// This shortest-queue or load-balancing router, looking at only so many of its nodes, drawn at random.
    /// </summary>
    public Router WithSample(int sample)
    {
        Require.All(
            Require.That(this is EmptiestRouter, nameof(sample), "is for shortestQueue and loadBalancing only")
                ?? Require.That(
                    sample >= 1 && sample <= Destinations.Length,
                    nameof(sample),
                    Invariant($"must be from 1 to the {Destinations.Length} nodes listed")
                )
        );
        return (EmptiestRouter)this with { Looked = sample };
    }

    private static EmptiestRouter Emptiest(RouteChoice choice, IEnumerable<string> to, TieBreak tieBreak)
    {
        var nodes = to.ToSeq();
        return Require.Valid(
            new EmptiestRouter(choice, nodes, tieBreak),
            Require.Some(nodes.Count, nameof(to))
                ?? Require.That(
                    !nodes.Contains(Network.Exit),
                    nameof(to),
                    "cannot list the exit, which has no queue to compare"
                ),
            Require.Defined<TieBreak>(tieBreak)
        );
    }
}

internal sealed record EmptiestRouter(RouteChoice Choice, Seq<string> Nodes, TieBreak TieBreak) : Router(Nodes)
{
    public int? Looked { get; init; }

    /// <summary>The position of the emptiest target. For a random choice, all count as empty.</summary>
    public static int Position(
        ref Draws draws,
        ImmutableArray<int> targets,
        Draft draft,
        RouteChoice choice,
        TieBreak tieBreak
    )
    {
        var least = int.MaxValue;
        var equals = 0;
        foreach (var target in targets)
        {
            var size = Size(draft.Read(target), choice);
            if (size < least)
            {
                least = size;
                equals = 0;
            }

            if (size == least)
                equals++;
        }

        var chosen = tieBreak == TieBreak.Random ? draws.OneOf(equals) : 0;
        var position = -1;
        for (var passed = 0; passed <= chosen; passed++)
        {
            position++;
            while (Size(draft.Read(targets[position]), choice) != least)
                position++;
        }

        return position;
    }

    internal override object Describe() =>
        new Spec(
            Spec.Keyword(Choice),
            ("to", Nodes),
            ("tieBreak", TieBreak == TieBreak.Random ? null : TieBreak),
            ("sample", Looked)
        );

    internal override int Choose(ref Draws draws, ImmutableArray<int> targets, Draft draft)
    {
        if (Looked < targets.Length)
            targets = Some(ref draws, targets, Looked.Value);
        return targets[Position(ref draws, targets, draft, Choice, TieBreak)];
    }

    /// <summary>
    /// So many distinct targets in their order, by Floyd's method, whose cost does not depend on how many there are.
    /// </summary>
    private static ImmutableArray<int> Some(ref Draws draws, ImmutableArray<int> targets, int count)
    {
        var positions = new SortedSet<int>();
        for (var last = targets.Length - count; last < targets.Length; last++)
        {
            if (!positions.Add(draws.OneOf(last + 1)))
                positions.Add(last);
        }

        return [.. positions.Select(position => targets[position])];
    }

    private static int Size(in NodeState node, RouteChoice choice) =>
        choice switch
        {
            RouteChoice.ShortestQueue => node.Waiting,
            RouteChoice.LoadBalancing => node.Present,
            _ => 0,
        };
}
