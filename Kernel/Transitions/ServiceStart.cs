namespace PureQueue;

/// <summary>Services start at the open node.</summary>
internal static class ServiceStart
{
    /// <summary>Every free server takes the next customer, for as long as there is one.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void StartServices(this ref Draft draft)
    {
        while (draft.Here.Free > 0 && draft.Here.Waiting > 0 && draft.TakeNext(out var visit))
            draft.Start(visit, draft.TakeServer(visit));
    }

    /// <summary>Takes the lowest free server, unless the node has a choice of its own. The seat is 0 where servers have no numbers.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int TakeServer(this ref Draft draft, in Visit visit)
    {
        var seat =
            !draft.Site.IsNumbered ? 0
            : draft.Site.Node.ServerChoice is null ? draft.Here.Seats.LowestFree
            : draft.AskForServer(visit);
        if (seat > 0)
            draft.Here.Seats.Toggle(seat);
        draft.Here.Free--;
        return seat;
    }

    /// <summary>Frees a stint's server. One on overtime goes instead, and a slot's place is never used again.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void FreeServer(this ref Draft draft, Stint stint)
    {
        if (draft.Site.IsSlotted || !draft.Here.IsOnDuty(stint))
            return;
        if (stint.Seat > 0)
            draft.Here.Seats.Toggle(stint.Seat);
        draft.Here.Free++;
    }

    /// <summary>Starts a stint on a server that has been taken for it. The service time is drawn now.</summary>
    public static void Start(this ref Draft draft, in Visit visit, int seat)
    {
        var work = draft.WorkOf(visit, seat);
        draft.Here.Waiting--;
        var stint =
            draft.Site.Timetable is null && draft.Site.Sharing is null
                ? new Stint(
                    visit,
                    draft.Now,
                    work,
                    draft.OnGrid(draft.Now + work),
                    draft.OrderOr(seat > 0 ? seat : visit.Place),
                    seat
                )
                : draft.SpecialStint(visit, work, seat);
        draft.AddService(stint);
        if (draft.Site.Sharing is not null)
            draft.Reshare();
        if (draft.Journal.IsDetailed)
            draft.Note(HappeningKind.Started, stint);
    }

    [MethodImpl(AggressiveInlining)]
    public static void AddService(this ref Draft draft, Stint stint)
    {
        if (draft.Here.NextEnd is not { } first)
            draft.Here.NextEnd = stint;
        else if (new Ending(stint).CompareTo(new(first)) < 0)
            (draft.Here.NextEnd, draft.Here.LaterEnds) = (stint, draft.Here.LaterEnds.Add(new(first)));
        else
            draft.Here.LaterEnds = draft.Here.LaterEnds.Add(new(stint));
        if (draft.Site.RanksVictims)
            draft.OfferAsVictim(stint);
    }

    /// <summary>Takes a stint out of service. The customer still holds the server.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void RemoveService(this ref Draft draft, Stint stint)
    {
        if (draft.Site.Sharing is not null)
            draft.CatchUp();
        if (stint != draft.Here.NextEnd)
            draft.Here.LaterEnds = draft.Here.LaterEnds.Remove(new(stint));
        else if (draft.Here.LaterEnds.Count > 0)
            (draft.Here.NextEnd, draft.Here.LaterEnds) = (
                draft.Here.LaterEnds.First.Stint,
                draft.Here.LaterEnds.RemoveFirst()
            );
        else
            draft.Here.NextEnd = null;
        if (draft.Site.RanksVictims)
            draft.WithdrawAsVictim(stint);
        if (draft.Site.Sharing is not null)
            draft.Reshare();
    }

    [MethodImpl(AggressiveInlining)]
    private static double WorkOf(this ref Draft draft, in Visit visit, int seat)
    {
        if (visit.Detail is { Work: >= 0 and var left })
            return left;
        if (visit.Journey is not null && draft.LoggedWork(visit) is >= 0 and var logged)
            return logged;
        return draft.DrawFor(
            draft.Site.For(visit.Class).Service ?? throw draft.NoService(visit.Class),
            visit,
            (ulong)(visit.Detail?.Stints ?? 0),
            seat
        );
    }

    private static Stint SpecialStint(this ref Draft draft, Visit visit, double work, int seat)
    {
        if (seat > 0)
            draft.SignOn(ref visit, seat);
        var end = draft.Site.Sharing is null ? draft.OnGrid(draft.Now + work) : draft.CatchUp() + work;
        return new(
            visit,
            draft.Now,
            work,
            end,
            draft.OrderOr(seat > 0 ? visit.Details.ServersBefore + seat : visit.Place),
            seat
        );
    }

    private static SimulationException NoService(this ref Draft draft, int cls) =>
        draft.Failure(
            $"class \"{draft.Plan.Classes[cls].Name}\" has come here but has no \"service\"; add one to the node or under byClass"
        );

    private static int AskForServer(this ref Draft draft, in Visit visit)
    {
        // An infinite shift offers the servers that it has used and one new one.
        var (seats, choose) = (draft.Here.Seats, draft.Site.Node.ServerChoice!);
        List<int> free =
        [
            .. Enumerable
                .Range(
                    1,
                    draft.Here.OnDuty == Servers.Unlimited ? draft.Here.Details.HighestSeat + 1 : draft.Here.OnDuty
                )
                .Where(seat => !seats.IsTaken(seat)),
        ];
        var chosen = draft.Journal.Tape is not null
            ? draft.Journal.Replay(1, int.MaxValue)
            : draft.Journal.Keep(
                draft
                    .DrawsFor(Decision.Server, visit, withContext: true)
                    .Ask(context => choose(context, free.AsReadOnly()))
            );
        return free.Contains(chosen)
            ? chosen
            : throw draft.Failure(Invariant($"the server choice gave {chosen}, which is not one of the free servers"));
    }
}
