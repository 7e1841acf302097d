namespace PureQueue;

/// <summary>The choices that rules leave to chance.</summary>
internal static class Choices
{
    /// <summary>One of so many, for a choice that belongs to no customer.</summary>
    public static int DrawOneOf(this Draft draft, int count) =>
        draft.Tape?.NextWhole(0, count) ?? draft.Journal.Keep(draft.CountedDraws().OneOf(count));

    /// <summary>The node, or the exit, that a router picks.</summary>
    public static int DrawDestination(this Draft draft, NodeDraft here, RouterPlan router, Visit visit) =>
        router.IsDirect ? router.Targets[0] : draft.DrawAmongTargets(here, router, visit);

    /// <summary>The position of the next node within a flexible route's set.</summary>
    public static int DrawRouteStep(
        this Draft draft,
        NodeDraft here,
        ImmutableArray<int> set,
        RouteChoice choice,
        Visit visit
    )
    {
        if (draft.Tape is { } tape)
            return tape.NextWhole(0, set.Length);
        var draws = draft.DrawsFor(Decision.RouteStep, here, visit);
        return draft.Journal.Keep(EmptiestRouter.Position(ref draws, set, draft, choice, TieBreak.Random));
    }

    /// <summary>The class that a customer has after service.</summary>
    public static int DrawClass(this Draft draft, NodeDraft here, Visit visit)
    {
        if (draft.Tape is { } tape)
            return tape.NextWhole(0, draft.Plan.Classes.Length);
        var draws = draft.DrawsFor(Decision.ClassChange, here, visit);
        return draft.Journal.Keep(here.Plan.For(visit.Class).ClassWeights(visit.Class).Choose(ref draws));
    }

    /// <summary>The class of a customer of a mixed stream.</summary>
    public static int DrawMixedClass(this Draft draft, NodeDraft here, ulong key)
    {
        if (draft.Tape is { } tape)
            return tape.NextWhole(0, draft.Plan.Classes.Length);
        var place = DrawKeys.PlaceOf(Decision.Mix, here.Plan);
        var draws = draft.DrawsFor(new("mix", place, place), key, context: null);
        return draft.Journal.Keep(here.Plan.Mix!.Choose(ref draws));
    }

    /// <summary>Whether an arrival declines to join.</summary>
    public static bool DrawBaulking(this Draft draft, NodeDraft here, Baulking baulking, Visit visit)
    {
        const int yes = 1;
        if (draft.Tape is { } tape)
            return tape.NextWhole(0, 2) == yes;
        var context = baulking.Function is null ? null : draft.ContextAt(here, visit);
        var draws = draft.DrawsFor(Decision.Baulking, here, visit, context);
        var probability = baulking.Function is null ? baulking.WithPresent(here.Present) : draws.Ask(baulking.Function);
        if (probability is not (>= 0 and <= 1))
            throw draft.Failure(here, $"the baulking function gave {probability}, but it must be between 0 and 1");
        return draft.Journal.Keep(draws.Uniform() < probability ? yes : 0) == yes;
    }

    private static int DrawAmongTargets(this Draft draft, NodeDraft here, RouterPlan router, Visit visit)
    {
        if (draft.Tape is { } tape)
            return tape.NextWhole(Plan.Exit, draft.Plan.Nodes.Length);
        var context = router.Router is CustomRouter ? draft.ContextAt(here, visit) : null;
        var draws = draft.DrawsFor(router.Purpose, visit.DrawKey, context);
        return draft.Journal.Keep(router.Router.Choose(ref draws, router.Targets, draft));
    }
}
