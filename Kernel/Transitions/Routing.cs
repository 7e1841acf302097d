namespace PureQueue;

/// <summary>Where a customer at the open node goes next.</summary>
internal static class Routing
{
    /// <summary>By the log if they follow one, else by their route if their class has one, else by the node's router.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int ChooseDestination(this ref Draft draft, ref Visit visit)
    {
        if (visit.Journey is { LogStep: >= 0 } && draft.FollowLog(ref visit) is { } logged)
            return logged;
        return draft.Plan.Classes[visit.Class].Route is null
            ? draft.Choose(draft.Site.For(visit.Class).Routing, visit)
            : draft.FollowRoute(ref visit);
    }

    [MethodImpl(AggressiveInlining)]
    public static int Choose(this ref Draft draft, RouterPlan router, in Visit visit) =>
        router.IsDirect ? router.Targets[0] : draft.DrawDestination(router, visit);

    /// <summary>Sends a customer somewhere that no log foresaw, so that the model decides for them from now on.</summary>
    public static int Divert(ref Visit visit, int destination)
    {
        if (visit.Journey is { LogStep: >= 0 })
            visit.Journey = visit.Journey with { LogStep = -1 };
        return destination;
    }

    /// <summary>The customer's journey with the route of their class.</summary>
    public static Journey WithItinerary(this ref Draft draft, in Visit visit)
    {
        var cls = draft.Plan.Classes[visit.Class];
        return (visit.Journey ?? Journey.None) with
        {
            Itinerary = cls.Itinerary
                ?? Itinerary.Of(draft.AskForRoute(cls.Route!, visit), cls.Route!.Rule, cls.Route.Choice),
        };
    }

    // Someone who has only now become a class with a route starts it from its first step.
    private static int FollowRoute(this ref Draft draft, ref Visit visit)
    {
        var journey = visit.Journey is { Itinerary: not null } ? visit.Journey : draft.WithItinerary(visit);
        var itinerary = journey.Itinerary!;
        if (itinerary.Steps.IsEmpty)
            return Plan.Exit;
        var rest = itinerary.Steps.Pop(out var set);
        var position = itinerary.Choice is { } choice ? draft.ChooseAmong(set, choice, visit) : 0;
        if (itinerary.Rule == RouteRule.All && set.Length > 1)
            rest = rest.Push(set.RemoveAt(position));
        visit.Journey = journey with { Itinerary = itinerary with { Steps = rest } };
        return set[position];
    }

    private static int ChooseAmong(this ref Draft draft, ImmutableArray<int> set, RouteChoice choice, in Visit visit)
    {
        if (draft.Journal.Tape is not null)
            return draft.Journal.Replay(0, set.Length);
        var draws = draft.DrawsFor(Decision.RouteStep, visit);
        return draft.Journal.Keep(EmptiestRouter.Position(ref draws, set, draft, choice, TieBreak.Random));
    }

    // A trace holds the number of sets, and for each its size and its nodes.
    private static List<List<int>> AskForRoute(this ref Draft draft, Route route, in Visit visit)
    {
        var (journal, steps) = (draft.Journal, new List<List<int>>());
        var named = journal.Tape is null
            ? draft.DrawsFor(Decision.Route, visit, withContext: true).Ask(route.StepsFor)
            : null;
        var sets = named is null ? journal.Replay(0, int.MaxValue) : journal.Keep(named.Count);
        for (var i = 0; i < sets; i++)
        {
            steps.Add([]);
            var size = named is null ? journal.Replay(1, int.MaxValue) : journal.Keep(named[i].Count);
            for (var j = 0; j < size; j++)
                steps[i]
                    .Add(
                        named is null
                            ? journal.Replay(0, draft.Plan.Nodes.Length)
                            : journal.Keep(draft.NodeChosen(named[i][j], "route"))
                    );
        }

        return steps;
    }
}
