namespace PureQueue;

/// <summary>A waiting customer's patience runs out.</summary>
internal static class Reneging
{
    public static Visit GivePatience(this Draft draft, NodeDraft here, Visit visit)
    {
        if (here.Plan.For(visit.Class).Patience is not { } patience)
            return visit;
        return visit.With(new Patience(draft.AlarmAt(draft.Now + draft.DrawTime(here, patience, visit))));
    }

    /// <summary>They leave the network, or jockey to a node that is chosen before they leave this one.</summary>
    public static void Renege(this Draft draft, NodeDraft here, Timer timer)
    {
        var visit = draft.LeaveLine(here, timer.Subject);
        var destination = draft.DrawDestination(here, here.Plan.For(visit.Class).Jockeying, visit);
        here.Waiting--;
        here.Present--;
        draft.Note(HappeningKind.Reneged, here, visit, destination);
        if (destination == Plan.Exit)
            draft.Census.Reneged++;
        else
            draft.Jockey(draft.Edit(destination), visit.OffTheLog().Customer);
    }

    /// <summary>They are rejected if the node has no room, once they have left their own.</summary>
    private static void Jockey(this Draft draft, NodeDraft there, Customer customer)
    {
        var visit = draft.Approach(there, customer);
        if (there.HasRoom)
            draft.Enter(there, visit);
        else
            draft.Reject(there, visit);
    }
}
