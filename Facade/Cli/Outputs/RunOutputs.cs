namespace PureQueue.Cli;

/// <summary>
/// The files of one run. None appears unless the run gets as far as <see cref="Finish"/>, checkpoints apart.
/// </summary>
internal sealed class RunOutputs : IDisposable
{
    private readonly OutputRequest request;
    private readonly RecordFile? records;
    private readonly TraceFile? trace;
    private readonly AtomicFile? reportFile;
    private readonly RunReport? report;

    public RunOutputs(OutputRequest request)
    {
        this.request = request;
        try
        {
            if (request.Snapshot is not null)
                AtomicFile.CheckWritable(request.Snapshot);
            if (request.Records is not null)
                records = new(request.Records);
            if (request.Trace is not null)
                trace = new(request.Trace);
            if (request.Report is not null)
            {
                reportFile = new(request.Report);
                report = new();
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Recorder[] Recorders => [.. new Recorder?[] { records, trace, report }.OfType<Recorder>()];

    /// <summary>Whether more is wanted of the run than its figures.</summary>
    public bool WritesAny => Recorders.Length > 0 || request.Snapshot is not null;

    /// <summary>Goes on with a stored run, whose records go to these outputs and are not kept.</summary>
    public Simulation Follow(RunSoFar stored) =>
        new(stored with { Options = stored.Options with { KeepRecords = false } }, Recorders);

    /// <summary>
    /// Runs to a stop with progress and checkpoints, writes the files, and prints the results, even after Ctrl-C.
    /// </summary>
    public ExitCode Conclude(Simulation run, Stop stop, bool asJson, CancellationToken cancellation)
    {
        var checkpoints = request is { Snapshot: { } path, CheckpointPeriod: { } period }
            ? new Checkpoints(run, path, period)
            : null;
        var reason = ProgressBar.During(
            progress => run.Run(stop, progress, cancellation),
            onReport: () => checkpoints?.SaveIfDue()
        );
        Finish(run);
        SummaryPrinter.Print(run, asJson);
        return reason == StopReason.Interrupted ? ExitCode.Interrupted : ExitCode.Done;
    }

    public void Finish(Simulation run)
    {
        if (request.Snapshot is not null)
            Snapshot.Save(run, request.Snapshot);
        records?.Finish(request.WithUnfinished);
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
