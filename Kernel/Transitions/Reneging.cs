namespace PureQueue;

/// <summary>A waiting customer's patience runs out.</summary>
internal static class Reneging
{
    public static void DrawPatience(this ref Draft draft, ref Visit visit)
    {
        if (draft.Site.For(visit.Class).Patience is { } patience)
            visit.Detail = visit.Details with { Renege = draft.AlarmAt(draft.Now + draft.DrawFor(patience, visit)) };
    }

    /// <summary>They leave, or jockey to a node chosen before they leave, where they are rejected if it has no room once they have left.</summary>
    public static void Renege(this ref Draft draft, in Timer timer)
    {
        var visit = draft.LeaveLine(timer.Subject);
        var destination = Routing.Divert(ref visit, draft.Choose(draft.Site.For(visit.Class).Jockeying, visit));
        draft.Here.Waiting--;
        draft.Here.Present--;
        draft.Note(HappeningKind.Reneged, Stint.None(visit), destination);
        if (destination == Plan.Exit)
        {
            draft.Core.Reneged++;
            return;
        }

        draft.Open(destination);
        draft.Approach(ref visit);
        if (draft.HasRoom(destination))
            draft.Enter(ref visit);
        else
            draft.Reject(visit);
    }
}
