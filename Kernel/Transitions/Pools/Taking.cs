namespace PureQueue;

/// <summary>Units are taken from their pools, and come back. What gives any back tells which pools gained.</summary>
internal static class Taking
{
    /// <summary>The customer takes all that their service needs, at once.</summary>
    public static Visit TakeUnits(this Draft draft, NodeDraft here, Visit visit, NeedsPlan needs)
    {
        var taken = draft.Take(here, needs, visit.DrawKey);

        var journey = visit.Journey;
        if (needs.KeepsAny)
            journey = (journey ?? Journey.None) with
            {
                Kept = new(visit.Kept.AddRange(taken.Where(units => units.IsKept))),
            };
        return visit with { Journey = journey, Attachments = visit.Attachments.With(new Taken(taken)) };
    }

    /// <summary>Takes units for all of some needs, which can be met. The key is that of any draws.</summary>
    public static ImmutableArray<Units> Take(this Draft draft, NodeDraft here, NeedsPlan needs, ulong key)
    {
        var taken = needs.Fixed.IsDefault ? draft.ChooseAll(here, needs, key) : needs.Fixed;
        foreach (var units in taken)
            draft.ChangeUse(units, units.Count);
        return taken;
    }

    public static void GiveBackForService(this Draft draft, Visit served, ref PoolList? gained)
    {
        foreach (var units in served.Taken)
        {
            if (!units.IsKept)
                draft.GiveBack(units, ref gained);
        }
    }

    /// <summary>
    /// Gives back what was kept until a node, and everything if the customer leaves the network or is a part that ends.
    /// </summary>
    public static Visit GiveBackKept(this Draft draft, Visit leaver, int node, int destination, ref PoolList? gained)
    {
        var kept = leaver.Kept;
        foreach (var units in leaver.Kept)
        {
            if (!leaver.EndsAt(destination) && !units.Until.Items.Contains(node))
                continue;
            draft.GiveBack(units, ref gained);
            kept = kept.Remove(units);
        }
        return kept.Length == leaver.Kept.Length
            ? leaver
            : leaver with
            {
                Journey = leaver.Journey! with { Kept = new(kept) },
            };
    }

    /// <summary>
    /// Counts a customer's units as at work, or as no longer so. The search for a deadlock starts from that.
    /// </summary>
    public static void CountAtWork(this Draft draft, Visit served, int sign)
    {
        draft.CountAtWork(served.Kept, sign);
        foreach (var units in served.Taken)
        {
            if (!units.IsKept)
                draft.StockOf(units).Present += sign * units.Count;
        }
    }

    public static void CountAtWork(this Draft draft, ImmutableArray<Units> held, int sign)
    {
        foreach (var units in held)
            draft.StockOf(units).Present += sign * units.Count;
    }

    public static NodeDraft StockOf(this Draft draft, Units units) => draft.Edit(draft.Plan.StockOf(units.Pool));

    private static ImmutableArray<Units> ChooseAll(this Draft draft, NodeDraft here, NeedsPlan needs, ulong key) =>
        [
            .. needs.Needs.Select(
                (need, position) => draft.ChooseUnits(here, need, key + (ulong)position * Hash.Ordinal)
            ),
        ];

    public static void GiveBack(this Draft draft, Units units, ref PoolList? gained)
    {
        draft.ChangeUse(units, -units.Count);
        gained = PoolList.With(gained, draft.Plan.Pools[units.Pool]);
    }

    private static void ChangeUse(this Draft draft, Units units, int change)
    {
        var stock = draft.StockOf(units);
        stock.Crew.TakeUnits(change);
        draft.NoteUse(stock);
    }
}
