namespace PureQueue;

/// <summary>A run begins.</summary>
internal static class Beginning
{
    /// <summary>
    /// The demand and the up times are drawn, initial customers enter, and then every timetable and stream gets its
    /// first event.
    /// </summary>
    public static void Begin(this Draft draft)
    {
        draft.Chance.Demand = draft.DrawDemand();
        foreach (var node in draft.Plan.Nodes)
        {
            for (var seat = 1; node.CanFail(seat); seat++)
                draft.DrawUpTime(draft.Edit(node.Index), seat);
        }

        draft.PlaceInitialCustomers();
        foreach (var node in draft.Plan.Leaves.Where(node => node.Timetable is not null))
            draft.ScheduleTick(draft.Edit(node.Index), ordinal: 0);
        draft.ScheduleFirstArrivals();
    }
}
