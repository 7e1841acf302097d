namespace PureQueue;

/// <summary>The ticks of a node's timetable: its slots or its shift changes.</summary>
internal static class Timetables
{
    public static void Tick(this Draft draft, NodeDraft here, Timer timer)
    {
        here.Timers.Remove(timer);
        var nextDate = draft.ScheduleTick(here, timer.Subject + 1);
        here.Plan.ServerRule.Tick(draft, here, timer.Subject, nextDate);
    }

    /// <summary>Schedules the tick of this ordinal, and gives its date.</summary>
    public static double ScheduleTick(this Draft draft, NodeDraft here, long ordinal)
    {
        var timetable = here.Plan.Timetable!;
        var date = draft.OnGrid(Math.Max(draft.Now, timetable.DateOf(ordinal)));
        here.Timers.Add(new(date, draft.OrderOr(0), ordinal, timetable.Kind));
        return date;
    }
}
