namespace PureQueue;

/// <summary>A shift change replaces all of the open node's servers by new ones.</summary>
internal static class Shift
{
    public static void ChangeShift(this ref Draft draft, in Timer timer)
    {
        var (node, servers) = (draft.Site.Index, (ScheduledServers)draft.Site.Timetable!);
        draft.Here.Timers = draft.Here.Timers.Remove(timer);
        draft.SendOffDuty(draft.ScheduleTick(timer.Subject + 1));
        if (servers.Preemption is { } preemption)
        {
            foreach (var stint in draft.Here.Services.OrderBy(stint => stint.Server).ToList())
            {
                if (preemption == Preemption.Reroute)
                    draft.Reroute(stint, draft.DestinationOf(stint));
                else
                    draft.InterruptUntilNextShift(stint, preemption);
                draft.Open(node);
            }
        }

        draft.BringOnDuty(servers.CountFrom(timer.Subject));
        draft.StartServices();
    }

    /// <summary>Ends the current shift. A server that holds a customer stays, on overtime, and can no longer be pre-empted by priority.</summary>
    private static void SendOffDuty(this ref Draft draft, double nextChange)
    {
        var (detail, onDuty) = (draft.Here.Details, draft.Here.OnDuty);
        var used = onDuty == Servers.Unlimited ? detail.HighestSeat : Math.Max(onDuty, detail.HighestSeat);
        draft.Here.Detail = detail with
        {
            ServersBefore = detail.ServersBefore + used,
            HighestSeat = 0,
            ShiftEnd = nextChange,
            Victims = null,
        };
        (draft.Here.OnDuty, draft.Here.Free, draft.Here.Seats) = (0, 0, default);
    }

    private static void BringOnDuty(this ref Draft draft, int count)
    {
        (draft.Here.OnDuty, draft.Here.Free) = (count, count);
        draft.Journal.Levels.Add(Level.Of(draft.Here, draft.Site));
    }

    /// <summary>Marks a starting stint with its shift.</summary>
    public static void SignOn(this ref Draft draft, ref Visit visit, int seat)
    {
        var shift = draft.Here.Details;
        visit.Detail = visit.Details with { ServersBefore = shift.ServersBefore, OffDutyAt = shift.ShiftEnd };
        if (seat > shift.HighestSeat)
            draft.Here.Detail = shift with { HighestSeat = seat };
    }

    // The key keeps all who are interrupted sorted, stably, by priority and arrival.
    private static void InterruptUntilNextShift(this ref Draft draft, Stint stint, Preemption preemption)
    {
        var visit = draft.Interrupt(stint, preemption);
        draft.SetAside(new(visit.Rank, visit.Arrival, ++draft.Core.Sequence, visit));
    }
}
