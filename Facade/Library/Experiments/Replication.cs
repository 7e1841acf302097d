namespace PureQueue;

/// <summary>What one replication measured.</summary>
/// <param name="Values">Its figures in the order of the <see cref="FigureLayout"/>; NaN where undefined.</param>
/// <param name="Quarters">Each node's mean number waiting in the four quarters of the run.</param>
/// <param name="Course">How it went over time. Only the pilots and the first few replications have one.</param>
internal sealed record Replication(double[] Values, double[][] Quarters, Course? Course)
{
    /// <summary>The replications whose course is kept, for a report's charts.</summary>
    public const int Charted = 20;

    public static Replication Read(Archive archive) => new Replication([], [], null).Store(archive);

    public static Replication FromBytes(byte[] bytes) => Read(Archive.Reading(bytes));

    public byte[] ToBytes() => Archive.Written(archive => Store(archive));

    public Replication Store(Archive archive)
    {
        double[] Numbers(double[]? numbers) => archive.List(numbers ?? [], archive.Number);
        double[][] Rows(double[][]? rows) => archive.List(rows ?? [], Numbers);
        Course StoreCourse() =>
            new(
                archive.Number(Course?.Start ?? 0),
                archive.Number(Course?.End ?? 0),
                Numbers(Course?.Population),
                Rows(Course?.Waiting),
                Rows(Course?.Utilisation),
                Rows(Course?.WaitQuantiles)
            );

        return new(Numbers(Values), Rows(Quarters), archive.Flag(Course is not null) ? StoreCourse() : null);
    }
}
