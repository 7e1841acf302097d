namespace PureQueue;

/// <summary>A shift change replaces all of a node's servers by new ones.</summary>
internal sealed class ShiftRule(ScheduledServers servers) : ServerRule
{
    private readonly ScheduledServers servers = servers;

    public override void Tick(Draft draft, NodeDraft here, long ordinal, double nextDate)
    {
        SendOffDuty(here, nextDate);
        if (servers.Preemption is { } preemption)
        {
            foreach (var stint in here.State.Services.OrderBy(stint => stint.Server).ToList())
                Preempt(draft, here, stint, preemption);
        }

        here.Crew = new(servers.CountFrom(ordinal));
        draft.NoteLevel(here);
        draft.StartServices(here);
    }

    public override Stint StartStint(Draft draft, NodeDraft here, Visit visit, double work, int seat)
    {
        var shift = here.State.Shift;
        if (seat > shift.HighestSeat)
            here.Attach(new CurrentShift(shift with { HighestSeat = seat }));
        var order = draft.OrderOr(shift.ServersBefore + seat);
        return AddService(here, new(visit, draft.Now, work, draft.OnGrid(draft.Now + work), order, seat, shift));
    }

    /// <summary>
    /// Ends the current shift. A server that holds a customer stays, on overtime, and can no longer be pre-empted by
    /// priority.
    /// </summary>
    private static void SendOffDuty(NodeDraft here, double nextChange)
    {
        var shift = here.State.Shift;
        var used =
            here.Crew.OnDuty == Servers.Unlimited ? shift.HighestSeat : Math.Max(here.Crew.OnDuty, shift.HighestSeat);
        here.Attach(new CurrentShift(new(shift.ServersBefore + used, nextChange)));
        here.Crew = new(onDuty: 0);
        here.Victims = default;
    }

    /// <summary>
    /// Those who are not rerouted restart by priority and arrival, and among equals in the order interrupted.
    /// </summary>
    private static void Preempt(Draft draft, NodeDraft here, Stint stint, Preemption preemption)
    {
        if (preemption == Preemption.Reroute)
        {
            draft.Reroute(here, stint);
            return;
        }

        var visit = draft.Interrupt(here, stint, preemption);
        here.Suspend(new(visit.Rank, visit.Arrival, draft.NextInSequence(), visit));
    }
}
