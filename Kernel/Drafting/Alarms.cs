namespace PureQueue;

/// <summary>
/// Puts alarms in a node's calendar, and takes them out again. An alarm that is not set has no timer.
/// </summary>
internal static class Alarms
{
    public static void Set(this Draft draft, NodeDraft here, Alarm alarm, EventKind kind, long subject = 0)
    {
        if (alarm.IsSet)
            here.Timers.Add(draft.TimerOf(alarm, kind, subject));
    }

    public static void Cancel(this Draft draft, NodeDraft here, Alarm alarm, EventKind kind, long subject = 0)
    {
        if (alarm.IsSet)
            here.Timers.Remove(draft.TimerOf(alarm, kind, subject));
    }

    private static Timer TimerOf(this Draft draft, Alarm alarm, EventKind kind, long subject) =>
        new(alarm.Date, draft.Plan.Ties == TiePolicy.Ordered ? alarm.Sequence : subject, subject, kind);
}
