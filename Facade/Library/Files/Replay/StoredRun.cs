using System.Runtime.InteropServices;

namespace PureQueue;

/// <summary>
/// A run as a snapshot holds it and a trace starts with it: options, model, log, state, statistics and tracking.
/// </summary>
internal static class StoredRun
{
    public static void Write(Archive archive, RunSoFar run)
    {
        Store(archive, run.Options with { Source = run.State.Source });
        archive.Text(run.Options.Tracker?.Name);
        StoredModel.Write(archive, run.State.Network);
        archive.List([.. StateWriter.Words(run.State)], archive.Word);
        Store(archive, run.Events);
        run.Statistics.Store(archive);
        run.Tracking?.Store(archive);
    }

    /// <summary>Reads a run. A model with functions, and a tracker that is code, must be handed in again.</summary>
    public static RunSoFar Read(EnvelopeReader file, Network? network, Tracker? tracker, int? maxPresent = null)
    {
        var archive = file.Archive;
        var options = Store(archive, new SimulationOptions());
        var trackerName = archive.Text(null);
        var storedTracker = Tracker.Named.Prepend(tracker).FirstOrDefault(each => each?.Name == trackerName);
        options = options with { Tracker = tracker ?? storedTracker, MaxPresent = maxPresent ?? options.MaxPresent };

        var plan = new Plan(StoredModel.Read(file, network), options.Source, options.Log, options.MaxPresent);
        var run = RunSoFar.From(StateReader.Read(archive.List<long>([], archive.Word), plan), options);
        var events = Store(archive, default(EventCounts));
        run.Statistics.Store(archive);

        // What a tracker saw is read in any case, but goes on only with that same tracker.
        var tracking = trackerName.Length == 0 ? null : new Tracking(storedTracker!, 0, options.KeepHistory);
        tracking?.Store(archive);
        var trackerGoesOn = storedTracker is not null && options.Tracker == storedTracker;
        return run with { Events = events, Tracking = trackerGoesOn ? tracking : null };
    }

    private static EventCounts Store(Archive archive, EventCounts events) =>
        new(archive.Count(events.All), archive.Count(events.Tied), archive.Count(events.SinceClockMoved));

    private static SimulationOptions Store(Archive archive, SimulationOptions options) =>
        StoredOptions.Store(archive, options) with
        {
            Log = archive.Flag(options.Log is not null) ? Store(archive, options.Log) : null,
        };

    private static ArrivalLog Store(Archive archive, ArrivalLog? log)
    {
        var nodes = Store(archive, log?.NodeNames, archive.Text);
        var classes = Store(archive, log?.ClassNames, archive.Text);

        LogStep StoreStep(LogStep step) =>
            new(
                archive.Number(step.Service),
                archive.Index(step.Node, nodes.Count),
                (LogSequel)archive.Count((int)step.Then, (int)LogSequel.Model)
            );

        var steps = Store(archive, log?.Steps, StoreStep);

        LogEntry StoreEntry(LogEntry entry) =>
            new(
                archive.Number(entry.Date),
                archive.Index(entry.Class, classes.Count),
                archive.Index(entry.FirstStep, steps.Count)
            );

        var entries = Store(archive, log?.Entries, StoreEntry);
        Archive.Expect(steps is [] or [.., { Then: not LogSequel.NextStep }]);
        Archive.Expect(entries.All(entry => entry.Date >= 0));
        LogAttribute StoreAttribute(LogAttribute? attribute) =>
            new(archive.Text(attribute?.Name), Store(archive, attribute?.Values, archive.Number));
        var attributes = archive.Version > 1 ? Store(archive, log?.Attributes, StoreAttribute) : default;
        return log ?? new(nodes, classes, entries, steps) { Attributes = attributes };
    }

    // A log may have millions of rows, so its lists are not copied.
    private static Seq<T> Store<T>(Archive archive, Seq<T>? items, Func<T, T> store)
    {
        var array = ImmutableCollectionsMarshal.AsArray((items ?? default).Items)!;
        return new(ImmutableCollectionsMarshal.AsImmutableArray(archive.List(array, store)));
    }
}
