namespace PureQueue.Properties;

/// <summary>What a single law says, and of which trials.</summary>
internal sealed record Clause(Func<History, Breach?> FindBreach)
{
    public Func<Trial, bool> Applies { get; init; } = _ => true;

    /// <summary>Whether it has a condition of the user's, under which not being tried is a failure.</summary>
    public bool MustBeTried { get; init; }

    /// <summary>For a comparison, the two runs that a trial leads to.</summary>
    public Func<History, Pair>? Compare { get; private init; }

    /// <summary>For a comparison with an unrelated model, that model.</summary>
    public Func<Network, Network>? Rival { get; init; }

    public static Clause Comparing(Func<History, Pair> compare, Func<History, History, bool> holds)
    {
        Breach? FindBreach(History history)
        {
            var (first, second) = compare(history);
            // The second run may need more events than a first that has ended.
            return Breach.Unless(() => holds(first, second), history.Trial.Events);
        }

        return new(FindBreach) { Compare = compare };
    }

    /// <summary>The runs that the law looks at.</summary>
    public History[] RunsOf(Trial trial) =>
        Compare?.Invoke(History.Of(trial)) is var (first, second) ? [first, second] : [History.Of(trial)];
}

/// <summary>Two runs on the same customers.</summary>
internal sealed record Pair(History First, History Second)
{
    public static Pair OfChange(History first, Func<Network, Network> change) =>
        CutAtOneDate(first, History.Of(first.Trial with { Network = change(first.Trial.Network) }));

    public static Pair CutAtOneDate(History first, History second)
    {
        static double KnownUntil(History history) => history.IsOver ? double.PositiveInfinity : history.Horizon;
        var horizon = Math.Min(KnownUntil(first), KnownUntil(second));
        return new(first.Before(horizon), second.Before(horizon));
    }
}

/// <summary>After how many events a law is broken, and what is known of why.</summary>
internal sealed record Breach(int Events, string? Reason = null, long? Customer = null)
{
    public static Breach? Unless(Func<bool> holds, int events)
    {
        try
        {
            return holds() ? null : new(events);
        }
        catch (UnmetException e)
        {
            return new(events, e.Message, e.Customer);
        }
    }

    public static Breach? InSteps(History history, Func<Transition, bool> holds)
    {
        foreach (var (events, step) in history.Steps.Index())
        {
            if (Unless(() => holds(step), events) is not { } breach)
                continue;
            return breach with
            {
                Reason = breach.Reason ?? $"the last step, which leads to {step.After}",
                Customer = breach.Customer ?? step.Happenings.FirstOrDefault()?.Customer.Id,
            };
        }

        return null;
    }
}
