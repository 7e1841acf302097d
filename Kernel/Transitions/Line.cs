namespace PureQueue;

/// <summary>The open node's line: who waits, their timers, and whose turn it is.</summary>
internal static class Line
{
    [MethodImpl(AggressiveInlining)]
    public static void JoinLine(this ref Draft draft, in Visit visit)
    {
        if (draft.Site.RanksLine)
            draft.JoinRanked(visit);
        else
            draft.Here.Queue = draft.Here.Queue.Append(visit);
    }

    /// <summary>Takes the customer at this place out of a ranked line, and their timers out of the calendar. They still count as waiting.</summary>
    public static Visit LeaveLine(this ref Draft draft, long place)
    {
        var ranked = draft.Here.Details.Ranked;
        var visit = ranked.Find(new(place))?.Visit
            ?? throw new UnreachableException(Invariant($"Nobody waits at place {place}."));
        draft.Here.Detail = draft.Here.Details with { Ranked = ranked.Remove(new(place)) };
        if (visit.Details.Renege.IsSet)
            draft.Here.Timers = draft.Here.Timers.Remove(
                draft.TimerOf(visit.Details.Renege, place, EventKind.Reneging)
            );
        if (visit.Details.Change.IsSet)
            draft.Here.Timers = draft.Here.Timers.Remove(
                draft.TimerOf(visit.Details.Change, place, EventKind.ClassChange)
            );
        return visit;
    }

    /// <summary>Takes the next to be served: first anyone interrupted by a slot or a shift. It is false if the discipline holds everyone back.</summary>
    [MethodImpl(AggressiveInlining)]
    public static bool TakeNext(this ref Draft draft, out Visit visit)
    {
        if (draft.Here.Detail?.Interrupted is { } interrupted)
        {
            visit = interrupted.First().Visit;
            draft.Here.Detail = draft.Here.Detail with { Interrupted = interrupted.RemoveFirst() };
            return true;
        }

        if (draft.Site.RanksLine)
            return draft.TakeByDiscipline(out visit);
        visit = draft.Here.Queue.First;
        draft.Here.Queue = draft.Here.Queue.RemoveFirst();
        return true;
    }

    /// <summary>Takes one of the best priority from a ranked line, by the node's discipline.</summary>
    public static bool TakeByDiscipline(this ref Draft draft, out Visit visit)
    {
        var (ranked, discipline) = (draft.Here.Details.Ranked, draft.Site.Node.Discipline);
        var rank = 0;
        if (!ReferenceEquals(discipline, Discipline.Fifo))
        {
            var best = ranked.CountBelow(new(Visit.PlaceOf(ranked.First.Visit.Rank + 1, 0)));
            rank =
                draft.Site.HasOwnDiscipline ? draft.AskDiscipline(ranked, best)
                : discipline == Discipline.Lifo ? best - 1
                : draft.DrawOneOf(best);
        }

        visit = rank < 0 ? default : draft.LeaveLine(ranked.At(rank).Place);
        return rank >= 0;
    }

    public static void EndHold(this ref Draft draft)
    {
        draft.HoldUntil(Alarm.Never);
        if (draft.Here.Waiting > 0)
            draft.ServeOrDisplace();
    }

    /// <summary>Replaces the date at which a custom discipline is asked again.</summary>
    public static void HoldUntil(this ref Draft draft, Alarm alarm)
    {
        var before = draft.Here.Details.Hold;
        if (before.IsSet)
            draft.Here.Timers = draft.Here.Timers.Remove(draft.TimerOf(before, 0, EventKind.HoldEnd));
        if (alarm.IsSet)
            draft.Here.Timers = draft.Here.Timers.Add(draft.TimerOf(alarm, 0, EventKind.HoldEnd));
        if (alarm != before)
            draft.Here.Detail = draft.Here.Details with { Hold = alarm };
    }

    private static void JoinRanked(this ref Draft draft, in Visit visit)
    {
        draft.Here.Detail = draft.Here.Details with { Ranked = draft.Here.Details.Ranked.Add(new(visit)) };
        if (visit.Details.Renege.IsSet)
            draft.Here.Timers = draft.Here.Timers.Add(
                draft.TimerOf(visit.Details.Renege, visit.Place, EventKind.Reneging)
            );
        if (visit.Details.Change.IsSet)
            draft.Here.Timers = draft.Here.Timers.Add(
                draft.TimerOf(visit.Details.Change, visit.Place, EventKind.ClassChange)
            );
    }

    private static Timer TimerOf(this ref Draft draft, Alarm alarm, long place, EventKind kind) =>
        new(alarm.Date, draft.Plan.Ties == TiePolicy.Ordered ? alarm.Sequence : place, place, kind);

    /// <summary>The rank in the line that a custom discipline picks, or -1 if it holds everyone back.</summary>
    private static int AskDiscipline(this ref Draft draft, Agenda<Waiter> ranked, int offered)
    {
        var (rank, date) = draft.Journal.Tape is null
            ? draft.CallDiscipline(ranked, offered)
            : (draft.Journal.Replay(-1, offered), draft.Journal.Replay(draft.Now));
        var hold = draft.AlarmAt(date);

        // A date that the grid rounds down to now would ask again for ever.
        draft.HoldUntil(
            hold.Date > draft.Now
                ? hold
                : hold with
                {
                    Date = draft.OnGrid(draft.Now + draft.Plan.Network.TimeResolution.GetValueOrDefault()),
                }
        );
        return rank;
    }

    private static (int Rank, double Date) CallDiscipline(this ref Draft draft, Agenda<Waiter> ranked, int offered)
    {
        var (plan, node, choose) = (draft.Plan, draft.Site.Index, draft.Site.Node.Discipline.Function!);
        var waiting = new Indexed<CustomerView>(offered, rank =>
            new(plan, node, ranked.At(rank).Visit, CustomerStatus.Waiting)
        );
        var turn = draft.CountedDraws(draft.ContextFor(null)).Ask(context => choose(context, waiting));
        var rank = turn?.Place is { } place ? ranked.CountBelow(new(place)) : -1;
        if (rank < 0 ? !(turn?.Date > draft.Now) : rank >= offered || ranked.At(rank).Place != turn!.Place)
            throw draft.Failure(
                "the discipline must serve one of the customers offered, or hold them until a later date"
            );
        return (draft.Journal.Keep(rank), draft.Journal.Keep(rank < 0 ? turn!.Date : double.PositiveInfinity));
    }
}
