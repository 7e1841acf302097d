namespace PureQueue;

/// <summary>A figure of the user's own.</summary>
internal sealed record Measure(string Name, Func<Simulation, double?> Of);

/// <summary>All that the replications of one scenario have in common, made ready once.</summary>
internal sealed class ScenarioSetup
{
    private readonly Network network;
    private readonly Stop stop;
    private readonly SimulationOptions options;
    private readonly Engine engine;
    private readonly Seq<Measure> measures;

    // The figures that a search needs, or none for all.
    private readonly Seq<string> only;
    private readonly CompiledModel model;

    /// <exception cref="InputException">The network has errors, or the options contradict each other.</exception>
    public ScenarioSetup(
        Network network,
        Stop stop,
        SimulationOptions options,
        Engine engine,
        Seq<Measure> measures,
        Seq<string> only = default
    )
    {
        this.only = only;
        this.network = network;
        this.stop = stop;
        this.options = options with { KeepRecords = measures.Count > 0 };
        this.engine = engine;
        this.measures = measures;
        Layout = FigureLayout.Of(network, measures.Select(measure => measure.Name), options, stop, only);
        model = new(network, stop, options, engine);
    }

    public FigureLayout Layout { get; }

    public static ScenarioSetup FromBytes(byte[] bytes)
    {
        var archive = Archive.Reading(bytes);
        var network = ModelFile.Parse(archive.Text(null));
        var stop = Store(archive, Stop.AtDeadlock);
        var options = Store(archive, new SimulationOptions());
        var engine = (Engine)archive.Count(0, (int)Engine.Kernel);
        return new(network, stop, options, engine, measures: default, archive.List<string>([], archive.Text).ToSeq());
    }

    /// <summary>The user's code that keeps it from being sent elsewhere as data, or null if it has none.</summary>
    public string? CodeHeld()
    {
        if (ModelWriter.Write(network).HasFunction)
            return "the model has a user's function or a MathNet distribution";
        if (stop.Predicates.Count > 0)
            return "the stop is a predicate";
        if (options.Tracker is { } tracker && !Tracker.Named.Contains(tracker))
            return "the tracker is not one of the five named ones";
        return measures.Count > 0 ? "the experiment has measures of its own" : null;
    }

    public byte[] ToBytes() =>
        Archive.Written(archive =>
        {
            archive.Text(ModelFile.ToJson(network));
            Store(archive, stop);
            Store(archive, options);
            archive.Count((int)engine);
            archive.List([.. only], archive.Text);
        });

    public Replication Run(RandomSource source, double warmUp, CancellationToken cancellation)
    {
        var course = only.Count > 0 ? null : new CourseRecorder(isFine: source.Replication < Replication.Charted);
        var run = model.Start(options with { Source = source, WarmUp = warmUp }, course);
        if (run.Run(stop, progress: null, cancellation) == StopReason.Interrupted)
            throw new OperationCanceledException(cancellation);
        var measured = measures.Select(measure => measure.Of(run));
        return course?.Close(run.Summary, Layout, measured)
            ?? Layout.Read(run.Summary, measured, quarters: [], course: null);
    }

    private static SimulationOptions Store(Archive archive, SimulationOptions options)
    {
        var tracker = archive.Text(options.Tracker?.Name);
        return StoredOptions.Store(archive, options) with
        {
            Tracker = Tracker.Named.FirstOrDefault(each => each.Name == tracker),
        };
    }

    private static Stop Store(Archive archive, Stop stop)
    {
        var time = archive.Number(stop.Time);
        if (archive.Flag(stop.Drains))
            return Stop.AfterDraining(time);

        var counts = archive.List([.. stop.Counts], limit =>
            new((Counting)archive.Count((int)limit.Counting), archive.Word(limit.Count))
        );
        Stop?[] parts =
        [
            double.IsInfinity(time) ? null : Stop.AtTime(time),
            .. counts.Select(limit => Stop.AfterCustomers(limit.Count, limit.Counting)),
            archive.Flag(stop.OnDeadlock) ? Stop.AtDeadlock : null,
            archive.Flag(stop.OnExhaustion) ? Stop.WhenExhausted : null,
        ];
        return parts.OfType<Stop>().Aggregate((a, b) => a.Or(b));
    }
}
