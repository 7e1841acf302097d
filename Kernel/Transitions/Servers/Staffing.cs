namespace PureQueue;

/// <summary>
/// The same servers stay, and only their level changes. Whoever holds one counts against the level, so after a fall
/// nobody starts until the excess has left.
/// </summary>
internal sealed class StaffingRule(StaffedServers servers) : ServerRule
{
    private readonly StaffedServers servers = servers;

    public override void Tick(Draft draft, NodeDraft here, long ordinal, double nextDate)
    {
        here.Crew = here.Crew.WithLevel(servers.LevelBefore(ordinal + 1));
        if (servers.Preemption is { } preemption)
            InterruptExcess(draft, here, preemption);
        draft.NoteLevel(here);
        draft.StartServices(here);
    }

    /// <summary>Only a change of model can leave someone at a seat that the table never has.</summary>
    public override bool IsOnDuty(in NodeState node, Stint stint) => stint.Seat <= servers.HighestLevel;

    public override void GiveBack(Draft draft, NodeDraft here, Stint stint)
    {
        var wasOver = here.Crew.Excess > 0;
        base.GiveBack(draft, here, stint);
        if (wasOver)
            draft.NoteLevel(here);
    }

    public override int Excess(in NodeState node) => node.Crew.Excess;

    /// <summary>As at a slot: the worst priority, then the latest to arrive, then the first to have entered.</summary>
    private void InterruptExcess(Draft draft, NodeDraft here, Preemption preemption)
    {
        var victims = here.State.Services.Where(stint => IsOnDuty(here.State, stint)).OrderBy(SlotRule.ByArrival);
        foreach (var stint in victims.Take(here.Crew.Excess).ToList())
        {
            var visit = draft.Interrupt(here, stint, preemption);
            here.Crew.GiveBack(stint.Seat);
            here.Suspend(new(Rank: 0, Arrival: 0, draft.NextInSequence(), visit));
        }
    }
}
