namespace PureQueue;

/// <summary>The decisions that have no distribution or router of their own. Their values key the draws.</summary>
internal enum Decision
{
    Baulking = 1,
    ClassChange = 2,
    Route = 3,
    RouteStep = 4,
    Server = 5,
    Pool = 6,
    Mix = 7,
}

/// <summary>Which uniforms each decision gets. Stored seeds depend on these exact keys.</summary>
internal static class DrawKeys
{
    /// <summary>The key of the gap before a stream's arrival of this ordinal.</summary>
    public static ulong OfGap(ulong stream, long ordinal) => stream + (ulong)ordinal * Hash.Ordinal;

    /// <summary>The key of that arrival.</summary>
    public static ulong OfArrival(ulong stream, long ordinal) => Hash.Of(stream, ordinal);

    /// <summary>The keys of the gaps from an ordinal on.</summary>
    public static void OfGaps(ulong stream, long first, Span<ulong> keys) => Hash.Count(OfGap(stream, first), keys);

    /// <summary>The keys of the arrivals from an ordinal on.</summary>
    public static void OfArrivals(ulong stream, long first, Span<ulong> keys) => Hash.OfEach(stream, first, keys);

    /// <summary>The key of one of the customers that an arrival brings, from 0.</summary>
    public static ulong OfMember(ulong arrival, int member) => member == 0 ? arrival : Hash.Of(arrival, member);

    /// <summary>The key of a server's draws, from one up time to the next.</summary>
    public static ulong OfServer(Plan plan, NodePlan node, Machine machine) =>
        Hash.Of(Hash.Of(Hash.Mix(plan.Source.Key + node.Key), machine.Seat), machine.Lives);

    /// <summary>What sets a decision at a node apart from a customer's other draws.</summary>
    public static ulong PlaceOf(Decision decision, NodePlan node) => Hash.Of(node.Key, (long)decision);

    /// <summary>The draws for a purpose that stands in the model.</summary>
    public static Draws DrawsFor(this Draft draft, in Purpose purpose, ulong key, Context? context) =>
        new(ref draft.Chance, key + purpose.Key + draft.Chance.Salt, purpose.Place, draft.Now, context);

    /// <summary>The draws for one of a customer's rarer decisions.</summary>
    public static Draws DrawsFor(
        this Draft draft,
        Decision decision,
        NodeDraft here,
        Visit visit,
        Context? context = null
    )
    {
        var place = PlaceOf(decision, here.Plan);
        var key = visit.DrawKey + (ulong)visit.Interruptions.Count * Hash.Repeat + place;
        return new(ref draft.Chance, key + draft.Chance.Salt, place, draft.Now, context);
    }

    /// <summary>The draws for a decision that belongs to no customer, which are keyed by counting them.</summary>
    public static Draws CountedDraws(this Draft draft, ulong place = 0, Context? context = null) =>
        new(ref draft.Chance, Hash.Of(draft.Plan.Source.Key, draft.Chance.Counter++), place, draft.Now, context);
}
