namespace PureQueue;

/// <summary>
/// The times and sizes that rules draw. Like every decision, each is taken from the tape in a replay, and is otherwise
/// drawn and kept for a trace.
/// </summary>
internal static class Amounts
{
    /// <summary>Below this, a demand is as good as none, and gaps could overflow.</summary>
    public const double LeastDemand = 1e-100;

    private const int NoClass = -1;

    /// <summary>A time for a customer.</summary>
    /// <param name="draft">The draft.</param>
    /// <param name="here">Their node.</param>
    /// <param name="sampler">What to draw.</param>
    /// <param name="visit">Their visit.</param>
    /// <param name="repeat">Sets this draw apart from the earlier ones for this purpose in this visit.</param>
    /// <param name="seat">Their server, which a user's function may read.</param>
    public static double DrawTime(
        this Draft draft,
        NodeDraft here,
        Sampler sampler,
        Visit visit,
        ulong repeat = 0,
        int seat = Crew.NoSeat
    )
    {
        if (draft.Tape is { } tape)
            return tape.Next(least: 0);
        var context = sampler.HasFunction ? draft.ContextAt(here, visit, seat) : null;
        return draft.Sample(here, sampler, visit.DrawKey + repeat * Hash.Repeat, visit.Class, context, visit.Journey);
    }

    /// <summary>A server's up time or repair.</summary>
    public static double DrawForServer(this Draft draft, NodeDraft here, Sampler sampler, Machine machine)
    {
        if (draft.Tape is { } tape)
            return tape.Next(least: 0);
        var context = sampler.HasFunction ? draft.ContextAt(here, seat: machine.Seat) : null;
        return draft.Sample(here, sampler, DrawKeys.OfServer(draft.Plan, here.Plan, machine), NoClass, context);
    }

    /// <summary>The number by which a fork's list is multiplied.</summary>
    public static int DrawCopies(this Draft draft, NodeDraft here, RouterPlan fork, Visit visit) =>
        fork.Copies is { } sampler
            ? draft.AsCount(here, sampler, visit.Class, draft.DrawTime(here, sampler, visit))
            : 1;

    /// <summary>The date of a stream's arrival of this ordinal.</summary>
    public static double DrawArrivalDate(this Draft draft, NodeDraft here, int cls, long ordinal)
    {
        if (draft.Tape is { } tape)
            return tape.Next(least: draft.Now);
        var rules = here.Plan.StreamOf(cls)!;
        var sampler = rules.Arrivals!;
        var demand = draft.Chance.Demand ?? 1;
        if (demand < LeastDemand && sampler.Distribution is not DatesDistribution)
            return draft.Journal.Keep(double.PositiveInfinity);
        var context = sampler.HasFunction ? draft.ContextAt(here) : null;
        var draws = draft.DrawsFor(sampler.Purpose, DrawKeys.OfGap(draft.Plan.StreamKey(rules), ordinal), context);
        var date = sampler.Distribution.NextArrival(ref draws, ordinal, demand);
        return date >= draft.Now ? draft.Journal.Keep(date) : throw draft.BadDraw(here, sampler, cls, date - draft.Now);
    }

    /// <summary>The number of customers that an arrival brings.</summary>
    public static int DrawBatch(this Draft draft, NodeDraft here, Sampler sampler, int cls, ulong key)
    {
        var size = draft.Tape?.Next(least: 0)
            ?? draft.Sample(here, sampler, key, cls, sampler.HasFunction ? draft.ContextAt(here) : null);
        return draft.AsCount(here, sampler, cls, size);
    }

    /// <summary>The run's factor on arrival rates, if its model has one.</summary>
    public static double? DrawDemand(this Draft draft)
    {
        if (draft.Plan.Network.Demand is not { } demand)
            return null;
        if (draft.Tape is { } tape)
            return tape.Next(least: 0);

        var key = Hash.Of(0, "demand");
        var context = demand.HasFunction ? draft.ContextAt(draft.Edit(0)) : null;
        var draws = draft.DrawsFor(new("demand", key, key), draft.Plan.Source.Key, context);
        var value = demand.Sample(ref draws);
        return value >= 0 && double.IsFinite(value)
            ? draft.Journal.Keep(value)
            : throw new SimulationException(
                Invariant($"\"demand\" drew {value}, but it must be 0 or more; change that distribution")
            );
    }

    private static int AsCount(this Draft draft, NodeDraft here, Sampler sampler, int cls, double count)
    {
        if (count > draft.Plan.MaxPresent)
            throw draft.TooManyPresent(here);
        return double.IsInteger(count) ? (int)count : throw draft.BadDraw(here, sampler, cls, count, "a whole number");
    }

    private static double Sample(
        this Draft draft,
        NodeDraft here,
        Sampler sampler,
        ulong key,
        int cls,
        Context? context,
        Journey? journey = null
    )
    {
        var draws = draft.DrawsFor(sampler.Purpose, key, context);
        if (journey is not null)
            draws.Attributes = journey.Attributes;
        var value = sampler.Distribution.Sample(ref draws);
        return value >= 0 ? draft.Journal.Keep(value) : throw draft.BadDraw(here, sampler, cls, value);
    }

    private static SimulationException BadDraw(
        this Draft draft,
        NodeDraft here,
        Sampler sampler,
        int cls,
        double value,
        string wanted = "0 or more"
    )
    {
        var whose = cls switch
        {
            NodePlan.Mixed => "the mix",
            NoClass => "a server",
            _ => $"class \"{draft.Plan.Classes[cls].Name}\"",
        };
        var setting = $"\"{sampler.Purpose.Name}\" of {whose}";
        return draft.Failure(here, $"{setting} drew {value}, but it must be {wanted}; change that distribution");
    }
}
