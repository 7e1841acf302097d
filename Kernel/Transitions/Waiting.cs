namespace PureQueue;

/// <summary>
/// A node's line: who waits, their timers, and whose turn it is. Joining and leaving it do not change the count of
/// those waiting.
/// </summary>
internal static class Waiting
{
    /// <summary>The customer takes their place, and their timers start to run.</summary>
    public static void JoinLine(this Draft draft, NodeDraft here, Visit visit)
    {
        if (!here.Plan.RanksLine)
        {
            here.Line.Queue.Enqueue(visit);
            return;
        }

        here.Line.Ranked.Add(new(visit.Place, visit));
        if (here.Plan.OrdersBySize)
            here.Attach(new LineBySize(here.State.LineBySize.Put(Sized.Of(visit))));
        if (here.Plan.Batching is not null)
            draft.FollowTimeout(here, visit, joins: true);
        draft.Set(here, visit.RenegeAlarm, EventKind.Reneging, visit.Place);
        draft.Set(here, visit.PendingChange.Alarm, EventKind.ClassChange, visit.Place);
    }

    /// <summary>The customer at this place leaves a ranked line, and their timers stop.</summary>
    public static Visit LeaveLine(this Draft draft, NodeDraft here, long place) =>
        draft.LeaveLine(
            here,
            here.Line.At(place) ?? throw new UnreachableException(Invariant($"Nobody waits at place {place}."))
        );

    /// <summary>
    /// Takes the next to be served: first anyone whom a slot or a shift has interrupted. It is null if the discipline
    /// holds everyone back.
    /// </summary>
    public static Visit? TakeNext(this Draft draft, NodeDraft here)
    {
        if (here.State.Suspended is { } suspended)
        {
            here.Attach(new SuspendedLine(suspended.RemoveFirst()));
            return suspended.First().Visit;
        }

        return here.Plan.RanksLine ? draft.TakeByDiscipline(here) : here.Line.Queue.Dequeue();
    }

    /// <summary>
    /// Takes one of the best priority from a ranked line, or nobody if the discipline holds everyone back.
    /// </summary>
    public static Visit? TakeByDiscipline(this Draft draft, NodeDraft here)
    {
        var rank = draft.RankOfNext(here);
        return rank == DisciplineAnswer.Nobody ? null : draft.LeaveLine(here, here.Line.Ranked.At(rank).Visit!);
    }

    /// <summary>Takes one of a class, by the discipline, from the line of a node with needs.</summary>
    public static Visit TakeFromGroup(this Draft draft, NodeDraft here, int cls)
    {
        if (ReferenceEquals(here.Plan.Node.Discipline, Discipline.Fifo))
            return draft.LeaveLine(here, here.Line.FirstOf(cls)!);
        return draft.LeaveLine(here, here.Line.Ranked.At(draft.RankWithin(here, cls)).Visit!);
    }

    /// <summary>A custom discipline is asked again.</summary>
    public static void EndHold(this Draft draft, NodeDraft here)
    {
        draft.HoldUntil(here, Alarm.Never);
        if (here.Waiting > 0)
            draft.ServeOrDisplace(here);
    }

    /// <summary>Replaces the date at which a custom discipline is asked again.</summary>
    public static void HoldUntil(this Draft draft, NodeDraft here, Alarm alarm)
    {
        if (alarm == here.State.HoldAlarm)
            return;
        draft.Cancel(here, here.State.HoldAlarm, EventKind.HoldEnd);
        draft.Set(here, alarm, EventKind.HoldEnd);
        here.Attach(new Hold(alarm));
    }

    private static Visit LeaveLine(this Draft draft, NodeDraft here, Visit visit)
    {
        here.Line.Ranked.Remove(new(visit.Place));
        if (here.Plan.OrdersBySize)
            here.Attach(new LineBySize(here.State.LineBySize.Remove(Sized.Of(visit))));
        if (here.Plan.Batching is not null)
            draft.FollowTimeout(here, visit, joins: false);
        draft.Cancel(here, visit.RenegeAlarm, EventKind.Reneging, visit.Place);
        draft.Cancel(here, visit.PendingChange.Alarm, EventKind.ClassChange, visit.Place);
        return visit;
    }

    private static int RankOfNext(this Draft draft, NodeDraft here)
    {
        if (ReferenceEquals(here.Plan.Node.Discipline, Discipline.Fifo))
            return 0;
        return draft.RankWithin(here, part: here.Line.Ranked.First.Visit!.Rank);
    }

    /// <summary>The rank in the whole line of the next from one part of it.</summary>
    private static int RankWithin(this Draft draft, NodeDraft here, int part)
    {
        if (here.Plan.OrdersBySize)
            return here.Line.Ranked.CountBelow(new(here.State.PlaceOfShortest(part)));
        var first = here.Line.RankOf(part);
        var candidates = here.Line.CountOf(part);
        if (here.Plan.HasOwnDiscipline)
            return draft.RankByOwnDiscipline(here, candidates);
        return first + (here.Plan.Node.Discipline == Discipline.Lifo ? candidates - 1 : draft.DrawOneOf(candidates));
    }

    private static int RankByOwnDiscipline(this Draft draft, NodeDraft here, int candidates)
    {
        var answer = draft.AskDiscipline(here, candidates);
        var hold = draft.AlarmAt(answer.HoldUntil);

        // A date that the grid rounds down to now would ask again for ever.
        if (hold.Date <= draft.Now)
            hold = hold with { Date = draft.OnGrid(draft.Now + (draft.Plan.Network.TimeResolution ?? 0)) };
        draft.HoldUntil(here, hold);
        return answer.Rank;
    }
}
