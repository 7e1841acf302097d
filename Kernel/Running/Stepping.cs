namespace PureQueue;

/// <summary>The pure functions that move a <see cref="State"/> on.</summary>
public static class Stepping
{
    /// <summary>
    /// Moves the clock to the next event, picked by the tie policy, and carries it out with all its consequences.
    /// </summary>
    /// <exception cref="InvalidOperationException">No event is scheduled.</exception>
    /// <exception cref="SimulationException">A draw was negative, or a limit was reached.</exception>
    public static Transition Step(this State state)
    {
        ArgumentNullException.ThrowIfNull(state);
        if (state.NextDate == double.PositiveInfinity)
            throw new InvalidOperationException("No event is scheduled; check NextDate before stepping.");
        return Transition.Of(state, Move.NextEvent);
    }

    /// <summary>Carries out the event of your choice among <see cref="State.Due"/>.</summary>
    public static Transition Apply(this State state, ScheduledEvent due) => state.Apply(due, due?.Kind ?? default);

    /// <summary>
    /// The steps from a state on, made as they are asked for. They end when no event is scheduled, which may be never.
    /// </summary>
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

    /// <summary>
    /// The same state with the clock at a later date, no later than its next event. The future is unchanged.
    /// </summary>
    public static State WaitUntil(this State state, double date)
    {
        ArgumentNullException.ThrowIfNull(state);
        Require.All(
            Require.AtLeast(date, state.Time)
                ?? Require.That(date <= state.NextDate, nameof(date), "is after the next event; step first")
        );
        return state with { Time = date };
    }

    internal static Transition Apply(this State state, ScheduledEvent due, EventKind kind) =>
        Transition.Of(state, Move.Event(state.Find(due, kind)));

    internal static Pick Find(this State state, ScheduledEvent due, EventKind kind)
    {
        ArgumentNullException.ThrowIfNull(state);
        ArgumentNullException.ThrowIfNull(due);
        if (due.Kind != kind)
            throw new ArgumentException($"This transition takes an event of kind {kind}, not {due.Kind}.", nameof(due));
        var node =
            due.Kind == EventKind.PoolChange
                ? state.Plan.PoolNamed(due.Node, nameof(due)).Stock.Index
                : state.Plan.IndexOf(due.Node, nameof(due));
        foreach (var pick in state.PicksAt(node))
        {
            if (new ScheduledEvent(state, pick) == due)
                return pick;
        }

        throw new ArgumentException($"The event \"{due}\" is not due in this state.", nameof(due));
    }
}
