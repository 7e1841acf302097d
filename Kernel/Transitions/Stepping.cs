namespace PureQueue;

/// <summary>The pure functions that move a <see cref="State"/> on.</summary>
public static class Stepping
{
    /// <summary>Moves the clock to the next event, picked by the tie policy, and carries it out with all its consequences.</summary>
    /// <exception cref="InvalidOperationException">No event is scheduled.</exception>
    /// <exception cref="SimulationException">A draw was negative, or a limit was reached.</exception>
    public static Transition Step(this State state) =>
        (state ?? throw new ArgumentNullException(nameof(state))).NextDate < double.PositiveInfinity
            ? Transition.Of(state, (ref draft) => draft.Step(), isEvent: true)
            : throw new InvalidOperationException("No event is scheduled; check NextDate before stepping.");

    /// <summary>Carries out the event of your choice among <see cref="State.Due"/>.</summary>
    public static Transition Apply(this State state, ScheduledEvent due) => state.Apply(due, due?.Kind ?? default);

    /// <summary>The steps from a state on, made as they are asked for. They end when no event is scheduled, which may be never.</summary>
    public static IEnumerable<Transition> Steps(this State state)
    {
        ArgumentNullException.ThrowIfNull(state);
        while (state.NextDate < double.PositiveInfinity)
        {
            var step = state.Step();
            yield return step;
            state = step.After;
        }
    }

    /// <summary>The same state with the clock at a later date, no later than its next event. The future is unchanged.</summary>
    public static State WaitUntil(this State state, double date)
    {
        ArgumentNullException.ThrowIfNull(state);
        Require.All(
            Require.AtLeast(date, state.Time)
                ?? Require.That(date <= state.NextDate, nameof(date), "is after the next event; step first")
        );
        return new(state.Core with { Time = date });
    }

    internal static Transition Apply(this State state, ScheduledEvent due, EventKind kind)
    {
        var pick = state.Find(due, kind);
        return Transition.Of(state, (ref draft) => draft.CarryOut(pick), isEvent: true);
    }

    internal static Pick Find(this State state, ScheduledEvent due, EventKind kind)
    {
        ArgumentNullException.ThrowIfNull(state);
        ArgumentNullException.ThrowIfNull(due);
        if (due.Kind != kind)
            throw new ArgumentException($"This transition takes an event of kind {kind}, not {due.Kind}.", nameof(due));
        return Ties.DueAt(state.Core, state.Core.Plan.IndexOf(due.Node, nameof(due)))
            .Cast<Pick?>()
            .FirstOrDefault(pick => new ScheduledEvent(state.Core, pick!.Value) == due)
            ?? throw new ArgumentException($"The event \"{due}\" is not due in this state.", nameof(due));
    }

    /// <summary>Initial customers enter, and every timetable and stream gets its first event.</summary>
    internal static void Begin(this ref Draft draft)
    {
        draft.PlaceInitialCustomers();
        foreach (var site in draft.Plan.Nodes)
        {
            if (site.Timetable is null)
                continue;
            draft.Open(site.Index);
            draft.ScheduleTick(0);
        }

        draft.ScheduleFirstArrivals();
    }

    [MethodImpl(AggressiveInlining)]
    internal static void Step(this ref Draft draft) => draft.CarryOut(draft.PickNext());

    /// <summary>Moves the clock to a due event, and opens its node.</summary>
    [MethodImpl(AggressiveInlining)]
    internal static void TurnTo(this ref Draft draft, Pick pick)
    {
        (draft.Journal.Pick, draft.Journal.WasTied) = (pick, draft.Core.Nodes.Earliest.Events > 1);
        draft.Core.Time = draft.Core.NextDate;
        draft.Open(pick.Node);
    }

    /// <summary>Schedules the open node's slot or shift change of this ordinal, and gives its date.</summary>
    internal static double ScheduleTick(this ref Draft draft, long tick)
    {
        var date = draft.OnGrid(Math.Max(draft.Now, draft.Site.Timetable!.DateOf(tick)));
        draft.Here.Timers = draft.Here.Timers.Add(new(date, draft.OrderOr(0), tick, draft.Site.Timetable.Kind));
        return date;
    }

    [MethodImpl(AggressiveInlining)]
    private static void CarryOut(this ref Draft draft, Pick pick)
    {
        draft.TurnTo(pick);
        if (pick.Kind == EventKind.ServiceEnd)
        {
            draft.Complete(draft.Here.ServiceAt(pick.Rank));
            return;
        }

        ref readonly var timer = ref draft.Here.TimerDue(draft.Now, pick.Kind, pick.Rank);
        if (pick.Kind == EventKind.Arrival)
            draft.Arrive(timer);
        else
            draft.Ring(timer);
    }

    private static void Ring(this ref Draft draft, in Timer timer)
    {
        var node = draft.Site.Index;
        switch (timer.Kind)
        {
            case EventKind.Slot:
                draft.OpenSlot(timer);
                break;
            case EventKind.ShiftChange:
                draft.ChangeShift(timer);
                break;
            case EventKind.ClassChange:
                draft.ChangeWhileWaiting(timer);
                break;
            case EventKind.Reneging:
                draft.Renege(timer);
                break;
            default:
                draft.EndHold();
                break;
        }

        // Each of these can make room.
        draft.UnblockTowards(node);
    }
}
