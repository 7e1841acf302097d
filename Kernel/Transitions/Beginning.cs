namespace PureQueue;

/// <summary>A run begins.</summary>
internal static class Beginning
{
    /// <summary>
    /// The demand is drawn, initial customers enter, and then every timetable and stream gets its first event.
    /// </summary>
    public static void Begin(this Draft draft)
    {
        draft.Chance.Demand = draft.DrawDemand();
        draft.PlaceInitialCustomers();
        foreach (var node in draft.Plan.Leaves.Where(node => node.Timetable is not null))
            draft.ScheduleTick(draft.Edit(node.Index), ordinal: 0);
        draft.ScheduleFirstArrivals();
    }
}
