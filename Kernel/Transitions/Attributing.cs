namespace PureQueue;

/// <summary>A customer gets their attributes.</summary>
internal static class Attributing
{
    /// <summary>Each is what the log says, or else a draw, which may read those before it.</summary>
    public static Visit GiveAttributes(this Draft draft, NodeDraft here, Visit visit)
    {
        foreach (var (name, sampler) in draft.Plan.Classes[visit.Class].Attributes)
            visit = draft.Give(here, visit, name, sampler);
        return visit;
    }

    /// <summary>Someone who is present at a change of model gets the attributes that it adds to their class.</summary>
    public static Visit GiveNewAttributes(this Draft draft, NodeDraft here, Visit visit, Plan before)
    {
        var had = before.Classes[visit.Class].Attributes;
        foreach (var (name, sampler) in draft.Plan.Classes[visit.Class].Attributes)
        {
            var hasIt = AttributeValue.Find(visit.Journey?.Attributes ?? default, sampler.Purpose.Key) is not null;
            if (!hasIt && had.All(old => old.Name != name))
                visit = draft.Give(here, visit, name, sampler);
        }

        return visit;
    }

    private static Visit Give(this Draft draft, NodeDraft here, Visit visit, string name, Sampler sampler)
    {
        var journey = visit.Journey ?? Journey.None;
        var logged = journey.FollowsLog ? draft.Plan.Log!.AttributeOf(journey.LogStep, name) : null;
        var attribute = new AttributeValue(sampler.Purpose.Key, logged ?? draft.DrawTime(here, sampler, visit));
        return visit with { Journey = journey with { Attributes = new(journey.Attributes.Items.Add(attribute)) } };
    }
}
