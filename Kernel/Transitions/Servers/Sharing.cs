namespace PureQueue;

/// <summary>
/// Processor sharing, on virtual time: the work that each customer in service has had since the node was last idle. A
/// stint ends at a fixed virtual time, so a change in the number sharing touches nobody's stint.
/// </summary>
internal sealed class SharingRule(SharedProcessor servers) : ServerRule
{
    private readonly SharedProcessor servers = servers;

    public override Stint StartStint(Draft draft, NodeDraft here, Visit visit, double work, int seat)
    {
        var virtualTime = VirtualTime(draft, here);
        var stint = AddService(here, new(visit, draft.Now, work, virtualTime + work, draft.OrderOr(visit.Place), seat));
        Reshare(draft, here, virtualTime);
        return stint;
    }

    public override void EndStint(Draft draft, NodeDraft here, Stint stint)
    {
        var virtualTime = VirtualTime(draft, here);
        base.EndStint(draft, here, stint);
        Reshare(draft, here, virtualTime);
    }

    public override double WorkLeft(Draft draft, NodeDraft here, Stint stint) =>
        Math.Max(0, stint.End - VirtualTime(draft, here));

    public override double LevelOf(in NodeState node) => Math.Min(1, node.InService / servers.Threshold);

    /// <summary>The virtual time now. It must be read before any change in the number sharing.</summary>
    public double VirtualTime(Draft draft, NodeDraft here)
    {
        if (here.State.InService == 0)
            return 0;
        var clock = here.VirtualClock;
        var work = clock.Work + (draft.Now - clock.At) * servers.Speed(here.State.InService);
        if (draft.Plan.Grid is not null)
            return work;

        // At the date of an end the work is known exactly, which keeps rounding from parting ends that are tied.
        var firstEnd = here.Endings.First.Key;
        return draft.Now >= clock.NextEnd ? firstEnd : Math.Min(work, firstEnd);
    }

    /// <summary>
    /// Sets the clock, and works out the date of the next end at the new speed. It follows any change in the number
    /// sharing.
    /// </summary>
    public void Reshare(Draft draft, NodeDraft here, double virtualTime)
    {
        var clock = default(VirtualClock);
        if (here.State.InService > 0)
        {
            var timeLeft = Math.Max(0, here.Endings.First.Key - virtualTime) / servers.Speed(here.State.InService);
            clock = new(virtualTime, draft.Now, draft.OnGrid(draft.Now + timeLeft));
        }

        here.VirtualClock = clock;
        draft.NoteLevel(here);
    }
}
