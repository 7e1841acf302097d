namespace PureQueue.Cli;

/// <summary>
/// The files of one run. None appears unless the run is concluded, checkpoints apart.
/// </summary>
internal sealed class RunOutputs : IDisposable
{
    private readonly OutputRequest request;
    private readonly Outputs outputs;
    private readonly RecordFile? records;
    private readonly TraceFile? trace;
    private readonly RunReport? report;

    public RunOutputs(OutputRequest request, Outputs outputs)
    {
        this.request = request;
        this.outputs = outputs;
        records = request.Records is null ? null : new(outputs.Begin(request.Records)) { CarriesOn = true };
        trace = request.Trace is null ? null : new(outputs.Begin(request.Trace)) { CarriesOn = true };
        report = request.Report is null ? null : new();
        Animation = request.Animation is null ? null : new(request.Animation);
    }

    public AnimationOutput? Animation { get; }

    public Recorder[] Recorders =>
        [.. new Recorder?[] { records, trace, report, Animation?.Recorder }.OfType<Recorder>()];

    /// <summary>Whether more is wanted of the run than its figures.</summary>
    public bool WritesAny => Recorders.Length > 0 || request.Snapshot is not null;

    private IEnumerable<ContinuedFile> Continued =>
        new[] { records?.Continued, trace?.Continued }.OfType<ContinuedFile>();

    /// <summary>Goes on with a stored run, whose records go to these outputs and are not kept.</summary>
    public Simulation Follow(RunSoFar stored)
    {
        var run = new Simulation(stored with { Options = stored.Options with { KeepRecords = false } }, Recorders);
        Terminal.Tell(Continued.Select(file => file.Warning).OfType<Problem>());
        return run;
    }

    /// <summary>
    /// Moves a run with progress and checkpoints, and writes the files, even after Ctrl-C. If one fails on the way, the
    /// run stops there, and the others are kept.
    /// </summary>
    /// <param name="run">The run.</param>
    /// <param name="move">Moves it to its stop, and tells whether it got there.</param>
    public ExitCode Conclude(Simulation run, Func<IProgress<double>, bool> move)
    {
        var checkpoints = request is { Snapshot: { } path, CheckpointPeriod: { } period }
            ? new Checkpoints(run, path, period)
            : null;
        var isComplete = false;
        try
        {
            isComplete = ProgressBar.During(move, onReport: () => checkpoints?.SaveIfDue());
        }
        catch (OutputException e)
        {
            outputs.Fail(e);
        }

        Finish(run);
        return outputs.CodeFor(isInterrupted: !isComplete);
    }

    public ExitCode Conclude(Simulation run, Stop stop, bool asJson, CancellationToken cancellation)
    {
        if (asJson)
            Footprint.RequireJson(run.State.Network);
        var code = Conclude(run, progress => run.Run(stop, progress, cancellation) != StopReason.Interrupted);
        SummaryPrinter.Print(run, asJson);
        return code;
    }

    public void Dispose()
    {
        records?.Dispose();
        trace?.Dispose();
        Animation?.Dispose();
        outputs.Dispose();
    }

    /// <summary>
    /// The snapshot follows the files that it marks, so that a kill between them leaves an earlier one that fits.
    /// </summary>
    private void Finish(Simulation run)
    {
        outputs.Attempt(() => records?.Finish(request.WithUnfinished));
        outputs.Attempt(() => trace?.Finish());

        // What failed gives its room on the disk back to the others.
        records?.Dispose();
        trace?.Dispose();
        if (request.Snapshot is not null && Continued.Any(file => file is { HasFailed: true, HasFallback: true }))
            Terminal.Tell(
                $"{request.Snapshot}: is not saved again, so that resuming from before the failure gives whole files"
            );
        else
            outputs.Write(request.Snapshot, file => Snapshot.Save(run, file));
        outputs.Write(request.Report, () => report!.ToHtml(Terminal.CommandLine));
        outputs.Write(request.Animation?.Path, () => Animation!.ToHtml());
    }
}
