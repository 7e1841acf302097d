namespace PureQueue;

/// <summary>A slot starts services.</summary>
public static class Slot
{
    /// <summary>
    /// Carries out a due slot: it interrupts any excess, starts services up to its size, and lets in those blocked
    /// towards the node.
    /// </summary>
    public static Transition OpenSlot(this State state, ScheduledEvent due) => state.Apply(due, EventKind.Slot);
}

/// <summary>A slotted node has a crew for the moment of a slot only.</summary>
internal sealed class SlotRule(SlottedServers servers) : ServerRule
{
    private readonly SlottedServers servers = servers;

    public override void Tick(Draft draft, NodeDraft here, long ordinal, double nextDate)
    {
        var taken = servers.Capacitated ? here.State.InService + here.State.Blocked : 0;
        var places = servers.SizeOf(ordinal) - taken;
        InterruptUpTo(draft, here, excess: -places);
        here.Crew = Crew.OfSlot(places);
        draft.StartServices(here);
        here.Crew = new(onDuty: 0);
    }

    /// <summary>A slot's place is never used again.</summary>
    public override bool HoldsServer(NodeDraft here, Stint stint) => false;

    public override double LevelOf(in NodeState node) => double.PositiveInfinity;

    /// <summary>
    /// After the worst priority, the victim is the latest to arrive, and then the first to have entered.
    /// </summary>
    public static Victim ByArrival(Stint stint) => new(stint.Visit.Arrival, stint.Visit.Place, stint);

    public override Victim AsVictim(Stint stint) => ByArrival(stint);

    /// <summary>Those who are interrupted restart in the order interrupted, whatever their priority.</summary>
    private void InterruptUpTo(Draft draft, NodeDraft here, int excess)
    {
        for (var i = 0; i < excess; i++)
        {
            if (here.FirstVictim() is not { } victim)
                return;
            var visit = draft.Interrupt(here, victim, servers.Preemption!.Value);
            here.Suspend(new(Rank: 0, Arrival: 0, draft.NextInSequence(), visit));
        }
    }
}
