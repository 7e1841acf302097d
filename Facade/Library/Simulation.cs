namespace PureQueue;

/// <summary>
/// A run: the current <see cref="PureQueue.State"/> and what has been gathered on the way to it. It decides no queueing
/// rule. Pausing and reading results change nothing. Use one simulation from one thread at a time.
/// </summary>
public sealed class Simulation
{
    private const int EventsBetweenPolls = 4096;

    private readonly Journal journal = new();
    private readonly Recorder[] recorders;
    private readonly RecordKeeper? keeper;
    private Core core;
    private StopReason? stopReason;

    /// <summary>A run at time 0 with the keyed source and this seed, which keeps its records.</summary>
    /// <exception cref="InputException">The network has errors.</exception>
    public Simulation(Network network, long seed)
        : this(network, new SimulationOptions { Source = RandomSource.Keyed(seed) }) { }

    /// <summary>A run at time 0. The recorders see everything from the start.</summary>
    /// <exception cref="InputException">The network has errors.</exception>
    public Simulation(Network network, SimulationOptions options, params Recorder[] recorders)
        : this(Unstarted(network, options), options, null, null, recorders) =>
        Perform((ref draft) => draft.Begin(), Cause.Start);

    /// <summary>A run that goes on from a state. Its summary covers what happens from there.</summary>
    public Simulation(State state, params Recorder[] recorders)
        : this(
            (state ?? throw new ArgumentNullException(nameof(state))).Core,
            new()
            {
                Source = state.Source,
                WarmUp = state.Time,
                Log = state.Core.Plan.Log,
            },
            null,
            null,
            recorders
        ) { }

    internal Simulation(
        in Core core,
        SimulationOptions options,
        Statistics? statistics,
        Tracking? tracking,
        IEnumerable<Recorder> recorders,
        ImmutableList<VisitRecord>? records = null
    )
    {
        (this.core, Options) = (core, options);
        Statistics = statistics ?? new(core, options.WarmUp, options.TargetWait);
        keeper = options.KeepRecords ? new() { Records = records ?? [] } : null;
        Tracking = tracking
            ?? (
                options.Tracker is { } tracker
                    ? new(tracker, Math.Max(options.WarmUp, core.Time), options.KeepHistory)
                    : null
            );
        this.recorders = [.. new Recorder?[] { keeper, Tracking }.OfType<Recorder>(), .. recorders.ToSeq()];
        foreach (var recorder in this.recorders)
        {
            recorder.Attach(this);
            journal.IsDetailed |= recorder.NeedsDetail;
            if (recorder.NeedsDecisions)
                journal.Decisions = [];
        }
    }

    /// <summary>The state now. It is a value: keep it, compare it or step it, and this run is not affected.</summary>
    public State State => new(core);

    /// <summary>The options with which the run started.</summary>
    public SimulationOptions Options { get; }

    /// <summary>The results so far. Reading them takes time in proportion to the customers present.</summary>
    public Summary Summary => new(core, Statistics, stopReason, Tracking);

    /// <summary>The records so far, in the order written.</summary>
    /// <exception cref="InvalidOperationException"><see cref="SimulationOptions.KeepRecords"/> is off.</exception>
    public IReadOnlyList<VisitRecord> Records =>
        keeper?.Records
        ?? throw new InvalidOperationException("This run keeps no records; set KeepRecords in its options.");

    /// <summary>An incomplete record for each customer present.</summary>
    public IReadOnlyList<VisitRecord> Unfinished =>
        [.. RecordRow.Unfinished(core).Select(row => new VisitRecord(core.Plan, row))];

    /// <summary>What the tracker has seen, or null if the options name none.</summary>
    public Tracking? Tracking { get; }

    internal ref readonly Core Core => ref core;

    internal Statistics Statistics { get; }

    internal Journal Journal => journal;

    internal StopReason? LastStop => stopReason;

    /// <summary>Carries out the next event, and tells what happened.</summary>
    /// <exception cref="InvalidOperationException">No event is scheduled.</exception>
    public Transition Step()
    {
        var (before, detailed) = (State, journal.IsDetailed);
        if (double.IsInfinity(before.NextDate))
            throw new InvalidOperationException("No event is scheduled; check State.NextDate before stepping.");
        journal.IsDetailed = true;
        Perform((ref draft) => draft.Step(), Cause.Event);
        journal.IsDetailed = detailed;
        return new(before, State, journal, isEvent: true);
    }

    /// <summary>Carries out the events before a date, and leaves the clock at it.</summary>
    public StopReason RunUntil(double time) => Run(Stop.AtTime(time));

    /// <summary>Runs until a stop is met. A cancelled run stops as <see cref="StopReason.Interrupted"/>, and can go on.</summary>
    /// <param name="stop">When to stop.</param>
    /// <param name="progress">Is told the share done, from 0 to 1, every few thousand events, on this thread.</param>
    /// <param name="cancellation">Pauses the run between two events.</param>
    /// <exception cref="InputException">The stop is in the past, or plainly cannot be reached.</exception>
    /// <exception cref="SimulationException">A draw was negative, or a limit was reached. The run stays at the event before.</exception>
    public StopReason Run(Stop stop, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(stop);
        if (stop.Time < core.Time)
            throw new InputException(
                Invariant($"cannot run until {stop.Time}, since the clock is already at {core.Time}; give a later time")
            );
        if (EndlessRun.Reason(stop, core) is { } endless)
            throw new InputException($"this run would never stop: {endless}");

        var start = core;
        journal.Suspects = stop.WatchesDeadlock ? [] : null;
        var reason =
            stop.WatchesDeadlock && Deadlock.Find(core) is not null ? StopReason.Deadlock : stop.Reason(core, null);
        while (reason is null)
        {
            reason = cancellation.IsCancellationRequested ? StopReason.Interrupted : Advance(stop);
            if (reason is null)
                progress?.Report(stop.Progress(start, core));
        }

        Pause(reason == StopReason.Time ? stop.Time : core.Time, reason);
        if (reason != StopReason.Interrupted)
            progress?.Report(1);
        return reason.Value;
    }

    /// <summary>
    /// A second run with the same past, which goes its own way from here. The cost does not depend on the customers
    /// present or the records kept. This run's recorders stay with it.
    /// </summary>
    public Simulation Fork(params Recorder[] recorders) =>
        new(core, Options, Statistics.Copy(), Tracking?.Copy(), recorders, keeper?.Records) { stopReason = stopReason };

    /// <summary>Goes on under another model from now, as <see cref="ModelChange.ChangeNetwork"/> describes. The summary still covers the whole run.</summary>
    /// <exception cref="InputException">The model has errors, or the change cannot apply. The run is unchanged.</exception>
    public void ChangeNetwork(Network network) => Perform(ModelChange.To(State, network), Cause.Change);

    internal static Core Unstarted(Network network, SimulationOptions options) =>
        Core.Empty(
            new(
                network,
                (options ?? throw new ArgumentNullException(nameof(options))).Source,
                options.Log,
                options.MaxPresent
            )
        );

    internal void Pause(double time, StopReason? reason) => (core.Time, stopReason) = (time, reason);

    internal void Perform(Rule rule, Cause cause)
    {
        var next = Draft.Apply(core, journal, rule);
        if (cause == Cause.Event)
            Statistics.CountEvent(core.Time, next, journal);
        else
            Statistics.Fit(next);
        Statistics.See(next.Time, journal);
        (core, stopReason) = (next, null);
        foreach (var recorder in recorders)
            recorder.See(next, journal, cause);
    }

    // The same as Perform for a few thousand events, but with the state on the stack in between, unless a callback might read it.
    private StopReason? Advance(Stop stop)
    {
        var (last, statistics, isWatched, leeway) = (
            core,
            Statistics,
            recorders.Any(recorder => recorder is RecordCallback),
            stop.Leeway()
        );
        var next = new Draft(last, journal);
        try
        {
            for (var i = 0; i < EventsBetweenPolls; i++)
            {
                journal.Clear();
                next.Step();
                next.Finish();
                statistics.CountEvent(last.Time, next.Core, journal);
                last = next.Core;
                statistics.See(last.Time, journal);
                if (isWatched)
                    (core, stopReason) = (last, null);
                foreach (var recorder in recorders)
                    recorder.See(last, journal, Cause.Event);
                if (!leeway.Holds(next.Core, journal.Suspects) && stop.Reason(last, journal.Suspects) is { } reason)
                    return reason;
            }

            return null;
        }
        finally
        {
            (core, stopReason) = (last, null);
        }
    }
}
