namespace PureQueue;

/// <summary>A run begins.</summary>
internal static class Beginning
{
    /// <summary>Initial customers enter, and then every timetable and stream gets its first event.</summary>
    public static void Begin(this Draft draft)
    {
        draft.PlaceInitialCustomers();
        foreach (var node in draft.Plan.Nodes.Where(node => node.Timetable is not null))
            draft.ScheduleTick(draft.Edit(node.Index), ordinal: 0);
        draft.ScheduleFirstArrivals();
    }
}
