namespace PureQueue;

/// <summary>A server, and the units for a service, stay busy for a time after the customer has gone.</summary>
internal static class WrappingUp
{
    public static void BeginWrapUp(this Draft draft, NodeDraft here, Stint stint, Sampler time)
    {
        var ends = draft.AlarmAt(draft.Now + draft.DrawTime(here, time, stint.Visit, seat: stint.Seat));
        draft.KeepBusy(here, new(draft.NextInSequence(), stint, draft.Now, ends));
    }

    public static void KeepBusy(this Draft draft, NodeDraft here, WrapUp wrapUp)
    {
        here.Attach(new WrapUps(here.State.WrapUps.Put(wrapUp)));
        draft.Set(here, wrapUp.Ends, EventKind.WrapUpEnd, wrapUp.Number);
    }

    public static void EndWrapUp(this Draft draft, NodeDraft here, Timer timer)
    {
        var wrapUp = here.State.WrapUpNumbered(timer.Subject);
        here.Timers.Remove(timer);
        here.Attach(new WrapUps(here.State.WrapUps.Remove(wrapUp)));
        draft.Note(HappeningKind.WrappedUp, here, wrapUp.Stint);
        draft.Journal.Add(new ServerSpell(Activity.WrapUp, here.Index, wrapUp.Stint, wrapUp.Since, draft.Now));

        PoolList? gained = null;
        here.Plan.ServerRule.GiveBack(draft, here, wrapUp.Stint);
        draft.GiveBackForService(wrapUp.Stint.Visit, ref gained);
        draft.StartAfter(here, gained);
        draft.Unblock(new(here.Index, gained));
    }
}
