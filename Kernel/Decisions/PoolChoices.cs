namespace PureQueue;

/// <summary>Which of a need's alternatives a service or a repair takes.</summary>
internal static class PoolChoices
{
    /// <summary>The units for a need that can be met.</summary>
    public static Units ChooseUnits(this Draft draft, NodeDraft here, NeedPlan need, ulong key)
    {
        if (need.Choice == PoolChoice.Order || need.Alternatives.Length == 1)
            return need.Alternatives[draft.FirstFree(draft.Plan, need)];

        Crew CrewOf(Units units) => draft.Read(draft.Plan.StockOf(units.Pool)).Crew;

        var open = need.Alternatives.RemoveAll(units => CrewOf(units).Free < units.Count);
        if (need.Choice == PoolChoice.LeastBusy)
            return open.MinBy(units => CrewOf(units).Taken / CrewOf(units).Level)!;
        return open[draft.DrawByWeight(here, key, [.. open.Select(units => (double)CrewOf(units).Free)])];
    }

    private static int DrawByWeight(this Draft draft, NodeDraft here, ulong key, double[] weights)
    {
        if (draft.Tape is { } tape)
            return tape.NextWhole(0, weights.Length);

        var place = DrawKeys.PlaceOf(Decision.Pool, here.Plan);
        var draws = draft.DrawsFor(new("needs", place, place), key, context: null);
        var total = weights.Sum();
        return draft.Journal.Keep(new Weights(weights.Select(weight => weight / total)).Choose(ref draws));
    }
}
