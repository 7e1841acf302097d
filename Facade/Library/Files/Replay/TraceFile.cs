namespace PureQueue;

/// <summary>
/// Streams a run's model and the outcome of every draw to a file, from which it replays exactly on any machine. The
/// file appears on <see cref="Finish"/>; disposing without that leaves nothing behind, unless it
/// <see cref="CarriesOn"/>.
/// </summary>
public sealed class TraceFile : Recorder, IDisposable
{
    private readonly string path;
    private readonly EnvelopeWriter file;
    private TracedModels? models;
    private ulong digest;

    /// <summary>Starts a file, to be given to a <see cref="PureQueue.Simulation"/>.</summary>
    /// <exception cref="InputException">The path cannot be written.</exception>
    public TraceFile(string path)
        : this(new OutputFile(path)) { }

    internal TraceFile(OutputFile output)
    {
        path = output.Name;
        file = new(output);
        Continued = new(output, RunFile.Trace);
    }

    /// <inheritdoc cref="RecordFile.CarriesOn"/>
    public bool CarriesOn
    {
        get => Continued.IsWanted;
        init => Continued.IsWanted = value;
    }

    internal ContinuedFile Continued { get; }

    internal override bool NeedsDecisions => true;

    /// <summary>Runs a trace again without drawing anything, and checks every event against it.</summary>
    /// <param name="path">The trace.</param>
    /// <param name="until">A date at which to stop, before its events; by default the end.</param>
    /// <param name="network">The same model again, if it has user functions. They are not called.</param>
    /// <param name="tracker">A tracker to follow the replay.</param>
    /// <param name="recorders">
    /// What else is to follow it. Without a list, the records are kept; with one, they are if the first run kept them.
    /// </param>
    /// <exception cref="InputException">The file is truncated, altered, too new or not a trace.</exception>
    /// <exception cref="SimulationException">
    /// The run diverges from the trace. The message names the first event that does.
    /// </exception>
    public static Simulation Replay(
        string path,
        double? until = null,
        Network? network = null,
        Tracker? tracker = null,
        IEnumerable<Recorder>? recorders = null
    )
    {
        using var trace = new TraceReader(path, network, tracker);
        var options = trace.Start.Options with { KeepRecords = trace.Start.Options.KeepRecords || recorders is null };
        var run = new Simulation(trace.Start with { Options = options }, recorders ?? []);
        trace.Play(run, until);
        return run;
    }

    /// <summary>Ends the trace at the run's clock, and puts the file in place.</summary>
    public void Finish()
    {
        var run = Conclude();
        Continued.BeginEnding(Flush());
        Frames.WriteEnd(file.Body, run.State.Time, run.Loop.StopReason);
        file.Commit();
        Continued.DropEarlierPart();
    }

    /// <summary>Closes the file, and removes it unless it was finished or a snapshot needs it.</summary>
    public void Dispose()
    {
        IsClosed = true;
        file.Dispose();
    }

    internal override void Attach(Simulation run)
    {
        base.Attach(run);
        models = new(run.State.Network);
        var progress = Continued.TakeUp(run, file.Body.BaseStream, HasSameOptions, BeginsEarlier);
        if (progress is not null)
        {
            digest = BitConverter.ToUInt64(progress);
            return;
        }

        file.Begin(Envelope.Trace);
        StoredRun.Write(file.Archive, run.SoFar);
    }

    internal override FileMark? Mark() => Continued.Mark(Flush);

    internal override void See(Journal journal)
    {
        digest = Frames.Digest(digest, journal);
        Frames.Write(file, journal, digest, models!);
    }

    /// <summary>
    /// The numbers that a trace gives to functions are not kept, so one with any cannot be carried on.
    /// </summary>
    private byte[]? Flush()
    {
        file.Body.Flush();
        return models!.HasFunctions ? null : [.. BitConverter.GetBytes(digest), .. StartingOptions()];
    }

    /// <summary>What a replay takes from the start of the trace, and no frame can change.</summary>
    private byte[] StartingOptions() =>
        Archive.Written(archive =>
        {
            StoredOptions.Store(archive, Simulation.Options with { Source = RandomSource.Keyed(0) });
            archive.Text(Simulation.Options.Tracker?.Name);
        });

    private bool HasSameOptions(byte[] progress) => progress.Skip(sizeof(ulong)).SequenceEqual(StartingOptions());

    private bool BeginsEarlier()
    {
        try
        {
            using var earlier = new TraceReader(path, Simulation.State.Network, tracker: null);
            return earlier.Start.Events.All < Simulation.Loop.Counts.All;
        }
        catch (InputException)
        {
            return false;
        }
    }
}
