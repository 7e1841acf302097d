namespace PureQueue;

/// <summary>A figure of the user's own.</summary>
internal sealed record Measure(string Name, Func<Simulation, double?> Of);

/// <summary>One replication to run.</summary>
internal sealed record ReplicationJob(Network Network, Stop Stop, long Seed, int Number)
{
    public double WarmUp { get; init; }

    public double? TargetWait { get; init; }

    public int MaxPresent { get; init; } = Plan.DefaultMaxPresent;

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
        return Measures.Count > 0 ? "the experiment has measures of its own" : null;
    }

    /// <summary>
    /// A job from <see cref="ToBytes"/>. The caller parses the model, and so can keep it for the next job.
    /// </summary>
    public static ReplicationJob FromBytes(byte[] bytes, Func<string, Network> parse)
    {
        var archive = Archive.Reading(bytes);
        return new ReplicationJob(parse(archive.Text(null)), Stop.AtDeadlock, 0, 0).Store(archive);
    }

    /// <summary>The job as data, with its model's JSON.</summary>
    public byte[] ToBytes(string model) =>
        Archive.Written(archive =>
        {
            archive.Text(model);
            Store(archive);
        });

    public Replication Run(CancellationToken cancellation)
    {
        var options = new SimulationOptions
        {
            Source = RandomSource.Keyed(Seed, Number),
            WarmUp = WarmUp,
            TargetWait = TargetWait,
            MaxPresent = MaxPresent,
            KeepRecords = Measures.Count > 0,
        };
        var course = new CourseRecorder(isFine: Number < Replication.Charted);
        var run = new Simulation(Network, options, course);
        if (run.Run(Stop, progress: null, cancellation) == StopReason.Interrupted)
            throw new OperationCanceledException(cancellation);
        return course.Close(run.Summary, Measures.Select(measure => measure.Of(run)));
    }

    private static Stop Store(Archive archive, Stop stop)
    {
        var time = archive.Number(stop.Time);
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

    private ReplicationJob Store(Archive archive) =>
        this with
        {
            Stop = Store(archive, Stop),
            Seed = archive.Word(Seed),
            Number = (int)archive.Word(Number),
            WarmUp = archive.Number(WarmUp),
            TargetWait = archive.OptionalTime(TargetWait),
            MaxPresent = (int)archive.Count(MaxPresent, int.MaxValue),
        };
}
