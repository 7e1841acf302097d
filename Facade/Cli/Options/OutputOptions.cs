using System.Diagnostics;

namespace PureQueue.Cli;

/// <summary>The options that say what a run gathers and writes.</summary>
internal sealed class OutputOptions
{
    private readonly Option<string?> records,
        report;
    private readonly Option<string?>? save,
        trace;
    private readonly Option<(double Every, bool IsWallClock)?>? checkpoint;
    private readonly Option<bool> unfinished;

    /// <summary>A replay draws nothing, so it has no future to save and no decisions to trace.</summary>
    public OutputOptions(Command command, bool isLive)
    {
        WarmUp = command.Time("--warm-up", "W", "Leave the time before W out of the summary.");
        Track = command.Choice(
            "--track",
            "Report the share of time in each state of this tracker.",
            Tracker.Named.Select(tracker => (tracker.Name, tracker))
        );
        records = command.Text("--records", "FILE", "Write every record to a CSV file, or to FILE.parquet.");
        unfinished = command.Flag("--unfinished", "Add a record for each customer still present.");
        report = command.Text("--report", "FILE.html", "Write a report that opens offline.");
        Json = command.Flag("--json", "Print the summary as JSON.");
        if (!isLive)
            return;
        save = command.Text("--save", "SNAPSHOT", "Save the run when it stops or is interrupted, for pureq resume.");
        checkpoint = command.Parsed<(double, bool)?>(
            "--checkpoint-every",
            "T|Ns",
            "Also save as it goes: every T of simulated time, or with 30s every 30 real seconds.",
            "a positive time, such as 1000 or 30s",
            text => Form.ParseNumber(text.TrimEnd('s')) is > 0 and var every ? (every, text.EndsWith('s')) : null
        );
        trace = command.Text("--trace", "TRACE", "Write every random decision, for pureq replay.");
        MaxPresent = command.Whole(
            "--max-present",
            "N",
            "Fail beyond N customers present; by default 10 million.",
            1,
            int.MaxValue
        );
    }

    public Option<double?> WarmUp { get; }

    public Option<Tracker?> Track { get; }

    public Option<bool> Json { get; }

    public Option<long?>? MaxPresent { get; }

    public bool Saves(ParseResult given) => save is not null && given.Has(save);

    /// <summary>Opens every output, so that a bad path is refused before the run. Only a snapshot may be replaced by its successor.</summary>
    public Outputs Open(ParseResult given, string?[] inputs, string? snapshot = null)
    {
        given.Needs(records, unfinished);
        if (save is not null)
            given.Needs(save, checkpoint!);
        string? Path(Option<string?>? option) => option is null ? null : given.GetValue(option);
        Outputs.RefuseOverlap([Path(records), Path(report), Path(trace)], [snapshot]);
        Outputs.RefuseOverlap([Path(records), Path(report), Path(trace), Path(save)], inputs);
        return new(
            Path(records),
            given.GetValue(unfinished),
            Path(report),
            Path(trace),
            Path(save),
            checkpoint is null ? null : given.GetValue(checkpoint)
        );
    }
}

/// <summary>The files of one run. None appears unless the run gets as far as <see cref="Finish"/>, checkpoints apart.</summary>
internal sealed class Outputs : IDisposable
{
    private readonly RecordFile? records;
    private readonly TraceFile? trace;
    private readonly AtomicFile? reportFile;
    private readonly RunReport? report;
    private readonly bool withUnfinished;
    private readonly string? snapshot;
    private readonly (double Every, bool IsWallClock)? checkpoint;
    private readonly Stopwatch sinceSave = Stopwatch.StartNew();
    private double? savedAt;
    private TimeSpan saveTook;

    public Outputs(
        string? recordsPath,
        bool withUnfinished,
        string? reportPath,
        string? tracePath,
        string? snapshot,
        (double, bool)? checkpoint
    )
    {
        (this.withUnfinished, this.snapshot, this.checkpoint) = (withUnfinished, snapshot, checkpoint);
        try
        {
            if (snapshot is not null)
                new AtomicFile(snapshot).Dispose();
            if (recordsPath is not null)
                records = new(recordsPath);
            if (tracePath is not null)
                trace = new(tracePath);
            if (reportPath is not null)
                (reportFile, report) = (new(reportPath), new());
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Recorder[] Recorders => [.. new Recorder?[] { records, trace, report }.OfType<Recorder>()];

    /// <summary>Goes on with a stored run, whose records go to these outputs and are not kept.</summary>
    public Simulation Follow(RunSoFar stored) =>
        new(stored with { Options = stored.Options with { KeepRecords = false } }, Recorders);

    public static void RefuseOverlap(string?[] outputs, string?[] inputs)
    {
        static string Real(string path) =>
            (
                File.Exists(path)
                    ? File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)?.FullName
                    : null
            ) ?? Path.GetFullPath(path);
        var taken = inputs.Where(path => !string.IsNullOrEmpty(path)).Select(path => Real(path!)).ToHashSet();
        foreach (var path in outputs)
            if (!string.IsNullOrEmpty(path) && path != "/dev/null" && !taken.Add(Real(path)))
                throw new InputException(
                    "is named twice, so one use would overwrite the other; choose another name",
                    path
                );
    }

    /// <summary>Saves the run if a checkpoint is due, but not so often that saving takes most of the time.</summary>
    public void Checkpoint(Simulation run)
    {
        if (checkpoint is not var (every, isWallClock) || sinceSave.Elapsed < saveTook)
            return;
        if (
            isWallClock
                ? sinceSave.Elapsed.TotalSeconds < every
                : Math.Floor(run.State.Time / every) <= Math.Floor((savedAt ??= run.State.Time) / every)
        )
            return;
        sinceSave.Restart();
        Snapshot.Save(run, snapshot!);
        (savedAt, saveTook) = (run.State.Time, sinceSave.Elapsed);
        sinceSave.Restart();
    }

    public void Finish(Simulation run)
    {
        if (snapshot is not null)
            Snapshot.Save(run, snapshot);
        records?.Finish(withUnfinished);
        trace?.Finish();
        reportFile?.Commit(report!.ToHtml(Terminal.CommandLine));
    }

    public void Dispose()
    {
        records?.Dispose();
        trace?.Dispose();
        reportFile?.Dispose();
    }
}
