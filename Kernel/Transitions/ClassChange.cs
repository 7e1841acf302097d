namespace PureQueue;

/// <summary>A customer at the open node changes class, after service or while waiting.</summary>
internal static class ClassChange
{
    [MethodImpl(AggressiveInlining)]
    public static void ChangeClassAfterService(this ref Draft draft, ref Visit visit)
    {
        if (draft.Site.For(visit.Class).ClassChange is { IsDefault: false } probabilities)
            visit.Class = (short)draft.DrawClass(probabilities, visit);
    }

    /// <summary>Draws a time for every class that the customer can become while waiting. The earliest applies.</summary>
    public static void DrawClassChange(this ref Draft draft, ref Visit visit)
    {
        var changes = draft.Plan.Classes[visit.Class].Changes;
        if (changes.IsEmpty)
            return;
        var (soonest, next) = (double.PositiveInfinity, 0);
        foreach (var (cls, after) in changes)
        {
            var time = draft.DrawFor(after, visit, draft.Site.Key + (ulong)visit.Details.ChangeRounds);
            if (time < soonest)
                (soonest, next) = (time, cls);
        }

        visit.Detail = visit.Details with
        {
            Change = draft.AlarmAt(draft.Now + soonest),
            OtherClass = next,
            ChangeRounds = visit.Details.ChangeRounds + 1,
        };
    }

    /// <summary>A new priority puts the customer at the back of its line. They may displace someone; then their next change is drawn, even if they are now in service.</summary>
    public static void ChangeWhileWaiting(this ref Draft draft, in Timer timer)
    {
        var visit = draft.LeaveLine(timer.Subject);
        var rank = draft.Plan.Classes[visit.Details.OtherClass].Rank;
        if (rank != visit.Rank)
            visit.Place = Visit.PlaceOf(rank, draft.Here.Entries++);
        (visit.Class, visit.Detail) = (
            (short)visit.Details.OtherClass,
            visit.Details with
            {
                Change = Alarm.Never,
                OtherClass = visit.Class,
            }
        );
        if (draft.Journal.IsDetailed)
            draft.Note(HappeningKind.ChangedClass, Stint.None(visit));
        draft.JoinLine(visit);
        draft.ServeOrDisplace();

        var stillWaits = draft.Here.Details.Ranked.Find(new(visit.Place)) is not null;
        if (stillWaits)
            visit = draft.LeaveLine(visit.Place);
        draft.DrawClassChange(ref visit);
        if (stillWaits)
            draft.JoinLine(visit);
    }

    private static int DrawClass(this ref Draft draft, ImmutableArray<double> probabilities, in Visit visit)
    {
        if (draft.Journal.Tape is not null)
            return draft.Journal.Replay(0, probabilities.Length);
        var draws = draft.DrawsFor(Decision.ClassChange, visit);
        var weights = new Weights(
            probabilities.SetItem(visit.Class, probabilities[visit.Class] + Weights.Remainder(probabilities))
        );
        return draft.Journal.Keep(weights.Choose(ref draws));
    }
}
