using System.Diagnostics;

namespace PureQueue.Cli;

/// <summary>The time between checkpoints: simulated time, or seconds on the wall clock.</summary>
internal sealed record CheckpointPeriod(double Length, bool IsWallClock)
{
    public static CheckpointPeriod? Parse(string text)
    {
        var length = Typed.Number(text.TrimEnd('s'));
        return length > 0 ? new(length.Value, IsWallClock: text.EndsWith('s')) : null;
    }
}

/// <summary>Saves a run as it goes, but not so often that saving takes most of the time.</summary>
internal sealed class Checkpoints(Simulation run, string path, CheckpointPeriod period)
{
    private readonly Stopwatch sinceSave = Stopwatch.StartNew();
    private double savedAt = run.State.Time;
    private TimeSpan saveTook;

    private bool IsDue =>
        period.IsWallClock
            ? sinceSave.Elapsed.TotalSeconds >= period.Length
            : Math.Floor(run.State.Time / period.Length) > Math.Floor(savedAt / period.Length);

    public void SaveIfDue()
    {
        if (sinceSave.Elapsed < saveTook || !IsDue)
            return;
        var saving = Stopwatch.StartNew();
        Snapshot.Save(run, path);
        savedAt = run.State.Time;
        saveTook = saving.Elapsed;
        sinceSave.Restart();
    }
}
