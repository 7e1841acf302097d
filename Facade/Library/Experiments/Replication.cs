namespace PureQueue;

/// <summary>What one replication measured.</summary>
/// <param name="Values">Its figures in the order of the <see cref="FigureLayout"/>; NaN where undefined.</param>
/// <param name="Quarters">Each node's mean number waiting in the four quarters of the run.</param>
/// <param name="Course">How it went over time. Only the pilots and the first few replications have one.</param>
internal sealed record Replication(double[] Values, double[][] Quarters, Course? Course)
{
    /// <summary>The replications whose course is kept, for a report's charts.</summary>
    public const int Charted = 20;

    /// <summary>What each value was taken over, such as the customers served; 1 for a count.</summary>
    public double[] Weights { get; init; } = [];

    /// <summary>The histograms behind its quantiles, packed, since an experiment keeps those of every run.</summary>
    public byte[][] Spreads { get; init; } = [];

    /// <summary>The time that its time averages cover.</summary>
    public double Span { get; init; }

    /// <summary>
    /// The shares of that time in each state of a tracker, and at each occupancy. One that is absent is 0.
    /// </summary>
    public Dictionary<FigureKey, double> Shares { get; init; } = [];

    public string[] Warnings { get; init; } = [];

    public static Replication Read(Archive archive) => new Replication([], [], null).Store(archive);

    public static Replication FromBytes(byte[] bytes) => Read(Archive.Reading(bytes));

    public static byte[] Pack(Histogram histogram) => Archive.Written(archive => histogram.Store(archive));

    public double ShareOf(FigureKey key) => Span > 0 ? Shares.GetValueOrDefault(key) : double.NaN;

    public Histogram Spread(int position)
    {
        var histogram = default(Histogram);
        histogram.Store(Archive.Reading(Spreads[position]));
        return histogram;
    }

    public byte[] ToBytes() => Archive.Written(archive => Store(archive));

    public Replication Store(Archive archive)
    {
        double[] Numbers(double[]? numbers) => archive.List(numbers ?? [], archive.Number);
        double[][] Rows(double[][]? rows) => archive.List(rows ?? [], Numbers);
        string? Name(string? name) => archive.Text(name) is { Length: > 0 } text ? text : null;
        Course StoreCourse() =>
            new(
                archive.Number(Course?.Start ?? 0),
                archive.Number(Course?.End ?? 0),
                Numbers(Course?.Population),
                Rows(Course?.Waiting),
                Rows(Course?.Utilisation),
                Rows(Course?.WaitQuantiles)
            );

        var first = new Replication(
            Numbers(Values),
            Rows(Quarters),
            archive.Flag(Course is not null) ? StoreCourse() : null
        );
        if (archive.Version == 1)
            return first;
        var shares = new Dictionary<FigureKey, double>(Shares);
        archive.Map(shares, key => new(Name(key.Node), Name(key.Class), archive.Text(key.Figure)), archive.Number);
        return first with
        {
            Shares = shares,
            Weights = Numbers(Weights),
            Spreads = archive.List(Spreads, archive.Bytes),
            Span = archive.Number(Span),
            Warnings = archive.List(Warnings, archive.Text),
        };
    }
}
