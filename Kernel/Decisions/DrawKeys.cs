namespace PureQueue;

/// <summary>The decisions that have no distribution or router of their own. Their values key the draws.</summary>
internal enum Decision
{
    Baulking = 1,
    ClassChange = 2,
    Route = 3,
    RouteStep = 4,
    Server = 5,
}

/// <summary>Which uniforms each decision gets. Stored seeds depend on these exact keys.</summary>
internal static class DrawKeys
{
    /// <summary>The draws for a purpose that stands in the model.</summary>
    public static Draws DrawsFor(this Draft draft, in Purpose purpose, ulong key, Context? context) =>
        new(ref draft.Chance, key + purpose.Key, purpose.Place, draft.Now, context);

    /// <summary>The draws for one of a customer's rarer decisions.</summary>
    public static Draws DrawsFor(
        this Draft draft,
        Decision decision,
        NodeDraft here,
        Visit visit,
        Context? context = null
    )
    {
        var place = Hash.Of(here.Plan.Key, (long)decision);
        var key = visit.DrawKey + (ulong)visit.Interruptions.Count * Hash.Repeat + place;
        return new(ref draft.Chance, key, place, draft.Now, context);
    }

    /// <summary>The draws for a decision that belongs to no customer, which are keyed by counting them.</summary>
    public static Draws CountedDraws(this Draft draft, ulong place = 0, Context? context = null) =>
        new(ref draft.Chance, Hash.Of(draft.Plan.Source.Key, draft.Chance.Counter++), place, draft.Now, context);
}
