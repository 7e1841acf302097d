namespace PureQueue;

/// <summary>Servers that can fail. One that is down stays taken, and the busy clock runs during stints only.</summary>
internal sealed class FallibleRule(BreakdownClock clock) : ServerRule
{
    private readonly BreakdownClock clock = clock;

    public override Stint StartStint(Draft draft, NodeDraft here, Visit visit, double work, int seat)
    {
        var stint = base.StartStint(draft, here, visit, work, seat);
        draft.SetDuty(here, seat, Duty.Serving, stint);
        if (clock == BreakdownClock.Busy && here.Plan.CanFail(seat))
            draft.StartClock(here, seat);
        return stint;
    }

    public override void EndStint(Draft draft, NodeDraft here, Stint stint)
    {
        base.EndStint(draft, here, stint);
        draft.SetDuty(here, stint.Seat, Duty.Blocked, stint);
        if (clock == BreakdownClock.Busy && here.State.Machines[stint.Seat] is { Next.IsSet: true } machine)
            draft.Update(here, machine with { UpLeft = machine.Next.Date - draft.Now, Next = Alarm.Never });
    }

    public override void GiveBack(Draft draft, NodeDraft here, Stint stint)
    {
        draft.SetDuty(here, stint.Seat, Duty.Idle);
        if (!here.IsDown(stint.Seat))
            base.GiveBack(draft, here, stint);
    }
}
