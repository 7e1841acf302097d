namespace PureQueue;

/// <summary>Tells when a run from a state has met its stop.</summary>
internal sealed class StopCheck
{
    private readonly Stop stop;
    private readonly State start;

    // A predicate must be asked after every event.
    private readonly double surelyGoesOnUntil;
    private readonly bool hasCounts;

    // The lowest of the stop's limits on each count.
    private readonly long completed;
    private readonly long finished;
    private readonly long arrived;
    private readonly long accepted;

    public StopCheck(Stop stop, State start)
    {
        long Limit(Counting counting) =>
            stop
                .Counts.Where(limit => limit.Counting == counting)
                .Select(limit => limit.Count)
                .Append(long.MaxValue)
                .Min();

        this.stop = stop;
        this.start = start;
        surelyGoesOnUntil = stop.Predicates.Count > 0 ? double.NegativeInfinity : stop.Time;
        hasCounts = stop.Counts.Count > 0;
        completed = Limit(Counting.Complete);
        finished = Limit(Counting.Finish);
        arrived = Limit(Counting.Arrive);
        accepted = Limit(Counting.Accept);
    }

    public double TimeLimit => stop.Time;

    public bool WatchesExhaustion => stop.OnExhaustion || double.IsInfinity(stop.Time);

    public bool WatchesDeadlock => stop.OnDeadlock || (double.IsInfinity(stop.Time) && !stop.IsDraining);

    /// <summary>Why the run stops before its first event, or null if it does not.</summary>
    /// <exception cref="InputException">The stop is in the past, or plainly cannot be reached.</exception>
    public StopReason? ReasonAtStart()
    {
        if (stop.Time < start.Time)
        {
            throw new InputException(
                Invariant(
                    $"cannot run until {stop.Time}, since the clock is already at {start.Time}; give a later time"
                )
            );
        }

        if (EndlessRun.Reason(stop, start) is { } endless && Reason(start, []) is null)
            throw new InputException($"this run would never stop: {endless}");
        return WatchesDeadlock && start.FindDeadlock() is not null ? StopReason.Deadlock : Reason(start, []);
    }

    /// <summary>
    /// A test that needs no sealed state, for after each event. Where it is false, there is no <see cref="Reason"/>.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public bool MayBeMet(Draft draft) =>
        draft.Earliest.Date >= surelyGoesOnUntil
        || (hasCounts && IsCountReached(draft.Census))
        || (draft.LiveNodes == 0 && WatchesExhaustion)
        || (draft.HasSuspects && WatchesDeadlock);

    /// <summary>
    /// Why the run stops in this state, or null if it goes on. Only the suspects may have deadlocked.
    /// </summary>
    public StopReason? Reason(State state, IReadOnlyList<int> suspects)
    {
        if (IsCountReached(state.Census))
            return StopReason.Customers;
        foreach (var predicate in stop.Predicates.Items)
        {
            if (predicate(state))
                return StopReason.Predicate;
        }

        if (WatchesDeadlock && suspects.Any(suspect => Deadlock.Includes(state, suspect)))
            return StopReason.Deadlock;

        if (state.IsExhausted && WatchesExhaustion)
            return stop.IsDraining && state.FindDeadlock() is not null ? StopReason.Deadlock : StopReason.Exhausted;
        if (state.NextDate < stop.Time)
            return null;
        return double.IsFinite(stop.Time) ? StopReason.Time : StopReason.Exhausted;
    }

    /// <summary>How much of the way to the nearest limit the run has come.</summary>
    public double Progress(double now, in Census census)
    {
        var share = (now - start.Time) / (stop.Time - start.Time);
        foreach (var (counting, count) in stop.Counts)
        {
            var atStart = Counted(start.Census, counting);
            share = Math.Max(share, (double)(Counted(census, counting) - atStart) / (count - atStart));
        }

        if (start.Plan.Log is { } log && stop.OnExhaustion)
            share = Math.Max(share, (double)census.Finished / log.Count);
        return share is >= 0 and <= 1 ? share : 1;
    }

    private static long Counted(in Census census, Counting counting) =>
        counting switch
        {
            Counting.Complete => census.Completed,
            Counting.Finish => census.Finished,
            Counting.Arrive => census.Arrived,
            _ => census.Accepted,
        };

    public bool IsCountReached(in Census census) =>
        census.Completed >= completed
        || census.Finished >= finished
        || census.Arrived >= arrived
        || census.Accepted >= accepted;
}
