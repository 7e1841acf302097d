namespace PureQueue;

/// <summary>The seam between the rules and chance. Every decision is drawn, and kept for a trace, or else taken from a trace.</summary>
internal static class Drawing
{
    /// <summary>A time for a customer at the open node. <paramref name="repeat"/> counts the earlier draws for this purpose in this visit.</summary>
    [MethodImpl(AggressiveInlining)]
    public static double DrawFor(
        this ref Draft draft,
        Sampler sampler,
        in Visit visit,
        ulong repeat = 0,
        int seat = 0
    ) =>
        draft.Draw(
            sampler,
            visit.DrawKey + repeat * Hash.Repeat,
            visit.Class,
            sampler.HasFunction ? draft.ContextFor(draft.View(visit), seat) : null
        );

    [MethodImpl(AggressiveInlining)]
    public static double Draw(this ref Draft draft, Sampler sampler, ulong key, int cls, Context? context)
    {
        if (draft.Journal.Tape is not null)
            return draft.Journal.Replay(0);
        var draws = new Draws(
            ref draft.Core.Chance,
            key + sampler.Purpose.Key,
            sampler.Purpose.Place,
            draft.Now,
            context
        );
        var value = sampler.Distribution.Sample(ref draws);
        return value >= 0 ? draft.Journal.Keep(value) : throw draft.BadDraw(sampler, cls, value);
    }

    /// <summary>The date of a stream's arrival.</summary>
    [MethodImpl(AggressiveInlining)]
    public static double DrawArrival(this ref Draft draft, ClassRules rules, int cls, long ordinal)
    {
        if (draft.Journal.Tape is not null)
            return draft.Journal.Replay(draft.Now);
        var sampler = rules.Arrivals!;
        var context = sampler.HasFunction ? draft.ContextFor(null) : null;
        var draws = new Draws(
            ref draft.Core.Chance,
            rules.StreamKey + sampler.Purpose.Key + (ulong)ordinal * Hash.Ordinal,
            sampler.Purpose.Place,
            draft.Now,
            context
        );
        var date = sampler.Distribution.NextArrival(ref draws, ordinal);
        return date >= draft.Now ? draft.Journal.Keep(date) : throw draft.BadDraw(sampler, cls, date - draft.Now);
    }

    /// <summary>One of so many, for a choice that belongs to no customer.</summary>
    public static int DrawOneOf(this ref Draft draft, int count)
    {
        if (draft.Journal.Tape is not null)
            return draft.Journal.Replay(0, count);
        return draft.Journal.Keep(draft.CountedDraws(null).OneOf(count));
    }

    public static int DrawDestination(this ref Draft draft, RouterPlan router, in Visit visit)
    {
        if (draft.Journal.Tape is not null)
            return draft.Journal.Replay(Plan.Exit, draft.Plan.Nodes.Length);
        var context = router.Router is CustomRouter ? draft.ContextFor(draft.View(visit)) : null;
        var draws = new Draws(
            ref draft.Core.Chance,
            visit.DrawKey + router.Purpose.Key,
            router.Purpose.Place,
            draft.Now,
            context
        );
        return draft.Journal.Keep(router.Router.Choose(ref draws, router.Targets, draft));
    }

    /// <summary>The draws for one of a customer's rarer decisions at the open node.</summary>
    public static Draws DrawsFor(this ref Draft draft, Decision decision, in Visit visit, bool withContext = false)
    {
        var (key, context) = (
            Hash.Of(draft.Site.Key, (long)decision),
            withContext ? draft.ContextFor(draft.View(visit)) : null
        );
        return new(
            ref draft.Core.Chance,
            visit.DrawKey + (ulong)visit.Details.Stints * Hash.Repeat + key,
            key,
            draft.Now,
            context
        );
    }

    public static Draws CountedDraws(this ref Draft draft, Context? context) =>
        new(
            ref draft.Core.Chance,
            Hash.Of(draft.Plan.Source.Key, draft.Core.Chance.Counter++),
            context is null ? 0 : draft.Site.Key,
            draft.Now,
            context
        );

    public static SimulationException BadDraw(
        this ref Draft draft,
        Sampler sampler,
        int cls,
        double value,
        string wanted = "0 or more"
    ) =>
        draft.Failure(
            Invariant(
                $"\"{sampler.Purpose.Name}\" of class \"{draft.Plan.Classes[cls].Name}\" drew {value}, but it must be {wanted}; change that distribution"
            )
        );
}

/// <summary>The decisions that have no distribution or router of their own. Their values key the draws.</summary>
internal enum Decision
{
    Baulking = 1,
    ClassChange = 2,
    Route = 3,
    RouteStep = 4,
    Server = 5,
}
