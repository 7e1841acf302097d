namespace PureQueue;

/// <summary>A figure of the user's own.</summary>
internal sealed record Measure(string Name, Func<Simulation, double?> Of);

/// <summary>One replication to run. Its options' source says which it is.</summary>
internal sealed record ReplicationJob(Network Network, Stop Stop, SimulationOptions Options, FigureLayout Layout)
{
    public Seq<Measure> Measures { get; init; }

    /// <summary>What stands before a message about it, to tell its scenario.</summary>
    public string Label { get; init; } = "";

    /// <summary>The user's code that keeps it from being sent elsewhere as data, or null if it has none.</summary>
    public string? CodeHeld()
    {
        if (ModelWriter.Write(Network).HasFunction)
            return "the model has a user's function or a MathNet distribution";
        if (Stop.Predicates.Count > 0)
            return "the stop is a predicate";
        if (Options.Tracker is { } tracker && !Tracker.Named.Contains(tracker))
            return "the tracker is not one of the five named ones";
        return Measures.Count > 0 ? "the experiment has measures of its own" : null;
    }

    /// <summary>
    /// A job from <see cref="ToBytes"/>. The caller parses the model, and so can keep it for the next job.
    /// </summary>
    public static ReplicationJob FromBytes(byte[] bytes, Func<string, Network> parse)
    {
        var archive = Archive.Reading(bytes);
        var network = parse(archive.Text(null));
        var stop = Store(archive, Stop.AtDeadlock);
        var options = Store(archive, new SimulationOptions());
        return new(network, stop, options, FigureLayout.Of(network, measures: [], options, stop));
    }

    /// <summary>The job as data, with its model's JSON.</summary>
    public byte[] ToBytes(string model) =>
        Archive.Written(archive =>
        {
            archive.Text(model);
            Store(archive, Stop);
            Store(archive, Options);
        });

    public Replication Run(CancellationToken cancellation)
    {
        var course = new CourseRecorder(isFine: Options.Source.Replication < Replication.Charted);
        var run = new Simulation(Network, Options with { KeepRecords = Measures.Count > 0 }, course);
        if (run.Run(Stop, progress: null, cancellation) == StopReason.Interrupted)
            throw new OperationCanceledException(cancellation);
        return course.Close(run.Summary, Layout, Measures.Select(measure => measure.Of(run)));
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
