namespace PureQueue;

/// <summary>
/// A service is cut short: by a slot, by a shift change, by a failure, or by a customer of better priority or less
/// work.
/// </summary>
internal static class Interrupting
{
    /// <summary>
    /// The next waiting customer displaces at most one, of strictly worse priority or by size, and takes their server.
    /// </summary>
    public static void Displace(this Draft draft, NodeDraft here)
    {
        // While there is an excess, the victim's server would go and not be free for the newcomer.
        if (here.Line.Ranked.Count == 0 || here.Plan.ServerRule.Excess(here.State) > 0)
            return;
        if (draft.VictimOfNext(here) is not { } victim)
            return;
        if (draft.TakeByDiscipline(here) is not { } newcomer)
            return;

        var preemption = (victim.Visit.Rank > newcomer.Rank ? here.Plan.Node.PriorityPreemption : null)
            ?? Preemption.Resume;
        if (preemption == Preemption.Reroute)
            draft.Reroute(here, victim);
        else
            draft.JoinLine(here, draft.GiveNextClassChange(here, draft.Interrupt(here, victim, preemption)));
        draft.Start(here, newcomer, victim.Seat);

        // A victim who forked may have come back to the door while the newcomer still took up a waiting place.
        if (preemption == Preemption.Reroute && draft.Plan.Flows.HasForks)
            (draft.Disturbed ??= []).Enqueue(new(here.Index));
    }

    /// <summary>
    /// Ends a stint early, and gives the visit, which waits again. Its timers have ended, and patience for good.
    /// </summary>
    public static Visit Interrupt(this Draft draft, NodeDraft here, Stint stint, Preemption preemption)
    {
        var workLeft = here.Plan.ServerRule.WorkLeft(draft, here, stint);
        here.Plan.ServerRule.EndStint(draft, here, stint);
        draft.NoteParty(HappeningKind.Interrupted, here, stint);
        here.Waiting++;

        double? nextWork = preemption switch
        {
            Preemption.Resume => workLeft,
            Preemption.Restart => stint.Work,
            _ => null,
        };
        var visit = draft.Interrupted(stint.Visit, stint, nextWork);
        if (!visit.Companions.IsEmpty)
            visit = visit.With(
                new Companions([.. visit.Companions.Select(other => draft.Interrupted(other, stint, nextWork))])
            );
        return draft.GiveWork(here, visit);
    }

    private static Visit Interrupted(this Draft draft, Visit visit, Stint stint, double? nextWork)
    {
        var earlier = visit.Interruptions;
        var interruptions = new Interruptions(
            Count: earlier.Count + 1,
            nextWork,
            LastDate: draft.Now,
            Waited: earlier.Waited + (stint.Start - visit.WaitingSince),
            Served: earlier.Served + (draft.Now - stint.Start)
        );
        var attachments = visit.Attachments.With(interruptions);
        if (visit.RenegeAlarm.IsSet)
            attachments = attachments.With(new Patience(Alarm.Never));
        if (attachments.Has<PendingChange>())
            attachments = attachments.With(PendingChange.None with { Rounds = visit.PendingChange.Rounds });
        return visit with { Attachments = attachments };
    }

    /// <summary>Puts someone whom a slot or a shift has interrupted ahead of the line.</summary>
    public static void Suspend(this NodeDraft here, Suspended customer) =>
        here.Attach(new SuspendedLine(here.State.Suspended.Put(customer)));

    /// <summary>
    /// Ends a stint early, and sends the customer on at once in their class, even to a full node. The server is not
    /// freed.
    /// </summary>
    public static void Reroute(this Draft draft, NodeDraft here, Stint stint)
    {
        var onward = draft.RouteOn(here, stint.Visit);

        // Each rerouted customer can displace another, of still worse priority.
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
            throw draft.Failure(here, $"too many customers reroute each other at once; use fewer priorities");
        here.Plan.ServerRule.EndStint(draft, here, stint);
        here.Present--;
        draft.Note(HappeningKind.Interrupted, here, stint, onward.Destination);
        PoolList? gained = null;
        var leaver = draft.GiveBackKept(onward.Leaver, here.Index, onward.Destination, ref gained);
        draft.StartFor(gained);
        draft.GoTo(onward.Destination, leaver);
        if (leaver.NeedsRoomAt(onward.Destination))
            (draft.Disturbed ??= []).Enqueue(new(onward.Destination));
        if (gained is not null)
            (draft.Disturbed ??= []).Enqueue(new(here.Index, gained));
    }

    private static Stint? VictimOfNext(this Draft draft, NodeDraft here)
    {
        double WorkLeft(Stint stint) => here.Plan.ServerRule.WorkLeft(draft, here, stint);

        // Ends in different lanes cannot be compared, so they are not indexed.
        var victim = here.Plan is { PreemptsBySize: true, ServerRule: WeightedSharingRule }
            ? here.State.Services.MaxBy(stint => (stint.Visit.Rank, WorkLeft(stint), -stint.Visit.Place))
            : here.FirstVictim();
        var best = here.Line.Ranked.First.Visit!.Rank;
        if (victim is null || victim.Visit.Rank != best)
            return victim?.Visit.Rank > best ? victim : null;
        return here.Plan.PreemptsBySize && here.State.LineBySize!.First().Work < WorkLeft(victim) ? victim : null;
    }
}
