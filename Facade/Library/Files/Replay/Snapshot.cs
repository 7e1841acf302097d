namespace PureQueue;

/// <summary>
/// A run saved to a file: its model, its state and its statistics so far. Resumed, it equals an unbroken run exactly.
/// </summary>
public static class Snapshot
{
    /// <summary>Saves a run. The file appears whole or not at all. Records kept in memory are not saved.</summary>
    /// <exception cref="InputException">The path cannot be written.</exception>
    public static void Save(Simulation simulation, string path)
    {
        ArgumentNullException.ThrowIfNull(simulation);
        using var file = new OutputFile(path);
        Save(simulation, file);
    }

    /// <summary>
    /// Loads a run, which goes on where it was saved. Its records are those that follow, and its summary covers the
    /// whole run. A <see cref="RecordFile"/> or <see cref="TraceFile"/> with the name of the saved run's carries that
    /// file on.
    /// </summary>
    /// <param name="path">The snapshot.</param>
    /// <param name="network">
    /// The same model again, if it has user functions. To go on under another, call
    /// <see cref="Simulation.ChangeNetwork"/> afterwards.
    /// </param>
    /// <param name="tracker">
    /// The same tracker again, if it is not one of the five named ones. Any other starts from here.
    /// </param>
    /// <param name="recorders">What is to follow the run from here.</param>
    /// <exception cref="InputException">
    /// The file is truncated, altered, too new or not a snapshot; or a recorder would replace what the run wrote
    /// before.
    /// </exception>
    public static Simulation Load(
        string path,
        Network? network = null,
        Tracker? tracker = null,
        IEnumerable<Recorder>? recorders = null
    ) => new(Read(path, network, tracker), recorders ?? []);

    internal static void Save(Simulation simulation, OutputFile file)
    {
        var marks = simulation.MarkFiles();
        using var envelope = new EnvelopeWriter(file);
        envelope.Begin(Envelope.Snapshot);
        StoredRun.Write(envelope.Archive, simulation.SoFar);
        if (marks.Length > 0)
            StoreMarks(envelope.Archive, marks);
        envelope.Commit();
    }

    internal static RunSoFar Read(string path, Network? network, Tracker? tracker, int? maxPresent = null)
    {
        using var file = Envelope.Snapshot.Open(path);
        return file.Parse(() =>
        {
            var run = StoredRun.Read(file, network, tracker, maxPresent);
            var marks = file.Position < file.End && file.Archive.Version > 1 ? StoreMarks(file.Archive, []) : [];
            Archive.Expect(file.Position == file.End);
            return run with { SavedFiles = marks };
        });
    }

    private static FileMark[] StoreMarks(Archive archive, FileMark[] marks) =>
        archive.List(marks, mark => FileMark.Store(archive, mark));
}
