namespace PureQueue;

/// <summary>Films a run from one date until before another, and reads no state outside that window.</summary>
internal sealed class WindowRecorder(double from, double to) : Recorder, IDisposable
{
    private Camera? camera;

    // The state before the next move, once that may fall in the window.
    private State before = null!;

    internal override bool NeedsDetail => true;

    /// <summary>The film of the window, or of as much of it as the run has reached.</summary>
    /// <exception cref="InputException">The run has not reached it.</exception>
    public Animation Finish()
    {
        var end = Conclude().State.Time;
        if (end < from)
            throw new InputException(
                Invariant($"there is nothing to animate: the run ends at {end}, before --from {from}")
            );
        camera ??= Open();
        return new(camera.Finish(Math.Min(end, to)));
    }

    /// <summary>A stop that comes no later than the window's end, for a run that is only to be filmed.</summary>
    public Stop Shortened(Stop stop) => stop.Drains || double.IsInfinity(to) ? stop : stop.Or(Stop.AtTime(to));

    public void Dispose() => camera?.Dispose();

    internal override void Attach(Simulation run)
    {
        base.Attach(run);
        before = run.State;
        if (to <= before.Time)
            throw new InputException(
                Invariant($"there is nothing to animate: the run starts at {before.Time}, and --to is {to}")
            );
    }

    internal override void See(Journal journal)
    {
        if (journal.Time >= to || journal.NextDate < from)
            return;
        var after = Simulation.State;
        if (journal.Time >= from)
        {
            camera ??= Open();
            camera.Add(new(before, after, journal));
        }

        before = after;
    }

    private Camera Open() => new(before with { Time = Math.Max(from, before.Time) });
}
