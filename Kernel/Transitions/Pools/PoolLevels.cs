namespace PureQueue;

/// <summary>
/// The units of a pool, as the servers of its stock. A rise starts services at once, and lets in those who are blocked.
/// </summary>
internal sealed class PoolRule(Servers size, int pool) : ServerRule
{
    private readonly Servers size = size;
    private readonly int pool = pool;

    public override void Tick(Draft draft, NodeDraft here, long ordinal, double nextDate)
    {
        var before = here.Crew.OnDuty;
        here.Crew = here.Crew.WithLevel(((StaffedServers)size).LevelBefore(ordinal + 1));
        draft.NoteUse(here);

        // Once a table has ended, those who wait for this pool may be stuck for good.
        var plan = draft.Plan.Pools[pool];
        if (!here.Plan.Timetable!.Repeats)
            draft.EditUsers(plan);
        if (here.Crew.OnDuty < before)
            return;
        draft.StartFor(plan.Alone);
        draft.Unblock(new(here.Index, plan.Alone));
    }
}
