namespace PureQueue;

/// <summary>A customer gets their attributes.</summary>
internal static class Attributing
{
    /// <summary>Each is what the log says, or else a draw, which may read those before it.</summary>
    public static Visit GiveAttributes(this Draft draft, NodeDraft here, Visit visit)
    {
        foreach (var (name, sampler) in draft.Plan.Classes[visit.Class].Attributes)
        {
            var journey = visit.Journey ?? Journey.None;
            var logged = journey.FollowsLog ? draft.Plan.Log!.AttributeOf(journey.LogStep, name) : null;
            var attribute = new AttributeValue(sampler.Purpose.Key, logged ?? draft.DrawTime(here, sampler, visit));
            visit = visit with { Journey = journey with { Attributes = new(journey.Attributes.Items.Add(attribute)) } };
        }

        return visit;
    }
}
