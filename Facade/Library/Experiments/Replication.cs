namespace PureQueue;

/// <summary>What one replication measured.</summary>
/// <param name="Values">Its figures in the order of the <see cref="FigureLayout"/>; NaN where undefined.</param>
/// <param name="Quarters">Each node's mean number waiting in the four quarters of the run.</param>
/// <param name="Course">How it went over time. Only the pilots and the first few replications have one.</param>
internal sealed record Replication(double[] Values, double[][] Quarters, Course? Course)
{
    /// <summary>The replications whose course is kept, for a report's charts.</summary>
    public const int Charted = 20;

    public static Replication FromBytes(byte[] bytes) =>
        new Replication([], [], null).Store(new(new BinaryReader(new MemoryStream(bytes)), bytes.Length));

    public byte[] ToBytes()
    {
        using var stream = new MemoryStream();
        Store(new(new BinaryWriter(stream)));
        return stream.ToArray();
    }

    public Replication Store(Archive archive)
    {
        double[] Numbers(double[]? numbers) => archive.List(numbers ?? [], archive.Number);
        double[][] Rows(double[][]? rows) => archive.List(rows ?? [], Numbers);
        return new(
            Numbers(Values),
            Rows(Quarters),
            !archive.Flag(Course is not null)
                ? null
                : new(
                    archive.Number(Course?.Start ?? 0),
                    archive.Number(Course?.End ?? 0),
                    Numbers(Course?.Population),
                    Rows(Course?.Waiting),
                    Rows(Course?.Utilisation),
                    Rows(Course?.WaitQuantiles)
                )
        );
    }
}

/// <summary>One replication to run. Pilots have negative numbers, so that they share no draws with the rest.</summary>
internal sealed record Job(
    Network Network,
    Stop Stop,
    long Seed,
    int Number,
    double WarmUp,
    double? TargetWait,
    int MaxPresent,
    Seq<(string Name, Func<Simulation, double?> Of)> Measures
)
{
    public Replication Run(CancellationToken cancellation)
    {
        var course = new CourseRecorder(isFine: Number < Replication.Charted);
        var options = new SimulationOptions
        {
            Source = RandomSource.Keyed(Seed, Number),
            WarmUp = WarmUp,
            TargetWait = TargetWait,
            MaxPresent = MaxPresent,
            KeepRecords = Measures.Count > 0,
        };
        var run = new Simulation(Network, options, course);
        if (run.Run(Stop, null, cancellation) == StopReason.Interrupted)
            throw new OperationCanceledException(cancellation);
        return course.Close(run.Summary, Measures.Select(measure => measure.Of(run)));
    }
}
