namespace PureQueue;

/// <summary>A customer changes class, after service or while waiting.</summary>
internal static class ClassChange
{
    public static Visit ChangeClassAfterService(this Draft draft, NodeDraft here, Visit visit)
    {
        var mayChange = !here.Plan.For(visit.Class).ClassChange.IsDefault;
        return mayChange ? visit with { Class = draft.DrawClass(here, visit) } : visit;
    }

    /// <summary>
    /// Draws a time for every class that the customer can become while waiting. The earliest applies.
    /// </summary>
    public static Visit GiveNextClassChange(this Draft draft, NodeDraft here, Visit visit)
    {
        var changes = draft.Plan.Classes[visit.Class].Changes;
        if (changes.IsEmpty)
            return visit;

        var rounds = visit.PendingChange.Rounds;
        var soonest = double.PositiveInfinity;
        var nextClass = 0;
        foreach (var change in changes)
        {
            var time = draft.DrawTime(here, change.After, visit, repeat: here.Plan.Key + (ulong)rounds);
            if (time < soonest)
            {
                soonest = time;
                nextClass = change.Class;
            }
        }

        return visit.With(new PendingChange(draft.AlarmAt(draft.Now + soonest), nextClass, rounds + 1));
    }

    /// <summary>
    /// The customer rejoins the line in their new class, and may displace someone. Then their next change is drawn,
    /// even if they are now in service.
    /// </summary>
    public static void ChangeWhileWaiting(this Draft draft, NodeDraft here, Timer timer)
    {
        var visit = draft.GiveWork(here, draft.InNextClass(here, draft.LeaveLine(here, timer.Subject)));
        draft.Note(HappeningKind.ChangedClass, here, visit);
        draft.JoinLine(here, visit);
        draft.ServeOrDisplace(here);

        var stillWaits = here.Line.At(visit.Place) is not null;
        if (stillWaits)
            visit = draft.LeaveLine(here, visit.Place);
        visit = draft.GiveNextClassChange(here, visit);
        if (stillWaits)
            draft.JoinLine(here, visit);
    }

    /// <summary>A new priority puts the customer at the back of its line.</summary>
    private static Visit InNextClass(this Draft draft, NodeDraft here, Visit visit)
    {
        var change = visit.PendingChange;
        var entry = visit.Entry;
        if (draft.Plan.Classes[change.OtherClass].Rank != draft.Plan.Classes[visit.Class].Rank)
        {
            entry = draft.NextEntry(here);
            here.Line.Entries++;
        }

        // Work that was drawn for the old class is drawn again, unless some of it has been done.
        var attachments = visit.WasInterrupted ? visit.Attachments : visit.Attachments.Without<DrawnWork>();
        return visit with
        {
            Class = change.OtherClass,
            Place = Visit.PlaceOf(here.Plan.LineOf(change.OtherClass, draft.Plan), entry),
            Attachments = attachments.With(change with { Alarm = Alarm.Never, OtherClass = visit.Class }),
        };
    }
}
