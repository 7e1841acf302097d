namespace PureQueue;

/// <summary>A server takes a batch, whose members leave one by one.</summary>
internal static class ServingTogether
{
    public static Visit GiveTimeout(this Draft draft, NodeDraft here, Visit visit) =>
        here.Plan.Batching?.Timeout is { } timeout
            ? visit.With(
                new BatchTimeout(draft.AlarmAt(Math.Max(draft.Now, visit.Arrival + timeout)), IsOverdue: false)
            )
            : visit;

    /// <summary>The customer keeps their place, and their group can start however few it has.</summary>
    public static void TimeOut(this Draft draft, NodeDraft here, Timer timer)
    {
        var visit = draft.LeaveLine(here, timer.Subject);
        draft.JoinLine(here, visit.With(new BatchTimeout(Alarm.Never, IsOverdue: true)));
        draft.StartServices(here);
    }

    /// <summary>Starts or stops the time-out of someone who joins or leaves the line.</summary>
    public static void FollowTimeout(this Draft draft, NodeDraft here, Visit visit, bool joins)
    {
        var timeout = visit.BatchTimeout;
        if (joins)
            draft.Set(here, timeout.Ends, EventKind.BatchTimeout, visit.Place);
        else
            draft.Cancel(here, timeout.Ends, EventKind.BatchTimeout, visit.Place);
        if (!timeout.IsOverdue)
            return;

        var overdue = here.State.Overdue;
        var count = new Tally(visit.Rank, Tally.Read(overdue, visit.Rank) + (joins ? 1 : -1));
        here.Attach(new Overdue(count.Value > 0 ? overdue.Put(count) : overdue.Remove(count)));
    }

    /// <summary>Takes a batch from a group that is ready, and gives its first customer with the others.</summary>
    public static Visit TakeBatch(this Draft draft, NodeDraft here, int cls)
    {
        var batching = here.Plan.Batching!;
        var size = Math.Min(batching.Most, batching.OneClass ? here.Line.CountOf(cls) : here.Line.Ranked.Count);
        Visit Next() => batching.OneClass ? draft.TakeFromGroup(here, cls) : draft.TakeByDiscipline(here)!;

        var first = Next();
        ImmutableArray<Visit> companions = [.. Enumerable.Range(1, size - 1).Select(_ => Next())];
        here.Waiting -= companions.Length;
        return companions.IsEmpty ? first : first.With(new Companions(companions));
    }

    /// <summary>
    /// Each member in turn is routed, and released or blocked. A destination that is given applies to all.
    /// </summary>
    public static void CompleteBatch(this Draft draft, NodeDraft here, Stint stint, int? given)
    {
        here.Plan.ServerRule.EndStint(draft, here, stint);
        var batch = new OpenBatch(stint.Visit.Entry, stint with { Visit = stint.Visit.Alone }, stint.Visit.BatchSize);
        here.Attach(new OpenBatches(here.State.OpenBatches.Put(batch)));
        foreach (var member in stint.Visit.Party)
            draft.ReleaseOrBlock(here, draft.DepartureOf(here, stint.Of(member), given));
    }

    /// <summary>
    /// A member leaves. If they are the last, it gives the batch's service, whose server and units come back.
    /// </summary>
    public static Stint? LeaveBatch(this NodeDraft here, Visit member)
    {
        var batch = here.State.BatchOf(member);
        var others = here.State.OpenBatches.Remove(batch);
        here.Attach(new OpenBatches(batch.Left > 1 ? others.Put(batch with { Left = batch.Left - 1 }) : others));
        return batch.Left > 1 ? null : batch.Stint;
    }
}
