namespace PureQueue;

/// <summary>Which customers a stop counts.</summary>
public enum Counting
{
    /// <summary>Those who left after service or rerouting.</summary>
    Complete,

    /// <summary>Those who left in any way, rejected and baulked included.</summary>
    Finish,

    /// <summary>Those who arrived.</summary>
    Arrive,

    /// <summary>Those who were neither rejected nor baulked on arriving.</summary>
    Accept,
}

/// <summary>Why a run stopped.</summary>
public enum StopReason
{
    /// <summary>The clock reached the time limit.</summary>
    Time,

    /// <summary>The count of customers was reached.</summary>
    Customers,

    /// <summary>The network deadlocked.</summary>
    Deadlock,

    /// <summary>Nothing more can happen to any customer.</summary>
    Exhausted,

    /// <summary>The run was cancelled, and can go on.</summary>
    Interrupted,

    /// <summary>A predicate came true.</summary>
    Predicate,
}

/// <summary>
/// When a run ends. Times and counts are from time 0. A run with no time limit also ends at a deadlock, or when it is
/// exhausted.
/// </summary>
public sealed record Stop
{
    private Stop() { }

    /// <summary>At the first deadlock.</summary>
    public static Stop AtDeadlock { get; } = new() { OnDeadlock = true };

    /// <summary>When nothing more can happen, as at the end of a log.</summary>
    public static Stop WhenExhausted { get; } = new() { OnExhaustion = true };

    /// <summary>
    /// When nothing more can happen behind closed doors. A deadlock in one part does not stop the rest.
    /// </summary>
    internal static Stop WhenDrained { get; } = new() { OnExhaustion = true, IsDraining = true };

    /// <summary>
    /// Whether the doors close at <see cref="Time"/>, after which the run goes on until <see cref="WhenDrained"/>.
    /// </summary>
    internal bool Drains { get; private init; }

    internal bool IsDraining { get; private init; }

    internal double Time { get; private init; } = double.PositiveInfinity;

    internal Seq<CountLimit> Counts { get; private init; }

    internal bool OnDeadlock { get; private init; }

    internal bool OnExhaustion { get; private init; }

    internal Seq<Func<State, bool>> Predicates { get; private init; }

    /// <summary>After the events before this time, with the clock at it.</summary>
    public static Stop AtTime(double time) => Require.Valid(new Stop { Time = time }, Require.NonNegative(time));

    /// <summary>
    /// Arrivals end at this time, and the run goes on until the network is empty or stuck. The figures of visits
    /// include those who were still there; time averages and throughput cover the span to the closing.
    /// </summary>
    public static Stop AfterDraining(double closingTime) =>
        Require.Valid(new Stop { Time = closingTime, Drains = true }, Require.NonNegative(closingTime));

    /// <summary>After the event at which the count reaches this number.</summary>
    public static Stop AfterCustomers(long count, Counting counting = Counting.Complete) =>
        Require.Valid(
            new Stop { Counts = new([new(counting, count)]) },
            Require.NonNegative(count),
            Require.Defined<Counting>(counting)
        );

    /// <summary>At the first state of which this is true.</summary>
    public static Stop When(Func<State, bool> predicate) =>
        new() { Predicates = new([predicate ?? throw new ArgumentNullException(nameof(predicate))]) };

    /// <summary>At this stop or the other, whichever comes first.</summary>
    public Stop Or(Stop other)
    {
        ArgumentNullException.ThrowIfNull(other);
        Require.All(Require.That(!Drains && !other.Drains, nameof(other), "cannot be joined with a stop that drains"));
        return new()
        {
            Time = Math.Min(Time, other.Time),
            Counts = Counts.Concat(other.Counts).ToSeq(),
            OnDeadlock = OnDeadlock || other.OnDeadlock,
            OnExhaustion = OnExhaustion || other.OnExhaustion,
            Predicates = Predicates.Concat(other.Predicates).ToSeq(),
        };
    }

    /// <summary>The stop in the words of the command line.</summary>
    public override string ToString()
    {
        var words = new List<string>();
        if (double.IsFinite(Time))
            words.Add(Invariant($"--until {Time}"));
        if (Drains)
            words.Add("--drain");
        foreach (var limit in Counts)
            words.Add(Invariant($"--customers {limit.Count} --count {Spec.Keyword(limit.Counting)}"));
        if (OnDeadlock)
            words.Add("--until-deadlock");
        if (OnExhaustion)
            words.Add("(until exhausted)");
        words.AddRange(Predicates.Select(_ => "(a predicate)"));
        return string.Join(' ', words);
    }
}

/// <summary>A count of customers at which a run stops.</summary>
internal readonly record struct CountLimit(Counting Counting, long Count);
