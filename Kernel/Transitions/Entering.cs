namespace PureQueue;

/// <summary>A customer enters a node, from outside or from another node.</summary>
internal static class Entering
{
    /// <summary>A customer who has left a node goes to their destination, whether or not it has room.</summary>
    public static void GoTo(this Draft draft, int destination, Visit leaver, bool isTurnedAway = false)
    {
        if (leaver.NeedsRoomAt(destination))
        {
            var there = draft.Edit(destination);
            draft.Enter(there, draft.Approach(there, leaver.Customer));
        }
        else if (destination == Plan.Fork)
        {
            draft.Fork(leaver);
        }
        else
        {
            draft.End(leaver, destination, isTurnedAway ? Fate.Rejected : Fate.Completed);
        }
    }

    /// <summary>A new visit, at the door of a node. It has the place in the line that it gets if it enters.</summary>
    public static Visit Approach(this Draft draft, NodeDraft here, Customer customer)
    {
        if (here.Plan.IsRevisitable || customer.Journey is { Returns: > 0 })
            customer = customer with { Journey = (customer.Journey ?? Journey.None).Visiting(here.Plan) };
        var place = Visit.PlaceOf(here.Plan.LineOf(customer.Class, draft.Plan), draft.NextEntry(here));
        return new(customer, draft.Now, place, others: here.Present);
    }

    /// <summary>
    /// The number of the next to enter a line. Groups at different nodes compete by it, so they are numbered together.
    /// </summary>
    public static long NextEntry(this Draft draft, NodeDraft here)
    {
        if (here.Plan.HasNeeds)
            here.Line.Entries = draft.NextInSequence();
        return here.Line.Entries;
    }

    /// <summary>The customer's timers are drawn, even if service starts at once. They are served if a server is free,
    /// and otherwise wait or displace someone.
    /// </summary>
    [MethodImpl(NoInlining)]
    public static void Enter(this Draft draft, NodeDraft here, Visit visit)
    {
        if (here.Plan.HasGroups)
        {
            draft.JoinGroup(here, visit);
            draft.StartServices(here);
            return;
        }

        visit = draft.ComeIn(here, visit);
        if (here.Waiting == 1 && here.Crew.Free > 0 && !here.Plan.HasOwnDiscipline)
        {
            draft.Start(here, visit, draft.TakeServer(here, visit));
            return;
        }

        draft.JoinLine(here, visit);
        draft.ServeOrDisplace(here);
    }

    /// <summary>
    /// The customer enters a node with groups, and waits for their turn. Only if it has no waiting place do they start
    /// at once.
    /// </summary>
    public static void JoinGroup(this Draft draft, NodeDraft here, Visit visit)
    {
        var mustStart = here.Waiting >= here.Plan.Capacity && draft.HasRoom(here, visit.Class);
        visit = draft.ComeIn(here, visit);
        if (mustStart)
            draft.StartWithUnits(here, visit);
        else
            draft.JoinLine(here, visit);
    }

    /// <summary>What follows when someone enters a line or changes class in it.</summary>
    public static void ServeOrDisplace(this Draft draft, NodeDraft here)
    {
        if (here.Crew.Free > 0)
            draft.StartServices(here);
        else if (here.Plan.RanksVictims && !here.Plan.IsSlotted)
            draft.Displace(here);
    }

    [MethodImpl(AggressiveInlining)]
    private static Visit ComeIn(this Draft draft, NodeDraft here, Visit visit)
    {
        here.Line.Entries++;
        if (here.Plan.RanksLine)
        {
            visit = draft.GivePatience(here, visit);
            visit = draft.GiveNextClassChange(here, visit);
            visit = draft.GiveWork(here, visit);
            visit = draft.GiveTimeout(here, visit);
        }

        draft.Note(HappeningKind.Entered, here, visit);
        here.Present++;
        here.Waiting++;
        return visit;
    }
}
