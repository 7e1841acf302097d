namespace PureQueue;

/// <summary>Is shown what the moves of an <see cref="EventLoop"/> wrote, once they are complete.</summary>
internal interface IMoveObserver
{
    /// <summary>
    /// Whether it must see each event alone, as it must if it reads the state. If not, it sees a few at a time.
    /// </summary>
    bool SeesEachEvent { get; }

    void See(Journal journal);
}

/// <summary>
/// The one way to run the kernel for many events, and to observe it. It gives the states that <see cref="Stepping"/>
/// would, but keeps one draft going, and seals it only when someone looks. A move that fails leaves it at the move
/// before.
/// </summary>
internal sealed class EventLoop(
    State start,
    IMoveObserver? observer = null,
    EventCounts counts = default,
    StopReason? stopReason = null
)
{
    private const int EventsInBurst = 64;
    private const int EventsBetweenPolls = 4096;

    // This bounds the events to do again after a failure, and the age of the customers that the last seal keeps alive.
    private const int MostUnsealedEvents = 1 << 16;

    // The run stands this many events after its last seal. Those drew only from the state, so they can be repeated.
    private State lastSealed = start;
    private int unsealedEvents;

    // Null until the first move, during one, and so also after one has failed.
    private Draft? draft;
    private EventCounts counts = counts;

    // The count of events from which the shortcut is tried again.
    private long shortcutAt;

    // Whether the observer or a stop's predicate is running.
    private bool isBeingWatched;

    /// <summary>What the last moves wrote, and the settings for what moves write.</summary>
    public Journal Journal { get; } = new();

    /// <summary>
    /// What <see cref="Run"/> takes in place of events, where it can. The observer sees none of those.
    /// </summary>
    public IShortcut? Shortcut { get; set; }

    public EventCounts Counts => counts;

    /// <summary>Why the run last stopped; null if it has not run, or has moved since.</summary>
    public StopReason? StopReason { get; private set; } = stopReason;

    /// <summary>The state now. Reading it costs in proportion to what has changed since it was last read.</summary>
    public State State
    {
        get
        {
            if (unsealedEvents > 0)
                Seal(draft ?? Recovered());
            return lastSealed;
        }
    }

    /// <summary>A recent state, which costs nothing to read.</summary>
    public State LastSealed => lastSealed;

    private Draft Draft => draft ??= new(State, Journal);

    /// <summary>Carries out one move, with the decisions of a tape if there is one.</summary>
    public void Perform(Move move, Tape? tape = null)
    {
        var working = TakeDraft(move.Cause);
        working.Tape = tape;
        Apply(move, working);
        working.Tape = null;
        Seal(working);
        Show(working);
    }

    /// <summary>Carries out one move, and tells all that happened.</summary>
    public Transition Describe(Move move)
    {
        var before = State;
        var wasDetailed = Journal.IsDetailed;
        Journal.IsDetailed = true;
        try
        {
            Perform(move);
            return new(before, State, Journal);
        }
        finally
        {
            Journal.IsDetailed = wasDetailed;
        }
    }

    /// <summary>
    /// Carries out events until a stop is met. Every few thousand, it tells the share done and asks whether to go on.
    /// </summary>
    /// <exception cref="InputException">The stop is in the past, or plainly cannot be reached.</exception>
    public StopReason Run(Stop stop, Action<double>? progress = null, Func<bool>? isCancelled = null)
    {
        var check = new StopCheck(stop, State);
        var reason = check.ReasonAtStart();

        bool GoesOn(double share)
        {
            progress?.Invoke(share);
            return isCancelled?.Invoke() != true;
        }

        while (reason is null)
        {
            if (isCancelled?.Invoke() == true)
                reason = PureQueue.StopReason.Interrupted;
            else if (Shortcut is not null && counts.All >= shortcutAt)
                reason = Leap(Shortcut, check, GoesOn);
            else
                reason = Advance(check);
            if (reason is null)
                progress?.Invoke(check.Progress(Draft.Now, Draft.Census));
        }

        Pause(reason == PureQueue.StopReason.Time ? stop.Time : State.Time, reason);
        if (reason != PureQueue.StopReason.Interrupted)
            progress?.Invoke(1);
        return reason.Value;
    }

    /// <summary>Moves the clock to a date, which must be no later than the next event.</summary>
    public void Pause(double time, StopReason? reason = null)
    {
        RefuseWatchers();
        lastSealed = State with { Time = time };
        draft?.Now = time;
        StopReason = reason;
    }

    private StopReason? Leap(IShortcut shortcut, StopCheck check, Func<double, bool> goesOn)
    {
        var leap = shortcut.From(State, counts, check, goesOn);
        lastSealed = leap.State;
        draft = null;
        counts = leap.Counts;
        shortcutAt = counts.All + leap.Respite;
        return check.Reason(lastSealed, suspects: []);
    }

    /// <summary>Carries out the events between two polls, or fewer if the stop is met.</summary>
    private StopReason? Advance(StopCheck check)
    {
        var pollAt = Math.Min(counts.All + EventsBetweenPolls, Shortcut is null ? long.MaxValue : shortcutAt);
        var burst = observer?.SeesEachEvent == true ? 1 : EventsInBurst;
        while (counts.All < pollAt)
        {
            var mayBeMet = Burst(check, Math.Min(counts.All + burst, pollAt));
            if (mayBeMet && ReasonToStop(check) is { } reason)
                return reason;
        }

        return null;
    }

    /// <summary>
    /// Carries out events up to a count, shows them together, and tells whether the last may have met the stop.
    /// </summary>
    private bool Burst(StopCheck check, long until)
    {
        var working = TakeDraft(Cause.Event);
        working.WatchesDeadlock = check.WatchesDeadlock;
        var before = counts;
        var mayBeMet = false;
        try
        {
            do
            {
                Apply(Move.NextEvent, working);
                mayBeMet = check.MayBeMet(working);
            } while (counts.All < until && !mayBeMet && !working.HasAskedUser);
        }
        catch when (counts.All > before.All)
        {
            // The draft and the journal hold half an event. The whole events before it are done again, and shown.
            var whole = counts.All;
            counts = before;
            Burst(check, whole);
            throw;
        }

        // An event that has called a user's function must never be repeated.
        unsealedEvents += (int)(counts.All - before.All);
        if (working.HasAskedUser || unsealedEvents > MostUnsealedEvents)
            Seal(working);
        Show(working);
        return mayBeMet;
    }

    /// <summary>Takes the draft away for some moves. Only if they succeed is it given back.</summary>
    private Draft TakeDraft(Cause cause)
    {
        RefuseWatchers();
        var working = Draft;
        draft = null;
        Journal.Open(cause);
        return working;
    }

    [MethodImpl(AggressiveInlining)]
    private void Apply(Move move, Draft working)
    {
        var clockBefore = working.Now;
        var isTied = working.Earliest.Events > 1;
        working.Perform(move);
        if (move.Cause == Cause.Event)
            counts.Add(working, clockBefore, isTied);
    }

    /// <summary>Gives the draft back, and shows the observer what its moves wrote.</summary>
    private void Show(Draft working)
    {
        draft = working;
        Journal.Close(working);
        StopReason = null;
        isBeingWatched = true;
        try
        {
            observer?.See(Journal);
        }
        finally
        {
            isBeingWatched = false;
        }
    }

    private StopReason? ReasonToStop(StopCheck check)
    {
        isBeingWatched = true;
        try
        {
            return check.Reason(State, Draft.Suspects);
        }
        finally
        {
            isBeingWatched = false;
        }
    }

    private void RefuseWatchers()
    {
        if (isBeingWatched)
            throw new InvalidOperationException(
                "A run cannot be moved or changed by its own recorder, tracker or stop; let it stop first."
            );
    }

    private void Seal(Draft working)
    {
        lastSealed = working.Seal();
        unsealedEvents = 0;
    }

    /// <summary>
    /// A draft as it was before the move that failed. The observer has seen these events, and does not see them again.
    /// </summary>
    private Draft Recovered()
    {
        var again = new Draft(lastSealed, new());
        for (var i = 0; i < unsealedEvents; i++)
        {
            again.Journal.Open(Cause.Event);
            again.Perform(Move.NextEvent);
        }

        return again;
    }
}
