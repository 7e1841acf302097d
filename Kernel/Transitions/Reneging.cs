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

    /// <summary>
    /// They leave the network, or jockey to a node that is chosen before they leave this one. Others may start with
    /// what they give back before that node is tried.
    /// </summary>
    public static void Renege(this Draft draft, NodeDraft here, Timer timer)
    {
        var visit = draft.LeaveLine(here, timer.Subject);
        var (destination, leaver) = draft.Route(here, here.Plan.For(visit.Class).Jockeying, visit);
        here.Waiting--;
        here.Present--;
        draft.Note(HappeningKind.Reneged, here, visit, destination);

        PoolList? gained = null;
        leaver = draft.GiveBackKept(leaver, here.Index, destination, ref gained);
        draft.StartFor(gained);
        if (destination == Plan.Exit)
            draft.End(leaver, destination, Fate.Reneged);
        else if (leaver.NeedsRoomAt(destination))
            draft.Jockey(draft.Edit(destination), leaver.OffTheLog().Customer, ref gained);
        else
            draft.GoTo(destination, leaver);
        draft.Unblock(new(here.Index, gained));
    }

    /// <summary>
    /// Room is judged once they have left their own node. If they find none anywhere, they give back all that they
    /// kept.
    /// </summary>
    private static void Jockey(this Draft draft, NodeDraft there, Customer customer, ref PoolList? gained)
    {
        var visit = draft.Approach(there, customer);
        var (destination, sentOn) = draft.HasRoom(there, visit.Class)
            ? new(there.Index, visit)
            : draft.TurnAway(there, visit);
        if (sentOn.NeedsRoomAt(destination))
        {
            draft.Enter(draft.Edit(destination), sentOn);
            return;
        }

        PoolList? left = null;
        sentOn = draft.GiveBackKept(sentOn, Note.Nowhere, destination, ref left);
        draft.StartFor(left);
        draft.GoTo(destination, sentOn, isTurnedAway: destination == Plan.Exit);
        for (; left is not null; left = left.Next)
            gained = PoolList.With(gained, draft.Plan.Pools[left.Pool]);
    }
}
