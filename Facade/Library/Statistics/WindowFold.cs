using System.Runtime.CompilerServices;

namespace PureQueue;

/// <summary>
/// Adds the windows of the recursions to a run's statistics. Each sum takes its terms in the order in which the
/// transitions would have given them, and so comes to the same last bit.
/// </summary>
internal sealed class WindowFold(Statistics statistics, CourseRecorder? course) : IWindowObserver
{
    private readonly Gauges gauges = statistics.Gauges;

    public void See(Window window)
    {
        foreach (var station in window.Stations)
            See(station, statistics.Nodes[station.Plan.Index], window);
        SeeExits(window.Exits, Scratch(window, window.Exits.Length));
        course?.See(window);
    }

    private void See(Station station, NodeTotals node, Window window)
    {
        if (statistics.Closing is null)
        {
            foreach (var level in station.Levels.Items)
                node.SetLevel(level, gauges.WarmUp);
            node.Occupancy?.See(station, gauges.WarmUp);
        }

        SeeGone(station.Gone.Items, node, Scratch(window, station.Gone.Count));
        foreach (ref readonly var stay in station.Rejected.Items)
        {
            SeeRecord(stay, node);
            SeeExit(stay);
        }
    }

    private void SeeGone(ReadOnlySpan<Stay> stays, NodeTotals node, Span<double> scratch)
    {
        while (!stays.IsEmpty)
        {
            var added = statistics.Closing is null ? AddServed(stays, node, scratch) : 0;
            if (added == 0)
                SeeRecord(stays[added++], node);
            stays = stays[added..];
        }
    }

    private void SeeExits(ReadOnlySpan<Stay> stays, Span<double> scratch)
    {
        while (!stays.IsEmpty)
        {
            var added = gauges.TargetTimeInSystem is null ? AddCompleted(stays, scratch) : 0;
            if (added == 0)
                SeeExit(stays[added++]);
            stays = stays[added..];
        }
    }

    private void SeeRecord(in Stay stay, NodeTotals node)
    {
        if (stay.Date >= gauges.WarmUp)
            statistics.SeeRecord(node, stay);
    }

    private void SeeExit(in Stay stay)
    {
        if (stay.Date >= gauges.WarmUp)
            statistics.Journeys[stay.Class].Add(stay, gauges);
    }

    /// <summary>
    /// Adds the first stays for as long as they are services of one class that began after the warm-up, and gives how
    /// many. With the sums in registers, that takes a third of the time of adding them one by one.
    /// </summary>
    private int AddServed(ReadOnlySpan<Stay> stays, NodeTotals node, Span<double> waits)
    {
        if (stays[0].Kind != HappeningKind.Released)
            return 0;

        var totals = node.Of(stays[0].Class);

        var count = AddSums(stays, totals, node.Seats, waits);
        totals.Waits.Add(waits[..count]);
        if (gauges.TargetWait is not null || node.Periods is not null)
            AddOptional(stays[..count], node, totals);
        return count;
    }

    [MethodImpl(Compiled.Hot)]
    private int AddSums(
        ReadOnlySpan<Stay> stays,
        VisitTotals totals,
        Span<NodeTotals.SeatTime> seats,
        Span<double> waits
    )
    {
        var cls = stays[0].Class;
        var warmUp = gauges.WarmUp;
        var sums = new ServedSums(totals);
        var count = 0;

        // A lone server's time would wait for its own last store, so it is kept apart.
        var heldAlone = seats.IsEmpty ? 0 : seats[0].Held;
        foreach (ref readonly var stay in stays)
        {
            if (
                stay.Kind != HappeningKind.Released
                || stay.Class != cls
                || stay.Arrival < warmUp
                || stay.Seat > seats.Length
            )
                break;
            var wait = stay.WaitEnd - stay.Arrival;
            var held = stay.Date - stay.WaitEnd;
            sums.Add(stay, wait);
            if (seats.Length == 1 && stay.Seat == 1)
                heldAlone += held;
            else if (stay.Seat != Crew.NoSeat)
                seats[stay.Seat - 1].Held += held;
            waits[count++] = wait;
        }
        if (seats.Length == 1)
            seats[0].Held = heldAlone;
        sums.StoreIn(totals, count);
        return count;
    }

    private void AddOptional(ReadOnlySpan<Stay> served, NodeTotals node, VisitTotals totals)
    {
        foreach (ref readonly var stay in served)
        {
            if (gauges.TargetWait is { } target)
                totals.Judge(stay, stay.WaitEnd - stay.Arrival, target, gauges);
            if (node.Periods is not { } periods)
                continue;
            periods.AddSpells(stay, stay.Arrival, stay.WaitEnd);
            periods.AddRelease(stay);
            periods.AddVisit(stay, gauges, closing: null);
        }
    }

    /// <summary>The same for the times in the system.</summary>
    [MethodImpl(Compiled.Hot)]
    private int AddCompleted(ReadOnlySpan<Stay> stays, Span<double> spent)
    {
        var cls = stays[0].Class;
        var warmUp = gauges.WarmUp;
        var totals = statistics.Journeys[cls];

        var sum = totals.Time;
        var count = 0;
        foreach (ref readonly var stay in stays)
        {
            var time = stay.Date - stay.Born;
            if (stay.Kind != HappeningKind.Released || stay.Class != cls || stay.Born < warmUp)
                break;
            sum += time;
            spent[count++] = time;
        }

        totals.Completed += count;
        totals.Time = sum;
        totals.Times.Add(spent[..count]);
        return count;
    }

    private static Span<double> Scratch(Window window, int length)
    {
        window.Scratch.Clear();
        return window.Scratch.Next(length);
    }

    /// <summary>What a service adds to in <see cref="VisitTotals"/>.</summary>
    private struct ServedSums(VisitTotals totals)
    {
        private double wait = totals.Wait;
        private double service = totals.Service;
        private double blocked = totals.Blocked;
        private double waitingArea = totals.WaitingArea;
        private double heldArea = totals.HeldArea;
        private int waited;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(in Stay stay, double itsWait)
        {
            wait += itsWait;
            service += stay.ServiceEnd - stay.WaitEnd;
            blocked += stay.Date - stay.ServiceEnd;
            waitingArea += itsWait;
            heldArea += stay.Date - stay.WaitEnd;
            waited += itsWait > Gauges.SlackAt(stay.WaitEnd) ? 1 : 0;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void StoreIn(VisitTotals totals, int count)
        {
            totals.Served += count;
            totals.Releases += count;
            totals.Waited.Add(new Verdicts { Known = count, Hits = waited });
            totals.Wait = wait;
            totals.Service = service;
            totals.Blocked = blocked;
            totals.WaitingArea = waitingArea;
            totals.HeldArea = heldArea;
        }
    }
}
