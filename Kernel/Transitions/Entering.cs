namespace PureQueue;

/// <summary>A customer enters a node, from outside or from another node.</summary>
internal static class Entering
{
    /// <summary>A customer who has left a node goes to their destination, whether or not it has room.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void GoTo(this ref Draft draft, int destination, ref Visit visit)
    {
        if (destination == Plan.Exit)
        {
            draft.Core.Completed++;
            return;
        }

        draft.Open(destination);
        draft.Approach(ref visit);
        draft.Enter(ref visit);
    }

    /// <summary>Starts a new visit at the door of the open node.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Approach(this ref Draft draft, ref Visit visit)
    {
        (visit.Arrival, visit.Others, visit.OriginalClass, visit.Detail) = (
            draft.Now,
            draft.Here.Present,
            visit.Class,
            null
        );
        if (draft.Site.IsRevisitable || visit.Journey is { Returns: > 0 })
            visit.Journey = CountVisit(visit.Journey ?? Journey.None, draft.Site);
    }

    /// <summary>The customer's timers are drawn, even if service starts at once. They are served if a server is free, and otherwise wait or displace someone.</summary>
    public static void Enter(this ref Draft draft, ref Visit visit)
    {
        visit.Place = Visit.PlaceOf(draft.Plan.Classes[visit.Class].Rank, draft.Here.Entries++);
        if (draft.Site.RanksLine)
        {
            draft.DrawPatience(ref visit);
            draft.DrawClassChange(ref visit);
        }

        if (draft.Journal.IsDetailed)
            draft.Note(HappeningKind.Entered, Stint.None(visit));
        draft.Here.Present++;
        if (++draft.Here.Waiting == 1 && draft.Here.Free > 0 && !draft.Site.HasOwnDiscipline)
        {
            draft.Start(visit, draft.TakeServer(visit));
            return;
        }

        draft.JoinLine(visit);
        draft.ServeOrDisplace();
    }

    /// <summary>What follows when someone enters the open node's line or changes class in it.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void ServeOrDisplace(this ref Draft draft)
    {
        if (draft.Here.Free > 0)
            draft.StartServices();
        else if (draft.Site.RanksVictims && !draft.Site.IsSlotted)
            draft.DisplaceByPriority();
    }

    private static Journey CountVisit(Journey journey, NodePlan site)
    {
        var returns = Tally.Read(journey.Visits, site.Index);
        return journey with
        {
            Returns = returns,
            Visits = site.IsRevisitable ? journey.Visits.Put(new(site.Index, returns + 1)) : journey.Visits,
        };
    }
}
