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

    /// <summary>How far its files had got, if it comes from a snapshot.</summary>
    public FileMark[]? SavedFiles { get; init; }

    /// <summary>A run in which nothing has been gathered yet.</summary>
    public static RunSoFar From(State state, SimulationOptions options) =>
        new(options, state, new(state, new(options)));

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

    /// <summary>A copy that keeps no records and tracks nothing, and can go on beside this one.</summary>
    public RunSoFar Apart() =>
        this with
        {
            Options = Options with { KeepRecords = false, Tracker = null },
            Statistics = Statistics.Copy(),
            Tracking = null,
        };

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
            Statistics = Statistics.Copy(new(Options with { WarmUp = date })),
            Tracking = Tracking?.Copy(date),
        };
    }

    /// <summary>This run with other figures, which is only possible before anything has been counted.</summary>
    public RunSoFar Measuring(SimulationOptions options)
    {
        var rule = Statistics.Gauges.Visits;
        if (options with { Visits = options.Visits ?? rule } == Options with { Visits = rule })
            return this;
        var hasCounted = State.Time >= Options.WarmUp && (State.Time > 0 || State.Census.Arrived > 0);
        if (hasCounted || Statistics.Closing is not null)
        {
            var cause = Invariant($"the stored run has counted since time {Options.WarmUp}");
            throw new InputException(
                $"{cause}, so what it measures cannot change; give these options to the first run"
            );
        }

        var fresh = options with { IsFromRelease1 = false };
        return this with { Options = fresh, Statistics = new(State, new(fresh)) };
    }
}
