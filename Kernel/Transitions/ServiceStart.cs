namespace PureQueue;

/// <summary>Services start.</summary>
internal static class ServiceStart
{
    /// <summary>Every free server takes the next customer, for as long as there is one.</summary>
    public static void StartServices(this Draft draft, NodeDraft here)
    {
        while (here.Crew.Free > 0 && here.Waiting > 0)
        {
            if (here.Plan.HasGroups)
            {
                draft.StartInTurn(here.Plan.Groups);
                return;
            }
            if (draft.TakeNext(here) is not { } visit)
                return;
            draft.Start(here, visit, draft.TakeServer(here, visit));
        }
    }

    /// <summary>Takes the lowest free server, unless the node has a choice of its own, and gives its seat.</summary>
    public static int TakeServer(this Draft draft, NodeDraft here, Visit visit)
    {
        var seat = Crew.NoSeat;
        if (here.Plan.IsNumbered)
            seat = here.Plan.Node.ServerChoice is null
                ? here.Crew.LowestFreeSeat
                : draft.AskForSeat(here, visit, FreeSeats(here));
        here.Crew.Take(seat);
        return seat;
    }

    /// <summary>Frees the server of a customer who has left.</summary>
    public static void FreeServer(this Draft draft, NodeDraft here, Stint stint)
    {
        if (here.Plan.HasSetups)
            draft.Update(here, here.State.Machines[stint.Seat] with { IdleSince = draft.Now });
        here.Plan.ServerRule.GiveBack(draft, here, stint);
    }

    /// <summary>A server that has been taken is set up for its customer, or serves them at once.</summary>
    public static void Start(this Draft draft, NodeDraft here, Visit visit, int seat)
    {
        if (!here.Plan.HasSetups || !draft.BeginsSetup(here, visit, seat))
            draft.Serve(here, visit, seat);
    }

    /// <summary>Starts a stint. The service time is drawn now.</summary>
    [MethodImpl(NoInlining)]
    public static void Serve(this Draft draft, NodeDraft here, Visit visit, int seat)
    {
        var work = draft.WorkOf(here, visit, seat);
        here.Waiting--;
        var stint = here.Plan.ServerRule.StartStint(draft, here, visit, work, seat);
        if (draft.Plan.HasPools)
            draft.CountAtWork(visit, 1);
        if (draft.Journal.IsDetailed)
            draft.NoteParty(HappeningKind.Started, here, stint);
    }

    /// <summary>Infinitely many servers offer as many as they have used, and one new one.</summary>
    private static ImmutableArray<int> FreeSeats(NodeDraft here)
    {
        var used = Math.Max(here.State.Shift.HighestSeat, here.Crew.Taken);
        var seats = here.Crew.OnDuty == Servers.Unlimited ? used + 1 : here.Crew.OnDuty;
        return [.. Enumerable.Range(1, seats).Where(seat => !here.Crew.IsTaken(seat))];
    }
}
