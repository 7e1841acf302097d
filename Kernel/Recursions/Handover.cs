namespace PureQueue;

/// <summary>
/// Moves a run between a <see cref="State"/> and a <see cref="Window"/>. The recursions keep nothing that only records
/// show, such as customers' numbers. So a state that they give has the same figures ahead of it as the transitions'
/// own, and must be shown to nobody.
/// </summary>
internal static class Handover
{
    public static void Load(this Window window, State state)
    {
        window.Streams.Clear();
        foreach (var station in window.Stations)
        {
            var contents = NodeContents.Of(state.Calendar.At(station.Plan.Index));
            station.Present.Clear();
            foreach (var (_, stay) in StaysOf(contents).OrderBy(each => each.Entry))
                station.Present.Next() = stay;

            foreach (var timer in contents.Timers)
            {
                if (timer.Kind == EventKind.Arrival)
                    window.Streams.Add(new(station, state.Plan, timer, state.Chance.Demand ?? 1));
                else
                    station.Tick = timer.Subject;
            }
        }
    }

    /// <summary>The state between two windows.</summary>
    /// <param name="window">The window that was last kept.</param>
    /// <param name="empty">The clock, the counts and the draws, with nobody present and nothing scheduled.</param>
    public static State Unload(this Window window, State empty)
    {
        var draft = new Draft(empty, new());
        foreach (var station in window.Stations)
            ContentsOf(station, draft).Restore(draft, draft.Edit(station.Plan.Index));
        foreach (var stream in window.Streams.Where(stream => double.IsFinite(stream.Pending.Date)))
            draft.Edit(stream.Station.Plan.Index).Timers.Add(stream.Pending);
        return draft.SealSoFar();
    }

    private static IEnumerable<(long Entry, Stay Stay)> StaysOf(NodeContents contents)
    {
        static Stay Waiting(Visit visit) => new(visit.Key, visit.Born, visit.Class, visit.Arrival) { IsCarried = true };
        static Stay Holding(Stint stint, HappeningKind kind) =>
            Waiting(stint.Visit) with
            {
                Kind = kind,
                Seat = stint.Seat,
                WaitEnd = stint.Start,
                ServiceEnd = stint.End,
            };

        foreach (var visit in contents.Line)
            yield return (visit.Entry, Waiting(visit));
        foreach (var stint in contents.Services)
            yield return (stint.Visit.Entry, Holding(stint, HappeningKind.Started));
        foreach (var held in contents.Held)
            yield return (held.Stint.Visit.Entry, Holding(held.Stint, HappeningKind.Blocked));
    }

    private static NodeContents ContentsOf(Station station, Draft draft)
    {
        var contents = NodeContents.Of(default) with
        {
            Entries = station.Present.Count,
            OnDuty = station.LevelBefore(station.Tick),
        };
        if (station.Plan.Timetable is { } timetable)
            contents.Timers.Add(new(station.DateOf(station.Tick), Order: 0, station.Tick, timetable.Kind));

        for (var entry = 0; entry < station.Present.Count; entry++)
        {
            var stay = station.Present[entry];
            var place = Visit.PlaceOf(draft.Plan.Classes[stay.Class].Rank, entry);
            var visit = new Visit(
                new(Id: 0, stay.Key, stay.Born, stay.Class, Journey: null),
                stay.Arrival,
                place,
                others: 0
            );
            if (stay.Kind == HappeningKind.Entered)
                contents.Line.Add(WithPatience(visit, station.DeadlineOf(stay)));
            else if (stay.Kind == HappeningKind.Started)
                contents.Services.Add(StintOf(stay, visit));
            else
                contents.Held.Add(BlockingOf(stay, visit, station));
        }
        return contents;
    }

    private static Visit WithPatience(Visit visit, double deadline) =>
        double.IsFinite(deadline) ? visit.With(new Patience(new(deadline, Sequence: 0))) : visit;

    private static Stint StintOf(Stay stay, Visit visit) =>
        new(
            visit,
            stay.WaitEnd,
            stay.ServiceEnd - stay.WaitEnd,
            stay.ServiceEnd,
            stay.Seat == Crew.NoSeat ? visit.Place : stay.Seat,
            stay.Seat
        );

    /// <summary>Only one customer can be blocked towards a node of a line, so blockings need no order.</summary>
    private static Departure BlockingOf(Stay stay, Visit visit, Station station)
    {
        var cls = station.ClassAfterService(stay);
        var destination = Keyed.Destination(station.Plan.For(cls).Routing, stay.Key);
        return new(StintOf(stay, visit), visit with { Class = cls }, stay.ServiceEnd, station.Plan.Index, destination);
    }
}
