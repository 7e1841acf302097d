namespace PureQueue;

/// <summary>Plays a trace's frames, and checks each transition against its frame.</summary>
internal sealed class TraceReader : IDisposable
{
    private readonly string path;
    private readonly BinaryReader reader;
    private readonly long end;
    private readonly Network? given;
    private readonly List<double> tape = [];
    private ulong digest;
    private long events;

    public TraceReader(string path, Network? network, Tracker? tracker)
    {
        (this.path, given) = (path, network);
        (reader, end) = Envelope.Trace.Open(path);
        try
        {
            Start = Envelope.Trace.Parse(path, () => StoredRun.Read(new(reader, end), path, network, tracker));
            events = Start.Statistics.Events;
        }
        catch
        {
            reader.Dispose();
            throw;
        }
    }

    /// <summary>The run as it was when the trace began.</summary>
    public StoredRun Start { get; }

    /// <summary>Where the reader stands, to come back to.</summary>
    public (long Position, ulong Digest, long Events) Bookmark
    {
        get => (reader.BaseStream.Position, digest, events);
        set => (reader.BaseStream.Position, digest, events) = value;
    }

    public void Dispose() => reader.Dispose();

    /// <summary>Moves a run through the trace, to its end or to a date. It is false if it was cancelled before that.</summary>
    public bool Play(Simulation run, double? until, IProgress<double>? progress, CancellationToken cancellation)
    {
        if (!(until is null || until >= run.Core.Time))
            throw new InputException(
                Invariant($"starts at time {run.Core.Time}, after the date asked for ({until})"),
                path
            );
        run.Journal.Tape = tape;
        var isComplete = true;
        for (var frames = 1L; ; frames++)
        {
            var frame = Next(run.Core);
            if (frame.Rule is null && until > frame.Date)
                throw new InputException(
                    Invariant($"ends at time {frame.Date}, before the date asked for ({until})"),
                    path
                );
            if (frame.Rule is null || frame.Cause == Cause.Event && frame.Date >= until || frame.Date > until)
            {
                run.Pause(until ?? frame.Date, until is null ? frame.Reason : StopReason.Time);
                break;
            }

            if (frame.Cause == Cause.Change)
                run.Pause(frame.Date, null);
            Verify(frame, run.Core, run.Journal, () =>
            {
                run.Perform(frame.Rule, frame.Cause);
                return run.Core;
            });
            if (frames % 4096 > 0)
                continue;
            progress?.Report((double)reader.BaseStream.Position / end);
            if (!cancellation.IsCancellationRequested)
                continue;
            run.Pause(run.Core.Time, StopReason.Interrupted);
            isComplete = false;
            break;
        }

        run.Journal.Tape = null;
        return isComplete;
    }

    /// <summary>Applies the next frame to a state. The frame has no rule at the end of the trace.</summary>
    public (Frame Frame, Core After) Step(Core core, Journal journal)
    {
        var frame = Next(core);
        journal.Tape = tape;
        return (
            frame,
            frame.Rule is null
                ? core
                : Verify(frame, core, journal, () =>
                    Draft.Apply(
                        frame.Cause == Cause.Change ? core with { Time = frame.Date } : core,
                        journal,
                        frame.Rule
                    )
                )
        );
    }

    private Frame Next(Core core) => Envelope.Trace.Parse(path, () =>
        {
            var head = reader.ReadByte();
            var date =
                head is Frames.Change or Frames.End ? reader.ReadDouble()
                : head == Frames.Start ? core.Time
                : core.NextDate;
            Archive.Expect(
                head <= Frames.End && date >= core.Time && date <= core.NextDate && reader.BaseStream.Position < end
            );
            if (head == Frames.End)
            {
                var reason = (StopReason)(reader.ReadByte() - 1);
                Archive.Expect(reader.BaseStream.Position == end && double.IsFinite(date));
                return new Frame(null, default, date, 0, Enum.IsDefined(reason) ? reason : null);
            }

            Archive.Expect(head != Frames.Start || core.Arrived == 0 && double.IsInfinity(core.NextDate));
            var (rule, cause) =
                head == Frames.Change
                    ? (ModelChange.To(new(core), StoredRun.ReadModel(new(reader, end), path, given)), Cause.Change)
                : head == Frames.Start ? ((ref draft) => draft.Begin(), Cause.Start)
                : (new Rule((ref draft) => draft.Step()), Cause.Event);
            return new Frame(rule, cause, date, Frames.ReadDecisions(reader, head, tape), null);
        });

    private Core Verify(Frame frame, Core before, Journal journal, Func<Core> perform)
    {
        if (frame.Cause == Cause.Event)
            events++;
        string cause;
        try
        {
            var after = double.IsFinite(frame.Date)
                ? perform()
                : throw new SimulationException("no event is scheduled");
            digest = Frames.Digest(digest, after, journal, frame.Cause);
            if (journal.UsedWholeTape && (ushort)digest == frame.Check)
                return after;
            var what =
                frame.Cause == Cause.Event
                    ? new ScheduledEvent(before, journal.Pick).ToString()
                    : "the start of the model";
            cause =
                $"{what} {(journal.UsedWholeTape ? "had another outcome than when it was recorded" : "used fewer decisions than were recorded")}";
        }
        catch (SimulationException e)
        {
            cause = e.Message;
        }

        throw new SimulationException(
            Invariant($"{path}: the replay diverges at event {events}, time {frame.Date}: {cause}")
        );
    }

    /// <summary>One transition of a trace, or with no rule its end.</summary>
    internal readonly record struct Frame(Rule? Rule, Cause Cause, double Date, ushort Check, StopReason? Reason);
}
