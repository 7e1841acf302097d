namespace PureQueue;

public abstract partial record Router
{
    /// <summary>To each node with its probability. The remainder leaves.</summary>
    public static Router Probabilistic(params (string Node, double Probability)[] to)
    {
        var listed = to.ToSeq();
        Require.All(
            Require.PartialShares(listed.Select(pair => pair.Probability), nameof(to)),
            Require.Distinct(listed.Select(pair => pair.Node), nameof(to))
        );
        return new ProbabilisticRouter(listed.Where(pair => pair.Node != Network.Exit).ToSeq());
    }
}

internal sealed record ProbabilisticRouter(Seq<(string Node, double Probability)> Listed)
    : Router([.. Listed.Select(pair => pair.Node), Network.Exit])
{
    public Weights Weights { get; } =
        new([.. Listed.Select(pair => pair.Probability), Weights.Remainder(Listed.Select(pair => pair.Probability))]);

    internal override IEnumerable<double> Shares => Weights.Probabilities;

    internal override bool IsMarkov => true;

    internal override object Describe() => new Spec("probabilistic", ("to", Spec.Map(Listed)));

    internal override int Choose(ref Draws draws, ImmutableArray<int> targets, Draft draft) =>
        targets[Weights.Choose(ref draws)];
}
