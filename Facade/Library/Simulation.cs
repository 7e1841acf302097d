namespace PureQueue;

/// <summary>
/// A run: the current <see cref="PureQueue.State"/> and what has been gathered on the way to it. It decides no queueing
/// rule. Pausing and reading results change nothing. Use one simulation from one thread at a time.
/// </summary>
public sealed class Simulation : IMoveObserver
{
    private readonly Recorder[] recorders;

    // Forks share the records that they have in common.
    private readonly ImmutableList<VisitRecord>.Builder? records;

    /// <summary>A run at time 0 with the keyed source and this seed, which keeps its records.</summary>
    /// <exception cref="InputException">The network has errors.</exception>
    public Simulation(Network network, long seed)
        : this(network, new SimulationOptions { Source = RandomSource.Keyed(seed) }) { }

    /// <summary>A run at time 0. The recorders see everything from the start.</summary>
    /// <exception cref="InputException">The network has errors.</exception>
    public Simulation(Network network, SimulationOptions options, params Recorder[] recorders)
        : this(RunSoFar.Unstarted(network, options), recorders) => Loop.Perform(Move.Start);

    /// <summary>A run that goes on from a state. Its summary covers what happens from there.</summary>
    public Simulation(State state, params Recorder[] recorders)
        : this(RunSoFar.From(state), recorders) { }

    internal Simulation(RunSoFar past, IEnumerable<Recorder> recorders)
    {
        Options = past.Options;
        Statistics = past.Statistics;
        SavedFiles = past.SavedFiles;
        Tracking = past.Tracking ?? Tracking.Start(Options, past.State.Time);
        Loop = new(past.State, this, past.Events, past.StopReason);

        Loop.Journal.IsDetailed = Options.KeepOccupancy;
        var following = new List<Recorder>();
        if (Options.KeepRecords)
        {
            records = past.Records.ToBuilder();
            following.Add(Recorder.Into(records));
        }

        if (Tracking is not null)
            following.Add(Tracking);
        this.recorders = [.. following, .. recorders.ToSeq()];
        foreach (var recorder in this.recorders)
        {
            recorder.Attach(this);
            Loop.Journal.IsDetailed |= recorder.NeedsDetail;
            Loop.Journal.KeepsDecisions |= recorder.NeedsDecisions;
        }
    }

    /// <summary>The state now. It is a value: keep it, compare it or step it, and this run is not affected.</summary>
    public State State => Loop.State;

    /// <summary>The options with which the run started.</summary>
    public SimulationOptions Options { get; }

    /// <summary>The results so far. Reading them takes time in proportion to the customers present.</summary>
    public Summary Summary => new(SoFar);

    /// <summary>The records so far, in the order written.</summary>
    /// <exception cref="InvalidOperationException"><see cref="SimulationOptions.KeepRecords"/> is off.</exception>
    public IReadOnlyList<VisitRecord> Records =>
        records?.ToImmutable()
        ?? throw new InvalidOperationException(
            "This run keeps no records. Set KeepRecords for a new run, "
                + "or give Recorder.OfRecords to one that is loaded or replayed."
        );

    /// <summary>An incomplete record for each customer present.</summary>
    public IReadOnlyList<VisitRecord> Unfinished =>
        [.. RecordRow.Unfinished(State).Select(row => new VisitRecord(State.Plan, row))];

    /// <summary>What the tracker has seen, or null if the options name none.</summary>
    public Tracking? Tracking { get; }

    internal EventLoop Loop { get; }

    /// <summary>The date at which the doors were closed to drain the run, if they have been.</summary>
    internal double? Closing => Statistics.Closing;

    /// <summary>The run as it stands. Its statistics and tracking are this run's own, and go on changing.</summary>
    internal RunSoFar SoFar =>
        new(Options, State, Statistics)
        {
            Events = Loop.Counts,
            Tracking = Tracking,
            StopReason = Loop.StopReason,
            Records = records?.ToImmutable() ?? [],
        };

    bool IMoveObserver.SeesEachEvent => recorders.Any(recorder => recorder.SeesEachEvent);

    internal Statistics Statistics { get; }

    /// <inheritdoc cref="RunSoFar.SavedFiles"/>
    internal FileMark[]? SavedFiles { get; }

    /// <summary>Carries out the next event, and tells what happened.</summary>
    /// <exception cref="InvalidOperationException">No event is scheduled.</exception>
    public Transition Step()
    {
        if (double.IsInfinity(State.NextDate))
            throw new InvalidOperationException("No event is scheduled; check State.NextDate before stepping.");
        RefuseClosedRecorders();
        return Loop.Describe(Move.NextEvent);
    }

    /// <summary>Carries out the events before a date, and leaves the clock at it.</summary>
    public StopReason RunUntil(double time) => Run(Stop.AtTime(time));

    /// <summary>
    /// Runs until a stop is met. A cancelled run stops as <see cref="StopReason.Interrupted"/>, and can go on.
    /// </summary>
    /// <param name="stop">When to stop.</param>
    /// <param name="progress">Is told the share done, from 0 to 1, every few thousand events, on this thread.</param>
    /// <param name="cancellation">Pauses the run between two events.</param>
    /// <exception cref="InputException">The stop is in the past, or plainly cannot be reached.</exception>
    /// <exception cref="SimulationException">
    /// A draw was negative, or a limit was reached. The run stays at the event before.
    /// </exception>
    public StopReason Run(Stop stop, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(stop);
        RefuseClosedRecorders();
        Statistics.Gauges.Periods?.Check(State.Network, stop.Time);
        StopReason RunTo(Stop next)
        {
            Memory.KeepReserve();
            try
            {
                return Loop.Run(next, share => progress?.Report(share), () => cancellation.IsCancellationRequested);
            }
            catch (OutOfMemoryException e)
            {
                Memory.SpendReserve();
                throw new InsufficientMemoryException(WhatFillsMemory(Loop.LastSealed), e);
            }
        }

        if (!stop.Drains)
            return RunTo(stop);
        if (Closing is null)
        {
            if (RunTo(stop) == StopReason.Interrupted)
                return StopReason.Interrupted;
            Loop.Perform(Move.CloseDoors);
        }

        return Closing == stop.Time
            ? RunTo(Stop.WhenDrained)
            : throw new InputException(Invariant($"cannot close at {stop.Time}, since the doors closed at {Closing}"));
    }

    /// <summary>
    /// A second run with the same past, which goes its own way from here. The cost does not depend on the customers
    /// present or the records kept. This run's recorders stay with it.
    /// </summary>
    public Simulation Fork(params Recorder[] recorders) =>
        new(SoFar with { Statistics = Statistics.Copy(), Tracking = Tracking?.Copy() }, recorders);

    /// <summary>
    /// Goes on under another model from now, as <see cref="ModelChange.ChangeNetwork"/> describes. The summary still
    /// covers the whole run.
    /// </summary>
    /// <exception cref="InputException">
    /// The model has errors, or the change cannot apply. The run is unchanged.
    /// </exception>
    public void ChangeNetwork(Network network)
    {
        if (Closing is not null)
            throw new InputException("the model cannot change once the doors have closed; change it before draining");
        RefuseClosedRecorders();
        Loop.Perform(Move.Change(State, network));
    }

    /// <summary>
    /// Goes on with a future of its own, as <see cref="Reseeding.Reseed(State, long)"/> describes. Snapshots and traces
    /// keep the new seed.
    /// </summary>
    public void Reseed(long seed)
    {
        RefuseClosedRecorders();
        Loop.Perform(Move.Reseed(seed));
    }

    void IMoveObserver.See(Journal journal)
    {
        if (journal.Cause == Cause.Change)
            Statistics.Fit(State);
        if (journal.Cause == Cause.Closing)
            Statistics.Close(State, Note.OfPresent(State).AsSpan());
        Statistics.See(journal);
        // One full disk must not leave a gap in the files of the others.
        OutputException? failure = null;
        foreach (var recorder in recorders)
        {
            try
            {
                recorder.See(journal);
            }
            catch (OutputException e)
            {
                failure ??= e;
            }
        }

        if (failure is not null)
            throw failure;
    }

    /// <summary>Puts what the recorders have written safely on the disk, and tells how far each has got.</summary>
    internal FileMark[] MarkFiles() => [.. recorders.Select(recorder => recorder.Mark()).OfType<FileMark>()];

    private string WhatFillsMemory(State state)
    {
        var kept = records is null ? "" : Invariant($" and {records.Count:N0} records kept");
        var remedy = records?.Count > state.Census.Present ? "turn KeepRecords off" : "is a node overloaded?";
        return Invariant(
            $"the memory ran out after time {state.Time}, with {state.Census.Present:N0} customers present{kept}; {remedy}"
        );
    }

    private void RefuseClosedRecorders()
    {
        if (Array.Find(recorders, recorder => recorder.IsClosed) is { } closed)
            throw new InvalidOperationException(
                $"This run's {closed.GetType().Name} has been finished or disposed; to go on without it, run a Fork()."
            );
    }
}
