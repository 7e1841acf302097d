namespace PureQueue;

/// <summary>A server makes ready for a customer, who has it and their units but is not yet being served.</summary>
internal static class SettingUp
{
    /// <summary>Begins a set-up, if the server that has been taken needs one, and tells whether it does.</summary>
    public static bool BeginsSetup(this Draft draft, NodeDraft here, Visit visit, int seat)
    {
        var machine = here.State.Machines[seat];
        var time = here.Plan.For(visit.Class).Setup?.TimeFor(machine, visit.Class, draft.Now);
        draft.Update(here, machine with { LastClass = visit.Class });
        if (time is null)
            return false;

        var length = draft.DrawTime(here, time, visit, seat: seat);
        var stint = new Stint(visit, draft.Now, length, draft.Now, Order: 0, seat);
        here.Waiting--;
        draft.Stall(here, new(stint, IsSetup: true, draft.AlarmAt(draft.Now + length), Left: 0));
        draft.NoteParty(HappeningKind.BeganSetup, here, stint);
        return true;
    }

    public static void Stall(this Draft draft, NodeDraft here, Stall stall)
    {
        here.Attach(new Stalls(here.State.Stalls.Put(stall)));
        draft.Set(here, stall.Ends, EventKind.SetupEnd, stall.Seat);
        draft.SetDuty(here, stall.Seat, Duty.Stalled);
    }

    /// <summary>The set-up or the repair is over, and the service starts.</summary>
    public static void EndStall(this Draft draft, NodeDraft here, int seat)
    {
        var stall = draft.Unstall(here, seat);
        here.Waiting++;
        draft.Serve(here, stall.Stint.Visit, seat);
    }

    /// <summary>Takes a stall away, and stops any set-up.</summary>
    public static Stall Unstall(this Draft draft, NodeDraft here, int seat)
    {
        var stall = here.State.StallAt(seat);
        here.Attach(new Stalls(here.State.Stalls.Remove(stall)));
        draft.Cancel(here, stall.Ends, EventKind.SetupEnd, seat);
        if (stall.IsSettingUp)
            draft.Journal.Add(ServerSpell.Of(Activity.Setup, here.Index, stall.Stint, stall.Stint.Start, draft.Now));
        return stall;
    }
}
