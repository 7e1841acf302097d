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

/// <summary>When a run ends. Times and counts are from time 0. A run with no time limit also ends at a deadlock, or when it is exhausted.</summary>
public sealed record Stop
{
    private Stop() { }

    /// <summary>At the first deadlock.</summary>
    public static Stop AtDeadlock { get; } = new() { OnDeadlock = true };

    /// <summary>When nothing more can happen, as at the end of a log.</summary>
    public static Stop WhenExhausted { get; } = new() { OnExhaustion = true };

    internal double Time { get; private init; } = double.PositiveInfinity;

    internal Seq<(Counting Counting, long Count)> Counts { get; private init; }

    internal bool OnDeadlock { get; private init; }

    internal bool OnExhaustion { get; private init; }

    internal Seq<Func<State, bool>> Predicates { get; private init; }

    internal bool WatchesDeadlock => OnDeadlock || double.IsInfinity(Time);

    /// <summary>After the events before this time, with the clock at it.</summary>
    public static Stop AtTime(double time) => Require.Valid(new Stop { Time = time }, Require.NonNegative(time));

    /// <summary>After the event at which the count reaches this number.</summary>
    public static Stop AfterCustomers(long count, Counting counting = Counting.Complete) =>
        Require.Valid(
            new Stop { Counts = new([(counting, count)]) },
            Require.NonNegative(count),
            Require.Defined<Counting>(counting)
        );

    /// <summary>At the first state of which this is true.</summary>
    public static Stop When(Func<State, bool> predicate) =>
        new() { Predicates = new([predicate ?? throw new ArgumentNullException(nameof(predicate))]) };

    /// <summary>At this stop or the other, whichever comes first.</summary>
    public Stop Or(Stop other) =>
        new()
        {
            Time = Math.Min(Time, (other ?? throw new ArgumentNullException(nameof(other))).Time),
            Counts = Counts.Concat(other.Counts).ToSeq(),
            OnDeadlock = OnDeadlock || other.OnDeadlock,
            OnExhaustion = OnExhaustion || other.OnExhaustion,
            Predicates = Predicates.Concat(other.Predicates).ToSeq(),
        };

    /// <summary>The stop in the words of the command line.</summary>
    public override string ToString() =>
        string.Join(
            ' ',
            Counts
                .Select(each => Invariant($"--customers {each.Count} --count {Spec.Keyword(each.Counting)}"))
                .Prepend(double.IsFinite(Time) ? Invariant($"--until {Time}") : null)
                .Append(OnDeadlock ? "--until-deadlock" : null)
                .Append(OnExhaustion ? "(until exhausted)" : null)
                .Concat(Predicates.Select(_ => "(a predicate)"))
                .OfType<string>()
        );

    /// <summary>Why a run stops in this state, or null if it goes on. <paramref name="suspects"/> are the only nodes that may have deadlocked.</summary>
    internal StopReason? Reason(in Core core, List<int>? suspects)
    {
        foreach (var (counting, count) in Counts.Items)
            if (Counted(core, counting) >= count)
                return StopReason.Customers;
        foreach (var predicate in Predicates.Items)
            if (predicate(new(core)))
                return StopReason.Predicate;
        for (var i = 0; i < suspects?.Count; i++)
            if (Deadlock.Includes(core, suspects[i]))
                return StopReason.Deadlock;
        if (
            core.LiveNodes == 0 && (OnExhaustion || double.IsInfinity(Time))
            || double.IsInfinity(Math.Min(core.NextDate, Time))
        )
            return StopReason.Exhausted;
        return core.NextDate >= Time ? StopReason.Time : null;
    }

    /// <summary>A test that costs a run next to nothing after each event. While it holds, there is no <see cref="Reason"/>.</summary>
    internal Leeway Leeway() =>
        new(
            Predicates.Count > 0 ? double.NegativeInfinity : Time,
            Counts.Select(each => each.Count).DefaultIfEmpty(long.MaxValue).Min()
        );

    /// <summary>How much of the way to the nearest limit a run has come since a state.</summary>
    internal double Progress(in Core from, in Core core)
    {
        var share = (core.Time - from.Time) / (Time - from.Time);
        foreach (var (counting, count) in Counts.Items)
            share = Math.Max(
                share,
                (double)(Counted(core, counting) - Counted(from, counting)) / (count - Counted(from, counting))
            );
        if (core.Plan.Log is { } log && OnExhaustion)
            share = Math.Max(share, (double)core.Finished / log.Count);
        return share is >= 0 and <= 1 ? share : 1;
    }

    private static long Counted(in Core core, Counting counting) =>
        counting switch
        {
            Counting.Complete => core.Completed,
            Counting.Finish => core.Finished,
            Counting.Arrive => core.Arrived,
            _ => core.Accepted,
        };
}

/// <summary>The date and the number of arrivals before which a stop cannot be met. No count exceeds the arrivals.</summary>
internal readonly record struct Leeway(double Time, long Arrivals)
{
    [MethodImpl(AggressiveInlining)]
    public bool Holds(in Core core, List<int>? suspects) =>
        core.NextDate < Time && core.Arrived < Arrivals && core.LiveNodes > 0 && !(suspects?.Count > 0);
}
