namespace PureQueue;

/// <summary>Changes a node's machines, and keeps their timers in step.</summary>
internal static class MachineUpdates
{
    public static void Update(this Draft draft, NodeDraft here, Machine machine)
    {
        var old = here.State.Machines[machine.Seat];
        if (old.Next != machine.Next || old.NextKind != machine.NextKind)
        {
            draft.Cancel(here, old.Next, old.NextKind, old.Seat);
            draft.Set(here, machine.Next, machine.NextKind, machine.Seat);
        }

        // Time down is idle, although a blocked customer has held the server.
        if (
            old is { Outage: { } outage, Duty: Duty.Blocked }
            && machine is not { Outage: not null, Duty: Duty.Blocked }
        )
            draft.Journal.Add(ServerSpell.Of(Activity.None, here.Index, old.Stint!, outage.Since, draft.Now));
        here.Attach(here.State.Machines.With(machine));
    }

    /// <summary>Tells what a server has turned to, if it is one that can fail.</summary>
    public static void SetDuty(
        this Draft draft,
        NodeDraft here,
        int seat,
        Duty duty,
        Stint? stint = null,
        long wrapUp = 0
    )
    {
        if (here.Plan.CanFail(seat))
            draft.Update(here, here.State.Machines[seat] with { Duty = duty, Stint = stint, WrapUp = wrapUp });
    }

    public static bool IsDown(this NodeDraft here, int seat) =>
        here.Plan.CanFail(seat) && here.State.Machines[seat].Outage is not null;
}
