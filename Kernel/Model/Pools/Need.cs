namespace PureQueue;

/// <summary>Which of a need's alternatives is taken, among those with enough units free.</summary>
public enum PoolChoice
{
    /// <summary>The first listed.</summary>
    Order,

    /// <summary>Any of them, each as likely as it has units free.</summary>
    Random,

    /// <summary>The one with the lowest share in use, and of equals the first listed.</summary>
    LeastBusy,
}

/// <summary>Units that a service takes, all from one pool.</summary>
public sealed record Need
{
    private Need(Seq<string> pools) => Alternatives = pools;

    /// <summary>The names of the pools from which they may come.</summary>
    public ImmutableArray<string> Pools => Alternatives.Items;

    /// <summary>How many units; by default one.</summary>
    public int Count { get; private init; } = 1;

    /// <summary>How a pool is picked.</summary>
    public PoolChoice Choice { get; private init; }

    /// <summary>
    /// The nodes on leaving which the customer gives them back, or <see cref="Network.Exit"/>. If there is none, they
    /// are for this service only.
    /// </summary>
    public ImmutableArray<string> Until => Ends.Items;

    private Seq<string> Alternatives { get; }

    private Seq<string> Ends { get; init; }

    /// <summary>One unit of this pool, or of any of these.</summary>
    public static Need Of(params string[] pool)
    {
        var names = pool.ToSeq();
        return Require.Valid(
            new Need(names),
            Require.Some(names.Count, nameof(pool)) ?? Require.Distinct(names, nameof(pool))
        );
    }

    /// <summary>This need for so many units.</summary>
    public Need WithCount(int count) => Require.Valid(this with { Count = count }, Require.Positive(count));

    /// <summary>This need with another way of picking a pool.</summary>
    public Need WithChoice(PoolChoice choice) =>
        Require.Valid(this with { Choice = choice }, Require.Defined<PoolChoice>(choice));

    /// <summary>This need with the units kept until the customer leaves one of these nodes, or the network.</summary>
    public Need WithUntil(params string[] until)
    {
        var names = until.ToSeq();
        return Require.Valid(
            this with
            {
                Ends = names,
            },
            Require.Some(names.Count, nameof(until)) ?? Require.Distinct(names, nameof(until))
        );
    }

    /// <summary>The need as a model file has it.</summary>
    public override string ToString() => Describe().ToString()!;

    internal object Describe()
    {
        static object? OneOrList(Seq<string> names) => names.Count > 1 ? names : names.Items.FirstOrDefault();

        if (this is { Pools: [var only], Count: 1, Choice: PoolChoice.Order, Until: [] })
            return only;
        return new Spec(
            null,
            ("pool", OneOrList(Alternatives)),
            ("count", Count == 1 ? null : Count),
            ("choice", Choice == PoolChoice.Order ? null : Choice),
            ("until", OneOrList(Ends))
        );
    }
}
