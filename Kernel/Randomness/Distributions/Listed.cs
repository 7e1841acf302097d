namespace PureQueue;

public abstract partial record Distribution
{
    /// <summary>Always this value.</summary>
    public static Distribution Deterministic(double value) =>
        Require.Valid(new DeterministicDistribution(value), Require.NonNegative(value));

    /// <summary>One of these observed values, all equally likely.</summary>
    public static Distribution Empirical(IEnumerable<double> values) =>
        new EmpiricalDistribution(Require.Times(values));

    /// <summary>
    /// These values in turn, round and round. Each place in a model where it stands keeps its own position.
    /// </summary>
    public static Distribution Sequential(IEnumerable<double> values) =>
        new SequentialDistribution(Require.Times(values));

    /// <summary>One of these values, by their probabilities.</summary>
    public static Distribution Pmf(IEnumerable<double> values, IEnumerable<double> probabilities)
    {
        var listed = values.ToSeq();
        var weights = probabilities.ToSeq();
        Require.All(
            Require.Each(listed, Require.NonNegative, nameof(values)),
            Require.Shares(weights, listed.Count, nameof(probabilities))
        );
        return new PmfDistribution(listed, new(weights));
    }
}

/// <summary>A distribution over finitely many listed values.</summary>
internal abstract record ListedDistribution(Seq<double> Values) : Distribution
{
    public override double Mean => Expect(x => x);

    public override double Variance
    {
        get
        {
            var mean = Mean;
            return Expect(x => (x - mean) * (x - mean));
        }
    }

    public override double Minimum => Possible.Min();

    public override double Maximum => Possible.Max();

    internal override bool? IsWhole => Possible.All(double.IsInteger);

    private IEnumerable<double> Possible => Values.Where((_, i) => Weight(i) > 0);

    internal override double Cdf(double x) => Expect(value => value <= x ? 1 : 0) * Quantiles.Slack;

    internal override double ReciprocalMoment(int power) => Expect(x => Math.Pow(x, -power));

    private protected virtual double Weight(int index) => 1;

    private double Expect(Func<double, double> function) =>
        Values.Select((x, i) => Weight(i) > 0 ? Weight(i) * function(x) : 0).Sum()
        / Values.Select((_, i) => Weight(i)).Sum();
}

internal sealed record DeterministicDistribution(double Value) : ListedDistribution(new Seq<double>([Value]))
{
    internal override Spec Describe() => new("deterministic", ("value", Value));

    internal override double Sample(ref Draws draws) => Value;
}

internal sealed record EmpiricalDistribution(Seq<double> Values) : ListedDistribution(Values)
{
    internal override Spec Describe() => new("empirical", ("values", Values));

    internal override double Sample(ref Draws draws) => Values[draws.OneOf(Values.Count)];
}

internal sealed record SequentialDistribution(Seq<double> Values) : ListedDistribution(Values)
{
    internal override bool IsRenewal => false;

    internal override Spec Describe() => new("sequential", ("values", Values));

    internal override double Sample(ref Draws draws) => Values[draws.NextPosition(Values.Count)];
}

internal sealed record PmfDistribution(Seq<double> Values, Weights Weights) : ListedDistribution(Values)
{
    internal override Spec Describe() => new("pmf", ("values", Values), ("probabilities", Weights.Probabilities));

    internal override double Sample(ref Draws draws) => Values[Weights.Choose(ref draws)];

    private protected override double Weight(int index) => Weights.Probabilities[index];
}
