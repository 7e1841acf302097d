namespace PureQueue;

/// <summary>
/// A finished run through which one can move at will. It keeps a few thousand states at most, evenly spread, and steps
/// forward from the nearest. A step is an event, or in a trace also a change of model.
/// </summary>
public sealed class Timeline : IDisposable
{
    private const int MostKept = 4096;

    private readonly TraceReader? trace;
    private List<Moment> kept = [];
    private long stride = 1;
    private Moment current;

    private Timeline(State start, TraceReader? trace)
    {
        this.trace = trace;
        StartFrom(start);
    }

    /// <summary>The number of steps in the run.</summary>
    public long Length { get; private set; }

    /// <summary>The clock at the end of the run.</summary>
    public double EndTime { get; private set; }

    /// <summary>How many steps lie behind <see cref="State"/>.</summary>
    public long Position => current.Position;

    /// <summary>The state at the present position.</summary>
    public State State => current.State;

    /// <summary>Runs from a state to a stop, and stands at the start.</summary>
    public static Timeline Of(State start, Stop stop)
    {
        ArgumentNullException.ThrowIfNull(start);
        ArgumentNullException.ThrowIfNull(stop);
        Require.All(Require.That(!stop.Drains, nameof(stop), "cannot drain here; trace the run, and use OfTrace"));
        var timeline = new Timeline(start, null);
        var loop = new Counter(timeline, start).Loop;
        loop.Run(stop);
        timeline.EndTime = loop.State.Time;
        return timeline;
    }

    /// <summary>Replays a trace, and stands at the start. The file stays open until the timeline is disposed.</summary>
    /// <param name="path">The trace.</param>
    /// <param name="network">The same model again, if it has user functions.</param>
    /// <exception cref="InputException">The file is truncated, altered, too new or not a trace.</exception>
    /// <exception cref="SimulationException">The run diverges from the trace.</exception>
    public static Timeline OfTrace(string path, Network? network = null)
    {
        var trace = new TraceReader(path, network, tracker: null);
        try
        {
            var timeline = new Timeline(trace.Start.State, trace);
            timeline.ReadToEnd(trace);
            return timeline;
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
            current = After(current);
        return State;
    }

    /// <summary>Moves to a date: after the events before it, with the clock at it.</summary>
    public State SeekTime(double time)
    {
        var start = kept[0].State.Time;
        Require.All(
            Require.That(
                time >= start && time <= EndTime,
                nameof(time),
                Invariant($"must be from {start} to {EndTime}")
            )
        );
        current = kept.FindLast(moment => moment.State.Time < time) ?? kept[0];
        while (Position < Length)
        {
            var next = After(current);
            if (next.State.Time >= time)
                break;
            current = next;
        }

        current = current with { State = State with { Time = time } };
        return State;
    }

    /// <summary>Takes the next step, and tells what happened; null at the end.</summary>
    public Transition? StepForward()
    {
        if (Position == Length)
            return null;
        var before = State;
        var loop = new EventLoop(before) { Journal = { IsDetailed = true } };
        current = After(current, loop);
        return new(before, State, loop.Journal);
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

    /// <summary>The run from one date until before another, as a page. The timeline stays where it is.</summary>
    /// <exception cref="InputException">There are more than 100,000 steps between them.</exception>
    public Animation Animate(double from = 0, double to = double.PositiveInfinity)
    {
        Require.All(
            Require.That(from <= EndTime, nameof(from), Invariant($"must not be after the end, {EndTime}")),
            Require.That(to > from && to > kept[0].State.Time, nameof(to), "must be after from, and after the start")
        );
        var stood = current;
        try
        {
            using var camera = new Camera(SeekTime(Math.Max(from, kept[0].State.Time)));
            while (StepForward() is { } step && step.After.Time < to)
                camera.Add(step);
            return new(camera.Finish(Math.Min(to, EndTime)));
        }
        finally
        {
            current = stood;
        }
    }

    /// <summary>Closes the trace, if there is one.</summary>
    public void Dispose() => trace?.Dispose();

    [System.Diagnostics.CodeAnalysis.MemberNotNull(nameof(current))]
    private void StartFrom(State start)
    {
        current = new(0, start, trace?.Bookmark);
        kept = [current];
    }

    private void ReadToEnd(TraceReader reader)
    {
        var loop = new EventLoop(State);
        var frame = reader.Next(loop.State);
        while (frame.Move is not null)
        {
            reader.Perform(frame, loop);
            if (frame.Move == Move.Start)
                StartFrom(loop.State);
            else
                AddStep(loop);
            frame = reader.Next(loop.State);
        }

        EndTime = frame.Date;
    }

    /// <summary>
    /// Counts a step, and keeps the state after it if it falls on the stride. Too many kept halve their number.
    /// </summary>
    private void AddStep(EventLoop loop)
    {
        Length++;
        if (Length % stride == 0)
            kept.Add(new(Length, loop.State, trace?.Bookmark));
        if (kept.Count <= MostKept)
            return;
        kept = [.. kept.Where((_, i) => i % 2 == 0)];
        stride *= 2;
    }

    private Moment After(Moment moment) => After(moment, new(moment.State));

    private Moment After(Moment moment, EventLoop loop)
    {
        if (trace is null)
        {
            loop.Perform(Move.NextEvent);
        }
        else
        {
            trace.Bookmark = moment.Bookmark!;
            trace.Perform(trace.Next(moment.State), loop);
        }

        return new(moment.Position + 1, loop.State, trace?.Bookmark);
    }

    private sealed record Moment(long Position, State State, TraceBookmark? Bookmark);

    /// <summary>Adds each event of a loop to a timeline.</summary>
    private sealed class Counter : IMoveObserver
    {
        private readonly Timeline timeline;

        public Counter(Timeline timeline, State start)
        {
            this.timeline = timeline;
            Loop = new(start, this);
        }

        public EventLoop Loop { get; }

        public bool SeesEachEvent => true;

        public void See(Journal journal) => timeline.AddStep(Loop);
    }
}
