namespace PureQueue.Properties;

/// <summary>Ways of breaking a run into pieces, each of which must give what the unbroken run gives.</summary>
internal static class ContinuityLaws
{
    public static bool Pausing(History history)
    {
        var (whole, run) = (Unbroken(history), Start(history));
        for (var part = 1; part <= 7; part++)
        {
            run.RunUntil(Math.Min(history.Horizon, history.Horizon * part / 6.5));
            if (run.Summary.Time != run.State.Time)
                return false;
            if (part % 3 == 0)
                run = run.Fork();
        }

        return run.State == whole.State
            && Same(run, whole, run.Records)
            && whole.Records.SequenceEqual(history.Before(history.Horizon).Records);
    }

    public static bool Resuming(History history) =>
        WithFile(path =>
        {
            var (whole, first) = (Unbroken(history), Start(history));
            first.RunUntil(Math.Min(history.Horizon, history.Steps[history.Steps.Length / 2].After.Time));
            Snapshot.Save(first, path);
            var resumed = Snapshot.Load(path, history.Trial.Network);
            resumed.RunUntil(history.Horizon);
            return resumed.State == whole.State && Same(resumed, whole, first.Records.Concat(resumed.Records));
        });

    public static bool Replaying(History history) =>
        WithFile(path =>
        {
            using var trace = new TraceFile(path);
            var whole = Unbroken(history, trace);
            trace.Finish();
            var replayed = TraceFile.Replay(path, network: history.Trial.Network);
            return Same(replayed, whole, replayed.Records);
        });

    private static Simulation Start(History history, params Recorder[] recorders) =>
        new(
            history.Trial.Network,
            new SimulationOptions
            {
                Source = history.Trial.Source,
                WarmUp = history.Horizon / 4,
                TargetWait = 1,
                Tracker = Tracker.NodeClassMatrix,
            },
            recorders
        );

    private static Simulation Unbroken(History history, params Recorder[] recorders)
    {
        var run = Start(history, recorders);
        run.RunUntil(history.Horizon);
        return run;
    }

    private static bool Same(Simulation run, Simulation whole, IEnumerable<VisitRecord> records) =>
        records.SequenceEqual(whole.Records)
        && run.Unfinished.SequenceEqual(whole.Unfinished)
        && run.Summary.ToJson() == whole.Summary.ToJson();

    private static bool WithFile(Func<string, bool> check)
    {
        var path = Path.GetTempFileName();
        try
        {
            return check(path);
        }
        finally
        {
            File.Delete(path);
        }
    }
}
