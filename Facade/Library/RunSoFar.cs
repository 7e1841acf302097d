namespace PureQueue;

/// <summary>
/// All that a <see cref="Simulation"/> goes on from: what a fork takes over, and what a snapshot holds.
/// </summary>
internal sealed record RunSoFar(SimulationOptions Options, State State, Statistics Statistics)
{
    public EventCounts Events { get; init; }

    /// <summary>What the options' tracker has seen; null if there is none, or if it starts here.</summary>
    public Tracking? Tracking { get; init; }

    public StopReason? StopReason { get; init; }

    public ImmutableList<VisitRecord> Records { get; init; } = [];

    /// <summary>A run in which nothing has been gathered yet.</summary>
    public static RunSoFar From(State state, SimulationOptions options) =>
        new(options, state, new(state, options.WarmUp, options.TargetWait));

    public static RunSoFar From(State state)
    {
        ArgumentNullException.ThrowIfNull(state);
        return From(
            state,
            new()
            {
                Source = state.Source,
                WarmUp = state.Time,
                Log = state.Plan.Log,
            }
        );
    }

    public static RunSoFar Unstarted(Network network, SimulationOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        return From(State.Unstarted(new(network, options.Source, options.Log, options.MaxPresent)), options);
    }

    /// <summary>This run with another warm-up, which is only possible before either has passed.</summary>
    public RunSoFar WithWarmUp(double? warmUp)
    {
        if (warmUp is not { } date || date == Options.WarmUp)
            return this;
        if (Math.Min(date, Options.WarmUp) < State.Time)
        {
            var cause = Invariant($"the stored statistics count from the warm-up {Options.WarmUp}");
            throw new InputException(
                Invariant($"{cause}, which cannot change at time {State.Time}; leave --warm-up out")
            );
        }

        return this with
        {
            Options = Options with { WarmUp = date },
            Statistics = Statistics.Copy(date),
            Tracking = Tracking?.Copy(date),
        };
    }
}
