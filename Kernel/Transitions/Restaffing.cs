namespace PureQueue;

/// <summary>
/// A node gets other servers in the middle of a run. A new timetable applies as if it had run since time 0.
/// </summary>
internal static class Restaffing
{
    // No seat is numbered beyond a crew this large, which is as good as infinite.
    private const int VastCrew = 1 << 20;

    /// <summary>
    /// Brings a sharing node's clock up to now, at the speed of the servers that it is about to lose.
    /// </summary>
    public static void CatchUp(this Draft draft, NodeDraft here)
    {
        if (here.Plan.ServerRule is SharingRule sharing)
            here.VirtualClock = here.VirtualClock with { Work = sharing.VirtualTime(draft, here), At = draft.Now };
    }

    /// <summary>
    /// Starts virtual time afresh at a node that shares by weights, before or after. Each stint then ends at the work
    /// that it has left.
    /// </summary>
    public static NodeContents Rebased(NodeContents contents, NodePlan node, State before)
    {
        if (
            before.Plan.Nodes.ElementAtOrDefault(node.Index)?.ServerRule is not { } old
            || !(old is WeightedSharingRule || node.ServerRule is WeightedSharingRule)
        )
            return contents;
        var past = new Draft(before, new());
        Stint Afresh(Stint stint, Stint stored) =>
            stint with
            {
                End = old.WorkLeft(past, past.Edit(node.Index), stored),
            };
        return contents with
        {
            Services = [.. contents.Services.Zip(before.Calendar.At(node.Index).Services, Afresh)],
            Lanes = [],
            Clock = new(Work: 0, before.Time, before.Time),
        };
    }

    /// <summary>Those who hold a server keep its seat among the new ones, and a seat beyond their number is overtime.
    /// Anyone
    /// whose server had no number takes the next seat, and anyone already on overtime stays so.
    /// </summary>
    public static NodeContents Reseat(NodeContents contents, NodePlan node, State before)
    {
        var onDuty = node.Node.Servers.InitialPlaces;
        var shift = Shift.Endless;
        if (node.Node.Servers is ScheduledServers schedule)
        {
            var tick = NextTick(node, before.Time);
            onDuty = tick > 0 ? schedule.CountFrom(tick - 1) : 0;
            shift = new(contents.Shift.ServersBefore, node.Timetable!.DateOf(tick));
        }

        // Under a staffing table, any seat that it ever has is one of the crew.
        var crewSize = onDuty;
        if (node.Timetable is StaffedServers table)
        {
            onDuty = table.LevelBefore(NextTick(node, before.Time));
            crewSize = table.HighestLevel;
        }

        bool KeepsSeat(Stint stint) =>
            stint.HasSeat && (stint.Shift?.ServersBefore ?? 0) == contents.Shift.ServersBefore;

        var highest = contents.Stints.Where(KeepsSeat).Select(stint => stint.Seat).DefaultIfEmpty().Max();

        int NewSeat(Stint stint)
        {
            if (!node.IsNumbered)
                return Crew.NoSeat;
            if (KeepsSeat(stint))
                return stint.Seat;
            var staysOnOvertime = stint.HasSeat && crewSize < VastCrew;
            highest = 1 + (staysOnOvertime ? Math.Max(highest, crewSize) : highest);
            return highest;
        }

        Stint Reseated(Stint stint)
        {
            var seat = NewSeat(stint);
            var naturalOrder = seat == Crew.NoSeat ? stint.Visit.Place : shift.ServersBefore + seat;
            return stint with
            {
                Seat = seat,
                Order = before.Plan.Ties == TiePolicy.Ordered ? stint.Order : naturalOrder,
                Shift = seat > crewSize ? shift with { End = Math.Min(before.Time, stint.OffDutyAt) } : shift,
            };
        }

        var reseated = contents.WithStints(Reseated);
        return reseated with
        {
            OnDuty = onDuty,
            Timers = [.. contents.Timers.Where(timer => timer.Kind == EventKind.Arrival)],
            Shift = node.Node.Servers is ScheduledServers ? shift with { HighestSeat = highest } : shift,
        };
    }

    /// <summary>Starts the new timetable or speed of a node that has been reseated.</summary>
    public static void Restaff(this Draft draft, NodeDraft here)
    {
        draft.StartTimetable(here);
        if (here.Plan.ServerRule is SharingRule sharing)
            sharing.Reshare(draft, here, here.VirtualClock.Work);
        else if (here.Plan.ServerRule is WeightedSharingRule weighted)
            weighted.Reshare(draft, here, [.. here.State.Lanes.All]);
        else
            draft.NoteLevel(here);
    }

    public static void StartTimetable(this Draft draft, NodeDraft here)
    {
        if (here.Plan.Timetable is not null)
            draft.ScheduleTick(here, NextTick(here.Plan, draft.Now));
    }

    /// <summary>The ordinal of the first slot from now on, or of the first shift change after now.</summary>
    private static long NextTick(NodePlan node, double now)
    {
        var low = 0L;
        var high = 1L << 60;
        while (low < high)
        {
            var middle = low + (high - low) / 2;
            var date = node.Timetable!.DateOf(middle);
            var hasPassed = node.IsSlotted ? date < now : date <= now;
            if (hasPassed)
                low = middle + 1;
            else
                high = middle;
        }

        return low;
    }
}
