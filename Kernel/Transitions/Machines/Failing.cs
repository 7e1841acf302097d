namespace PureQueue;

/// <summary>A server fails, and whatever it is doing pauses.</summary>
internal static class Failing
{
    /// <summary>A server that is up draws the time for which it will stay so.</summary>
    public static void DrawUpTime(this Draft draft, NodeDraft here, int seat)
    {
        var breakdowns = here.Plan.Breakdowns!;
        var machine = here.State.Machines[seat];
        var upTime = draft.DrawForServer(here, breakdowns.UpTime, machine);
        draft.Update(here, machine with { UpLeft = upTime, Lives = machine.Lives + 1, Next = Alarm.Never });
        if (breakdowns.Model.Clock == BreakdownClock.Calendar || machine.Duty == Duty.Serving)
            draft.StartClock(here, seat);
    }

    public static void StartClock(this Draft draft, NodeDraft here, int seat)
    {
        var machine = here.State.Machines[seat];
        draft.Update(here, machine with { Next = draft.AlarmAt(draft.Now + machine.UpLeft) });
    }

    public static void Fail(this Draft draft, NodeDraft here, int seat)
    {
        draft.Pause(here, here.State.Machines[seat]);
        var outage = new Outage(draft.Now, draft.NextInSequence(), IsInRepair: false, Units: []);
        draft.Update(here, here.State.Machines[seat] with { Outage = outage, Next = Alarm.Never });
        if (draft.CanMeet(draft.Plan, here.Plan.Breakdowns!.Needs))
            draft.StartRepair(here, seat);
    }

    /// <summary>A blocked customer has nothing to pause, and can still be released.</summary>
    private static void Pause(this Draft draft, NodeDraft here, Machine machine)
    {
        switch (machine.Duty)
        {
            case Duty.Idle:
                here.Crew.Take(machine.Seat);
                break;
            case Duty.Serving:
                var visit = draft.Interrupt(here, machine.Stint!, here.Plan.Breakdowns!.Model.Preemption);
                here.Waiting--;
                draft.Stall(here, new(machine.Stint! with { Visit = visit }, IsSetup: false, Alarm.Never, Left: 0));
                break;
            case Duty.Stalled:
                var setup = draft.Unstall(here, machine.Seat);
                draft.Stall(here, setup with { Ends = Alarm.Never, Left = setup.Ends.Date - draft.Now });
                break;
            case Duty.WrappingUp:
                draft.PauseWrapUp(here, machine.WrapUp);
                break;
        }
    }
}
