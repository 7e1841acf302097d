namespace PureQueue;

/// <summary>A service ends.</summary>
public static class ServiceCompletion
{
    /// <summary>Carries out a due end of service. The customer may change class, and is then routed by the new class, and released or blocked.</summary>
    public static Transition Complete(this State state, ScheduledEvent due) => state.Apply(due, EventKind.ServiceEnd);

    /// <summary>Ends a service at the open node. A destination that is given replaces the routing.</summary>
    internal static void Complete(this ref Draft draft, Stint stint, int? given = null)
    {
        var visit = stint.Visit.Copy();
        draft.ChangeClassAfterService(ref visit);
        var destination = given is { } node ? Routing.Divert(ref visit, node) : draft.ChooseDestination(ref visit);
        draft.RemoveService(stint);
        draft.ReleaseOrBlock(new(stint, visit.Journey, draft.Now, 0, draft.Site.Index, destination, visit.Class));
    }
}
