namespace PureQueue;

/// <summary>A service ends.</summary>
public static class ServiceCompletion
{
    /// <summary>
    /// Carries out a due end of service. The customer may change class, and is then routed by the new class, and
    /// released or blocked.
    /// </summary>
    public static Transition Complete(this State state, ScheduledEvent due) => state.Apply(due, EventKind.ServiceEnd);

    /// <summary>Ends a service. A destination that is given replaces the routing.</summary>
    internal static void Complete(this Draft draft, NodeDraft here, Stint stint, int? given = null)
    {
        if (here.Plan.Batching is not null && stint.Visit.BatchSize > 1)
        {
            draft.CompleteBatch(here, stint, given);
            return;
        }

        var departure = draft.DepartureOf(here, stint, given);
        here.Plan.ServerRule.EndStint(draft, here, stint);
        draft.ReleaseOrBlock(here, departure);
    }

    [MethodImpl(AggressiveInlining)]
    internal static Departure DepartureOf(this Draft draft, NodeDraft here, Stint stint, int? given)
    {
        var visit = draft.ChangeClassAfterService(here, stint.Visit);
        var onward = given is { } destination ? new(destination, visit.OffTheLog()) : draft.RouteOn(here, visit);
        return new(stint, onward.Leaver, draft.Now, here.Index, onward.Destination);
    }
}
