namespace PureQueue;

/// <summary>A state goes on with other draws.</summary>
public static class Reseeding
{
    /// <summary>
    /// The same state with a future of its own: all that is drawn from now on, for those present too, follows from this
    /// seed. What has been drawn stands, such as the next arrival's date and the services under way.
    /// </summary>
    public static State Reseed(this State state, long seed)
    {
        ArgumentNullException.ThrowIfNull(state);
        return Transition.Of(state, Move.Reseed(seed)).After;
    }

    internal static void Reseed(this Draft draft, long seed)
    {
        var old = draft.Plan.Source;
        var source = old.IsCiw ? RandomSource.Ciw(seed) : RandomSource.Keyed(seed, old.Replication);
        draft.DrawFrom(source);

        // Those who are present keep the keys that the old seed gave them.
        draft.Chance.Salt = Hash.Mix(source.Key);
        if (source.IsCiw)
            draft.Chance.Twister = Twister.Seeded(seed);
    }

    /// <summary>
    /// Draws again what is left of each exponential gap and service that began after a date. They have no memory, so
    /// the future has the law that it had, provided that nothing has looked at their ends.
    /// </summary>
    internal static void ForgetEnds(this Draft draft, State? origin)
    {
        if (draft.Plan.Grid is not null)
            return;
        foreach (var node in draft.Plan.Nodes)
        {
            if (draft.Plan.Log is null)
                draft.ForgetArrivals(node, origin);
            if (node is { Sharing: null, DrawsWork: false, Breakdowns: null, Batching: null } && draft.Plan.Log is null)
                draft.ForgetServices(node, origin);
        }
    }

    private static void ForgetArrivals(this Draft draft, NodePlan node, State? origin)
    {
        var earlier = origin?.Calendar.At(node.Index).Timers.Items() ?? [];
        foreach (var timer in draft.Read(node.Index).Timers.Items().Except(earlier).ToList())
        {
            if (timer.Kind != EventKind.Arrival || !IsMemoryless(node.StreamOf(timer.Class)!.Arrivals))
                continue;
            var here = draft.Edit(node.Index);
            here.Timers.Remove(timer);
            draft.ScheduleArrival(here, timer.Class, timer.Subject);
        }
    }

    private static void ForgetServices(this Draft draft, NodePlan node, State? origin)
    {
        foreach (var stint in draft.Read(node.Index).Services.ToList())
        {
            var visit = stint.Visit;
            var rules = node.For(visit.Class);
            var hasOtherTimes =
                rules.Needs?.FirstService is not null || draft.Plan.Classes.Any(cls => !cls.StepServices.IsEmpty);
            if (stint.Start <= origin?.Time || visit.WasInterrupted || hasOtherTimes || !IsMemoryless(rules.Service))
                continue;

            var here = draft.Edit(node.Index);
            var end = draft.Now + draft.DrawTime(here, rules.Service!, visit);
            here.Endings.Remove(new(stint));
            here.WithdrawVictim(stint);
            ServerRule.AddService(here, stint with { Work = end - stint.Start, End = end });
        }
    }

    private static bool IsMemoryless(Sampler? sampler) => sampler?.Distribution is ExponentialDistribution;
}
