namespace PureQueue;

/// <summary>Where a customer goes, and their visit with the journey that they have from there on.</summary>
internal readonly record struct Onward(int Destination, Visit Leaver);

/// <summary>Where a customer goes next.</summary>
internal static class Routing
{
    /// <summary>
    /// By the log if they follow one, else by their route if their class has one, else by the node's router.
    /// </summary>
    public static Onward RouteOn(this Draft draft, NodeDraft here, Visit visit)
    {
        if (visit.Journey is { FollowsLog: true })
        {
            if (draft.FollowLog(visit) is { } logged)
                return logged;
            visit = visit.OffTheLog();
        }

        if (draft.Plan.Classes[visit.Class].Route is not null)
            return draft.FollowRoute(here, visit);
        return draft.Route(here, here.Plan.For(visit.Class).Routing, visit);
    }

    /// <summary>Where a router sends a customer. One that goes by their uses of it counts this one.</summary>
    public static Onward Route(this Draft draft, NodeDraft here, RouterPlan router, Visit visit)
    {
        if (router.IsFork)
            return new(Plan.Fork, visit.With(new ChosenFork(router, here.Index)));
        return router.GoesByVisits ? ByVisits(router, visit) : new(draft.DrawDestination(here, router, visit), visit);
    }

    /// <summary>The customer gets the whole route of their class.</summary>
    public static Visit GiveRoute(this Draft draft, NodeDraft here, Visit visit)
    {
        var cls = draft.Plan.Classes[visit.Class];
        var route = cls.Route!;
        var itinerary = cls.Itinerary ?? Itinerary.Of(draft.AskForRoute(here, route, visit), route.Rule, route.Choice);
        return visit.Following(itinerary);
    }

    private static Onward ByVisits(RouterPlan router, Visit visit)
    {
        var journey = visit.Journey ?? Journey.None;
        var place = (long)router.Purpose.Place;
        var uses = Tally.Read(journey.Visits, place);
        var counted = journey with { Visits = journey.Visits.Put(new(place, uses + 1)) };
        return new(router.Targets[(int)Math.Min(uses, router.Targets.Length - 1)], visit with { Journey = counted });
    }

    private static Onward FollowRoute(this Draft draft, NodeDraft here, Visit visit)
    {
        // Someone who has only now become a class with a route starts it from its first step.
        if (visit.Journey?.Itinerary is null)
            visit = draft.GiveRoute(here, visit);
        var itinerary = visit.Journey!.Itinerary!;
        if (itinerary.Steps.IsEmpty)
            return new(Plan.Exit, visit);

        var rest = itinerary.Steps.Pop(out var set);
        var position = itinerary.Choice is { } choice ? draft.DrawRouteStep(here, set, choice, visit) : 0;
        if (itinerary.Rule == RouteRule.All && set.Length > 1)
            rest = rest.Push(set.RemoveAt(position));
        var step = itinerary.Step is { } last ? last with { Number = last.Number + 1 } : itinerary.Step;
        return new(set[position], visit.Following(itinerary with { Steps = rest, Step = step }));
    }

    private static Visit Following(this Visit visit, Itinerary itinerary) =>
        visit with
        {
            Journey = (visit.Journey ?? Journey.None) with { Itinerary = itinerary },
        };
}
