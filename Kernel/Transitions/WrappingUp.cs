namespace PureQueue;

/// <summary>A server, and the units for a service, stay busy for a time after the customer has gone.</summary>
internal static class WrappingUp
{
    /// <summary>At a server that is down, it waits for the repair.</summary>
    public static void BeginWrapUp(this Draft draft, NodeDraft here, Stint stint, Sampler time)
    {
        var length = draft.DrawTime(here, time, stint.Visit, seat: stint.Seat);
        var isPaused = here.IsDown(stint.Seat);
        var ends = isPaused ? Alarm.Never : draft.AlarmAt(draft.Now + length);
        draft.KeepBusy(here, new(draft.NextInSequence(), stint, draft.Now, ends, isPaused ? length : null));
    }

    public static void KeepBusy(this Draft draft, NodeDraft here, WrapUp wrapUp)
    {
        here.Attach(new WrapUps(here.State.WrapUps.Put(wrapUp)));
        draft.Set(here, wrapUp.Ends, EventKind.WrapUpEnd, wrapUp.Number);
        draft.SetDuty(here, wrapUp.Stint.Seat, Duty.WrappingUp, wrapUp: wrapUp.Number);
    }

    public static void PauseWrapUp(this Draft draft, NodeDraft here, long number)
    {
        var wrapUp = draft.Stop(here, number);
        draft.KeepBusy(here, wrapUp with { Ends = Alarm.Never, Left = wrapUp.Ends.Date - draft.Now });
    }

    public static void ResumeWrapUp(this Draft draft, NodeDraft here, long number)
    {
        var wrapUp = here.State.WrapUpNumbered(number);
        draft.KeepBusy(
            here,
            wrapUp with
            {
                Since = draft.Now,
                Ends = draft.AlarmAt(draft.Now + wrapUp.Left!.Value),
                Left = null,
            }
        );
    }

    public static void EndWrapUp(this Draft draft, NodeDraft here, long number)
    {
        var stint = draft.Stop(here, number).Stint;
        draft.Note(HappeningKind.WrappedUp, here, stint);
        PoolList? gained = null;
        draft.FreeServer(here, stint);
        draft.GiveBackForService(stint.Visit, ref gained);
        draft.StartAfter(here, gained);
        draft.Unblock(new(here.Index, gained));
    }

    private static WrapUp Stop(this Draft draft, NodeDraft here, long number)
    {
        var wrapUp = here.State.WrapUpNumbered(number);
        draft.Cancel(here, wrapUp.Ends, EventKind.WrapUpEnd, number);
        here.Attach(new WrapUps(here.State.WrapUps.Remove(wrapUp)));
        draft.Journal.Add(ServerSpell.Of(Activity.WrapUp, here.Index, wrapUp.Stint, wrapUp.Since, draft.Now));
        return wrapUp;
    }
}
