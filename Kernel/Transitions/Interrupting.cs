namespace PureQueue;

/// <summary>A service at the open node is cut short: by a slot, by a shift change, or by a customer of better priority.</summary>
internal static class Interrupting
{
    /// <summary>The next waiting customer displaces at most one, of strictly worse priority, and takes their server.</summary>
    public static void DisplaceByPriority(this ref Draft draft)
    {
        if (draft.Here.Details is not { Victims: { } victims, Ranked: { Count: > 0 } line })
            return;
        var (node, victim, preemption) = (
            draft.Site.Index,
            victims.First().Stint,
            draft.Site.Node.PriorityPreemption!.Value
        );
        if (victim.Visit.Rank <= line.First.Visit.Rank || !draft.TakeByDiscipline(out var newcomer))
            return;

        if (preemption == Preemption.Reroute)
        {
            draft.Reroute(victim, draft.DestinationOf(victim));
            draft.Open(node);
        }
        else
        {
            var visit = draft.Interrupt(victim, preemption);
            draft.DrawClassChange(ref visit);
            draft.JoinLine(visit);
        }

        draft.Start(newcomer, victim.Seat);
    }

    /// <summary>Ends a stint early, and gives the visit, which waits again. Patience has ended for good.</summary>
    public static Visit Interrupt(this ref Draft draft, Stint stint, Preemption preemption)
    {
        var left = Math.Max(0, stint.End - (draft.Site.Sharing is null ? draft.Now : draft.CatchUp()));
        draft.RemoveService(stint);
        draft.Note(HappeningKind.Interrupted, stint);
        draft.Here.Waiting++;
        var before = stint.Visit.Details;
        return stint.Visit with
        {
            Detail = new()
            {
                Stints = before.Stints + 1,
                Work = preemption switch
                {
                    Preemption.Resume => left,
                    Preemption.Restart => stint.Work,
                    _ => double.NaN,
                },
                InterruptedAt = draft.Now,
                Waited = before.Waited + (stint.Start - stint.Visit.WaitingSince),
                Served = before.Served + (draft.Now - stint.Start),
                ChangeRounds = before.ChangeRounds,
            },
        };
    }

    /// <summary>Puts someone interrupted by a slot or a shift ahead of the line.</summary>
    public static void SetAside(this ref Draft draft, in Interruption interruption) =>
        draft.Here.Detail = draft.Here.Details with { Interrupted = draft.Here.Details.Interrupted.Put(interruption) };

    /// <summary>Where a customer goes if they are rerouted. They keep their class.</summary>
    public static (int Node, Visit Visit) DestinationOf(this ref Draft draft, Stint stint)
    {
        var visit = stint.Visit;
        return (draft.ChooseDestination(ref visit), visit);
    }

    /// <summary>Ends a stint early, and sends the customer on at once, even to a full node. The server is not freed.</summary>
    public static void Reroute(this ref Draft draft, Stint stint, (int Node, Visit Visit) onward)
    {
        // Each rerouted customer can displace another, of still worse priority.
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
            throw draft.Failure("too many customers reroute each other at once; use fewer priorities");
        draft.RemoveService(stint);
        draft.Here.Present--;
        draft.Note(HappeningKind.Interrupted, stint, onward.Node);
        draft.GoTo(onward.Node, ref onward.Visit);
        if (onward.Node != Plan.Exit)
            draft.Disturbed = (draft.Disturbed ?? []).Enqueue(onward.Node);
    }

    public static void OfferAsVictim(this ref Draft draft, Stint stint)
    {
        if (draft.Here.IsOnDuty(stint))
            draft.Here.Detail = draft.Here.Details with
            {
                Victims = draft.Here.Details.Victims.Put(AsVictim(stint, draft.Site)),
            };
    }

    public static void WithdrawAsVictim(this ref Draft draft, Stint stint)
    {
        if (draft.Here.IsOnDuty(stint))
            draft.Here.Detail = draft.Here.Details with
            {
                Victims = draft.Here.Details.Victims.Remove(AsVictim(stint, draft.Site)),
            };
    }

    // After the worst priority: a slot takes the latest arrival, then by order of entry; priority takes the latest start, then the lowest server.
    private static Victim AsVictim(Stint stint, NodePlan site) =>
        new(site.IsSlotted ? stint.Visit.Arrival : stint.Start, stint.Seat > 0 ? stint.Seat : stint.Visit.Place, stint);
}
