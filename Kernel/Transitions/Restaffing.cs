namespace PureQueue;

/// <summary>A node gets other servers in the middle of a run. A new timetable applies as if it had run since time 0.</summary>
internal static class Restaffing
{
    /// <summary>
    /// Those who hold a server keep its seat among the new ones, and a seat beyond their number is overtime. Anyone whose
    /// server had no number takes the next seat, and anyone already on overtime stays so.
    /// </summary>
    public static NodeContents Reseat(NodeContents node, NodePlan site, Core before)
    {
        var (now, tick, schedule) = (before.Time, NextTick(site, before.Time), site.Node.Servers as ScheduledServers);
        var places = schedule is not null && tick > 0 ? schedule.CountFrom(tick - 1) : site.Node.Servers.InitialPlaces;
        var shiftEnd = schedule is null ? double.PositiveInfinity : site.Timetable!.DateOf(tick);
        var serversBefore = schedule is null ? 0 : node.Detail.ServersBefore;
        bool KeepsSeat(Stint stint) => stint.Seat > 0 && stint.Visit.Details.ServersBefore == node.Detail.ServersBefore;
        var highest = node
            .Services.Concat(node.Held.Select(held => held.Stint))
            .Where(KeepsSeat)
            .Select(stint => stint.Seat)
            .DefaultIfEmpty()
            .Max();

        Stint Reseated(Stint stint)
        {
            var seat =
                !site.IsNumbered ? 0
                : KeepsSeat(stint) ? stint.Seat
                : highest = 1 + (stint.Seat > 0 && places < 1 << 20 ? Math.Max(highest, places) : highest);
            var offDutyAt = seat > places ? Math.Min(now, stint.Visit.Details.OffDutyAt) : shiftEnd;
            var visit = stint.Visit with
            {
                Detail = stint.Visit.Details with { ServersBefore = serversBefore, OffDutyAt = offDutyAt },
            };
            var order =
                before.Plan.Ties == TiePolicy.Ordered ? stint.Order
                : seat > 0 ? serversBefore + seat
                : visit.Place;
            return new(visit, stint.Start, stint.Work, stint.End, order, seat);
        }

        return node with
        {
            OnDuty = places,
            Timers = [.. node.Timers.Where(timer => timer.Kind == EventKind.Arrival)],
            Services = [.. node.Services.Select(Reseated)],
            Held = [.. node.Held.Select(held => held with { Stint = Reseated(held.Stint) })],
            Detail = node.Detail with
            {
                ServersBefore = serversBefore,
                HighestSeat = schedule is null ? 0 : highest,
                ShiftEnd = shiftEnd,
            },
        };
    }

    /// <summary>Starts the new timetable or speed of a node that has been reseated.</summary>
    public static void Restaff(this ref Draft draft, int node)
    {
        draft.Open(node);
        if (draft.Site.Timetable is not null)
            draft.ScheduleTick(NextTick(draft.Site, draft.Now));
        if (draft.Site.Sharing is not null)
            draft.Reshare();
        else
            draft.Journal.Levels.Add(Level.Of(draft.Here, draft.Site));
    }

    /// <summary>The first slot from now on, or the first shift change after now.</summary>
    private static long NextTick(NodePlan site, double now)
    {
        if (site.Timetable is not { } timetable)
            return 0;
        long low = 0,
            high = 1L << 60;
        while (low < high)
        {
            var middle = low + (high - low) / 2;
            (low, high) =
                timetable.DateOf(middle) < now || timetable.DateOf(middle) == now && !site.IsSlotted
                    ? (middle + 1, high)
                    : (low, middle);
        }

        return low;
    }
}
