namespace PureQueue.Properties;

/// <summary>Ways of breaking a run into pieces, each of which must give what the unbroken run gives.</summary>
internal static class ContinuityLaws
{
    public static bool Holding(History history)
    {
        // The run goes on from each state that is held, and so does another thread, both at once.
        var run = Start(history);
        var held = new List<(State State, string Looks, Task<State> Future)>();
        foreach (var date in PauseDates(history))
        {
            run.RunUntil(date);
            var state = run.State;
            held.Add((state, Looks(state), Task.Run(() => RunOn(state, history.Horizon))));
        }

        return held.All(each =>
            each.Future.Result == run.State
            && Looks(each.State) == each.Looks
            && each.State == history.Before(each.State.Time).End.WaitUntil(each.State.Time)
        );
    }

    public static bool Pausing(History history)
    {
        var whole = Unbroken(history);
        var run = Start(history);
        foreach (var (index, date) in PauseDates(history).Index())
        {
            run.RunUntil(date);
            if (run.Summary.Time != run.State.Time)
                return false;
            if (index % 3 == 2)
                run = run.Fork();
        }

        return run.State == whole.State
            && Same(run, whole, run.Records)
            && whole.Records.SequenceEqual(history.Before(history.Horizon).Records);
    }

    public static bool Resuming(History history) =>
        WithFile(path =>
        {
            var whole = Unbroken(history);
            var first = Start(history);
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

    /// <summary>Seven dates, of which the last is the horizon.</summary>
    private static IEnumerable<double> PauseDates(History history) =>
        Enumerable.Range(1, 7).Select(part => Math.Min(history.Horizon, history.Horizon * part / 6.5));

    /// <summary>
    /// All that a state shows. Its hash covers what is stored of it, and the views what follows from that.
    /// </summary>
    private static string Looks(State state) =>
        string.Join(
            '\n',
            [
                state.GetHashCode(),
                state.Customers,
                .. state.Due,
                .. state.Nodes,
                .. state.Nodes.SelectMany(node => node.Customers),
            ]
        );

    private static State RunOn(State state, double until)
    {
        var run = new Simulation(state);
        run.RunUntil(until);
        return run.State;
    }

    private static Simulation Start(History history, params Recorder[] recorders) =>
        new(
            history.Trial.Network,
            new SimulationOptions
            {
                Source = history.Trial.Source,
                Log = history.Trial.Log,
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
