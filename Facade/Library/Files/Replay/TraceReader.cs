namespace PureQueue;

/// <summary>Where a trace's reader stands, to come back to.</summary>
internal sealed record TraceBookmark(long Position, ulong Digest, long Events);

/// <summary>Plays a trace's frames, and checks each move against its frame.</summary>
internal sealed class TraceReader : IDisposable
{
    private const int FramesBetweenPolls = 4096;

    private readonly EnvelopeReader file;
    private readonly TracedModels models;
    private ulong digest;
    private long events;

    public TraceReader(string path, Network? network, Tracker? tracker)
    {
        file = Envelope.Trace.Open(path);
        try
        {
            Start = file.Parse(() => StoredRun.Read(file, network, tracker));
            events = Start.Events.All;
            models = new(Start.State.Network);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>The run as it was when the trace began.</summary>
    public RunSoFar Start { get; }

    public TraceBookmark Bookmark
    {
        get => new(file.Position, digest, events);
        set
        {
            file.Position = value.Position;
            digest = value.Digest;
            events = value.Events;
        }
    }

    public void Dispose() => file.Dispose();

    /// <summary>
    /// Moves a run through the trace, to its end or to a date. It is false if it was cancelled before that.
    /// </summary>
    public bool Play(
        Simulation run,
        double? until,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        if (until is { } date && !(date >= run.State.Time))
            throw new InputException(
                Invariant($"starts at time {run.State.Time}, after the date asked for ({until})"),
                file.Path
            );

        var frame = Next(run.State);
        var played = 0L;
        while (frame.IsPlayedBy(until ?? double.PositiveInfinity))
        {
            Perform(frame, run.Loop);
            played++;
            if (played % FramesBetweenPolls == 0)
            {
                progress?.Report((double)file.Position / file.End);
                if (cancellation.IsCancellationRequested)
                {
                    run.Loop.Pause(run.State.Time, StopReason.Interrupted);
                    return false;
                }
            }

            frame = Next(run.State);
        }

        if (frame.Move is null && until > frame.Date)
            throw new InputException(
                Invariant($"ends at time {frame.Date}, before the date asked for ({until})"),
                file.Path
            );
        run.Loop.Pause(until ?? frame.Date, until is null ? frame.Reason : StopReason.Time);
        return true;
    }

    /// <summary>Reads the frame that follows a state.</summary>
    public Frame Next(State state) => file.Parse(() => Read(state));

    /// <summary>Carries out a frame's move with its decisions.</summary>
    /// <exception cref="SimulationException">It does not go as it did when it was recorded.</exception>
    public void Perform(Frame frame, EventLoop loop)
    {
        if (frame.Move!.Cause == Cause.Event)
            events++;
        if (frame.Move.Cause is Cause.Change or Cause.Closing or Cause.Reseed)
            loop.Pause(frame.Date);
        if (Divergence(frame, loop) is { } cause)
            throw new SimulationException(
                Invariant($"{file.Path}: the replay diverges at event {events}, time {frame.Date}: {cause}")
            );
    }

    private Frame Read(State state)
    {
        var head = file.Body.ReadByte();
        var date = head switch
        {
            Frames.Change or Frames.Closing or Frames.Reseed or Frames.End => file.Body.ReadDouble(),
            Frames.Start => state.Time,
            _ => state.NextDate,
        };
        Archive.Expect(date >= state.Time && date <= state.NextDate && file.Position < file.End);
        if (head == Frames.End)
        {
            var reason = Frames.ReadStopReason(file.Body);
            Archive.Expect(file.Position == file.End && double.IsFinite(date));
            return new(Move: null, date, Decisions: [], Check: 0, reason);
        }

        if (head == Frames.Start)
            Archive.Expect(state.Census.Arrived == 0 && double.IsInfinity(state.NextDate));
        var move = head switch
        {
            Frames.Change => Move.Change(state, models.Read(file.Archive)),
            Frames.Reseed => Move.Reseed(file.Body.ReadInt64()),
            Frames.Start => Move.Start,
            Frames.Closing => Move.CloseDoors,
            _ => Move.NextEvent,
        };
        return new(move, date, Frames.ReadDecisions(file.Body, head), file.Body.ReadUInt16());
    }

    /// <summary>Tries a frame, and tells how the outcome differs from it, if it does.</summary>
    private string? Divergence(Frame frame, EventLoop loop)
    {
        if (!double.IsFinite(frame.Date))
            return "no event is scheduled";
        var before = loop.State;
        var tape = new Tape(frame.Decisions);
        try
        {
            loop.Perform(frame.Move!, tape);
        }
        catch (SimulationException e)
        {
            return e.Message;
        }

        digest = Frames.Digest(digest, loop.Journal);
        if (tape.IsUsedUp && (ushort)digest == frame.Check)
            return null;
        var what =
            frame.Move == Move.NextEvent
                ? new ScheduledEvent(before, loop.Journal.Pick).ToString()
                : "the start of the model";
        return tape.IsUsedUp
            ? $"{what} had another outcome than when it was recorded"
            : $"{what} used fewer decisions than were recorded";
    }

    /// <summary>One move of a trace, or with none its end and why the run stopped.</summary>
    internal readonly record struct Frame(
        Move? Move,
        double Date,
        List<double> Decisions,
        ushort Check,
        StopReason? Reason = null
    )
    {
        /// <summary>
        /// A replay to a date stops before that date's events, but after its start or change of model.
        /// </summary>
        public bool IsPlayedBy(double until) =>
            Move is not null
            && (Date < until || double.IsInfinity(until) || (Date == until && Move.Cause != Cause.Event));
    }
}
