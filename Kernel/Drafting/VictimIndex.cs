namespace PureQueue;

/// <summary>
/// Finds who is pre-empted first at a node. A few services are quicker to look through than to keep in order. So the
/// index is complete while there are many, and is otherwise either complete or empty.
/// </summary>
internal static class VictimIndex
{
    private const int MostLookedThrough = 12;

    public static Stint? FirstVictim(this NodeDraft here)
    {
        if (here.Victims.Count > 0)
            return here.Victims.First.Stint;
        if (!here.Plan.RanksVictims || here.State.InService > MostLookedThrough)
            return null;

        Victim? first = null;
        for (var rank = 0; rank < here.State.InService; rank++)
        {
            if (here.AsVictim(here.Endings.At(rank).Stint!) is { } victim && !(first?.CompareTo(victim) < 0))
                first = victim;
        }

        return first?.Stint;
    }

    /// <summary>Follows the start of a stint.</summary>
    public static void OfferVictim(this NodeDraft here, Stint stint)
    {
        if (!here.Plan.RanksVictims)
            return;
        if (here.Victims.Count == 0 && here.State.InService == MostLookedThrough + 1)
            here.AddToIndex(here.State.Services);
        else if (here.Victims.Count > 0 || here.State.InService > MostLookedThrough)
            here.AddToIndex([stint]);
    }

    /// <summary>Follows the end of a stint.</summary>
    public static void WithdrawVictim(this NodeDraft here, Stint stint)
    {
        if (here.Victims.Count > 0 && here.AsVictim(stint) is { } victim)
            here.Victims.Remove(victim);
    }

    private static void AddToIndex(this NodeDraft here, IEnumerable<Stint> stints)
    {
        foreach (var stint in stints)
        {
            if (here.AsVictim(stint) is { } victim)
                here.Victims.Add(victim);
        }
    }

    /// <summary>Nobody is pre-empted from a server on overtime. By size, whoever would end last goes first.</summary>
    private static Victim? AsVictim(this NodeDraft here, Stint stint)
    {
        if (!here.Plan.ServerRule.IsOnDuty(here.State, stint))
            return null;
        var victim = here.Plan.ServerRule.AsVictim(stint);
        return here.Plan.PreemptsBySize ? victim with { Date = stint.End } : victim;
    }
}
