namespace PureQueue;

/// <summary>
/// A finished run through which one can move at will. It keeps a few thousand states at most, evenly spread, and steps
/// forward from the nearest. A step is an event, or in a trace also a change of model.
/// </summary>
public sealed class Timeline : IDisposable
{
    private const int MostKept = 4096;

    private readonly TraceReader? trace;
    private readonly Journal journal = new();
    private List<Moment> kept = [];
    private long stride = 1;
    private Moment current;

    private Timeline(Moment start, TraceReader? trace) => (current, this.trace) = (start, trace);

    /// <summary>The number of steps in the run.</summary>
    public long Length { get; private set; }

    /// <summary>The clock at the end of the run.</summary>
    public double EndTime { get; private set; }

    /// <summary>How many steps lie behind <see cref="State"/>.</summary>
    public long Position => current.Position;

    /// <summary>The state at the present position.</summary>
    public State State => new(current.Core);

    /// <summary>Runs from a state to a stop, and stands at the start.</summary>
    public static Timeline Of(State start, Stop stop)
    {
        ArgumentNullException.ThrowIfNull(start);
        var timeline = new Timeline(new(0, start.Core, default), null);
        timeline.Keep();
        var run = new Simulation(start.Core, new() { KeepRecords = false }, null, null, [new Keeper(timeline)]);
        run.Run(stop);
        return timeline.Close(run.Core.Time);
    }

    /// <summary>Replays a trace, and stands at the start. The file stays open until the timeline is disposed.</summary>
    /// <param name="path">The trace.</param>
    /// <param name="network">The same model again, if it has user functions.</param>
    /// <exception cref="InputException">The file is truncated, altered, too new or not a trace.</exception>
    /// <exception cref="SimulationException">The run diverges from the trace.</exception>
    public static Timeline OfTrace(string path, Network? network = null)
    {
        var trace = new TraceReader(path, network, null);
        try
        {
            var timeline = new Timeline(new(0, trace.Start.Core, trace.Bookmark), trace);
            timeline.Keep();
            while (true)
            {
                var (frame, after) = trace.Step(timeline.current.Core, timeline.journal);
                if (frame.Rule is null)
                    return timeline.Close(frame.Date);
                if (frame.Cause == Cause.Start)
                    timeline.kept.Clear();
                timeline.current = new(frame.Cause == Cause.Start ? 0 : timeline.Position + 1, after, trace.Bookmark);
                timeline.Keep();
            }
        }
        catch
        {
            trace.Dispose();
            throw;
        }
    }

    /// <summary>Moves to just after this many steps.</summary>
    public State Seek(long position)
    {
        Require.All(
            Require.That(
                position >= 0 && position <= Length,
                nameof(position),
                Invariant($"must be from 0 to {Length}")
            )
        );
        current = kept[(int)(position / stride)];
        while (Position < position)
            current = After(current).Moment;
        return State;
    }

    /// <summary>Moves to a date: after the events before it, with the clock at it.</summary>
    public State SeekTime(double time)
    {
        Require.All(
            Require.That(
                time >= kept[0].Core.Time && time <= EndTime,
                nameof(time),
                Invariant($"must be from {kept[0].Core.Time} to {EndTime}")
            )
        );
        current = kept[Math.Max(0, kept.FindLastIndex(moment => moment.Core.Time < time))];
        while (Position < Length && After(current).Moment is var next && next.Core.Time < time)
            current = next;
        current = current with { Core = current.Core with { Time = time } };
        return State;
    }

    /// <summary>Takes the next step, and tells what happened; null at the end.</summary>
    public Transition? StepForward()
    {
        if (Position == Length)
            return null;
        var before = State;
        journal.IsDetailed = true;
        (current, var isEvent) = After(current);
        journal.IsDetailed = false;
        return new(before, State, journal, isEvent);
    }

    /// <summary>Undoes the last step, and tells what it was; null at the start.</summary>
    public Transition? StepBack()
    {
        if (Position == 0)
            return null;
        Seek(Position - 1);
        var before = current;
        var step = StepForward();
        current = before;
        return step;
    }

    /// <summary>Closes the trace, if there is one.</summary>
    public void Dispose() => trace?.Dispose();

    private (Moment Moment, bool IsEvent) After(Moment moment)
    {
        if (trace is null)
            return (
                new(moment.Position + 1, Draft.Apply(moment.Core, journal, (ref draft) => draft.Step()), default),
                true
            );
        trace.Bookmark = moment.Bookmark;
        var (frame, after) = trace.Step(moment.Core, journal);
        return (new(moment.Position + 1, after, trace.Bookmark), frame.Cause == Cause.Event);
    }

    private void Keep()
    {
        if (Position % stride == 0)
            kept.Add(current);
        if (kept.Count > MostKept)
            (kept, stride) = ([.. kept.Where((_, i) => i % 2 == 0)], stride * 2);
    }

    private Timeline Close(double endTime)
    {
        (Length, EndTime, current) = (Position, endTime, kept[0]);
        return this;
    }

    private readonly record struct Moment(long Position, Core Core, (long, ulong, long) Bookmark);

    private sealed class Keeper(Timeline timeline) : Recorder
    {
        internal override void See(in Core core, Journal journal, Cause cause)
        {
            timeline.current = new(timeline.Position + 1, core, default);
            timeline.Keep();
        }
    }
}
