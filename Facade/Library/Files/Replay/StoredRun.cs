using System.Runtime.InteropServices;

namespace PureQueue;

/// <summary>A run as a snapshot holds it and a trace starts with it: options, model, log, state, statistics and tracking.</summary>
internal sealed record StoredRun(SimulationOptions Options, Core Core, Statistics Statistics, Tracking? Tracking)
{
    public static void Write(BinaryWriter writer, Simulation run)
    {
        var archive = new Archive(writer);
        Store(archive, run.Options with { WarmUp = run.Statistics.WarmUp });
        archive.Text(run.Options.Tracker?.Name);
        WriteModel(archive, run.Core.Plan.Network);
        archive.List([.. StateWriter.Words(run.Core)], archive.Word);
        run.Statistics.Store(archive);
        run.Tracking?.Store(archive);
    }

    /// <summary>Reads a run. A model with functions, and a tracker that is code, must be handed in again.</summary>
    public static StoredRun Read(
        Archive archive,
        string path,
        Network? network,
        Tracker? tracker,
        int? maxPresent = null
    )
    {
        var options = Store(archive, new SimulationOptions());
        var name = archive.Text(null);
        var stored = Tracker.Named.Prepend(tracker).FirstOrDefault(each => each?.Name == name);
        options = options with { Tracker = stored, MaxPresent = maxPresent ?? options.MaxPresent };
        var plan = new Plan(ReadModel(archive, path, network), options.Source, options.Log, options.MaxPresent);
        var core = StateReader.Read(archive.List<long>([], archive.Word), plan);
        var (statistics, tracking) = (
            new Statistics(core, options.WarmUp, options.TargetWait),
            name.Length == 0 ? null : new Tracking(stored!, 0, options.KeepHistory)
        );
        statistics.Store(archive);
        tracking?.Store(archive);

        // A stored tracker that is code goes on only if it is handed in again. Another than the stored one starts here.
        return stored is not null && (tracker ?? stored) == stored
            ? new(options, core, statistics, tracking)
            : new(options with { Tracker = tracker }, core, statistics, null);
    }

    public static void WriteModel(Archive archive, Network network)
    {
        var (json, hasFunction) = ModelWriter.Write(network);

        // A model built in code can exceed the limits of a file, which is better learnt now than on loading.
        if (!hasFunction)
            ModelFile.Parse(json);
        archive.Flag(hasFunction);
        archive.Text(json);
    }

    public static Network ReadModel(Archive archive, string path, Network? given)
    {
        var (hasFunction, json) = (archive.Flag(false), archive.Text(null));
        if (!hasFunction)
            return ModelFile.Parse(json);
        return given is not null && ModelWriter.Write(given).Json == json
            ? given
            : throw new InputException(
                given is null
                    ? "holds a model with user functions, which no file can store; load it from the library, and hand the model in again"
                    : "was saved with another model than the one handed in",
                path
            );
    }

    /// <summary>This run with another warm-up, which is only possible before either has passed.</summary>
    public StoredRun WithWarmUp(double? warmUp)
    {
        if (warmUp is not { } date || date == Options.WarmUp)
            return this;
        if (Math.Min(date, Options.WarmUp) < Core.Time)
            throw new InputException(
                Invariant(
                    $"the stored statistics count from the warm-up {Options.WarmUp}, which cannot change at time {Core.Time}; leave --warm-up out"
                )
            );
        Statistics.WarmUp = date;
        Tracking?.From = date;
        return this with { Options = Options with { WarmUp = date } };
    }

    public Simulation Resume(IEnumerable<Recorder>? recorders) =>
        new(Core, Options, Statistics, Tracking, recorders ?? []);

    private static SimulationOptions Store(Archive archive, SimulationOptions options)
    {
        var (isCiw, seed, replication) = (
            archive.Flag(options.Source.IsCiw),
            archive.Word(options.Source.Seed),
            archive.Word(options.Source.Replication)
        );
        return options with
        {
            Source = isCiw ? RandomSource.Ciw(seed) : RandomSource.Keyed(seed, replication),
            WarmUp = archive.Number(options.WarmUp),
            TargetWait = archive.OptionalTime(options.TargetWait),
            KeepRecords = archive.Flag(options.KeepRecords),
            KeepHistory = archive.Flag(options.KeepHistory),
            MaxPresent = (int)archive.Count(options.MaxPresent, int.MaxValue),
            Log = archive.Flag(options.Log is not null) ? Store(archive, options.Log) : null,
        };
    }

    private static ArrivalLog Store(Archive archive, ArrivalLog? log)
    {
        Seq<T> List<T>(Seq<T>? items, Func<T, T> store) =>
            new(
                ImmutableCollectionsMarshal.AsImmutableArray(
                    archive.List(ImmutableCollectionsMarshal.AsArray((items ?? default).Items)!, store)
                )
            );

        var (nodes, classes) = (List(log?.NodeNames, archive.Text), List(log?.ClassNames, archive.Text));
        var steps = List(log?.Steps, step =>
            new(
                archive.Number(step.Service),
                (int)archive.Count(step.Node, nodes.Count - 1),
                (LogSequel)archive.Count((int)step.Then, 2)
            )
        );
        var entries = List(log?.Entries, entry =>
            new(
                archive.Number(entry.Date),
                (int)archive.Count(entry.Class, classes.Count - 1),
                (int)archive.Count(entry.FirstStep, steps.Count - 1)
            )
        );
        Archive.Expect(steps is [] or [.., { Then: not LogSequel.NextStep }] && entries.All(entry => entry.Date >= 0));
        return log ?? new(nodes, classes, entries, steps);
    }
}
