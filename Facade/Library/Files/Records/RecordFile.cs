namespace PureQueue;

/// <summary>
/// Streams a run's records to a file: CSV, unless the name ends in <c>.gz</c>, <c>.parquet</c> or <c>.xlsx</c>. The
/// file appears on <see cref="Finish"/>; disposing without that leaves nothing behind, unless it
/// <see cref="CarriesOn"/>.
/// </summary>
public sealed class RecordFile : Recorder, IDisposable
{
    /// <summary>Ciw's number for the exit, where nodes count from 1.</summary>
    internal const int ExitNumber = -1;

    private const int LettersInHead = 1 << 16;

    private static readonly ImmutableArray<string> UsualColumns =
    [
        "id_number",
        "customer_class",
        "original_customer_class",
        "node",
        "arrival_date",
        "waiting_time",
        "service_start_date",
        "service_time",
        "service_end_date",
        "time_blocked",
        "exit_date",
        "destination",
        "queue_size_at_arrival",
        "queue_size_at_departure",
        "server_id",
        "record_type",
        "node_name",
        "destination_name",
    ];

    /// <summary>Ciw's words for each <see cref="RecordType"/>.</summary>
    internal static readonly ImmutableArray<string> Types =
    [
        "service",
        "interrupted service",
        "renege",
        "baulk",
        "rejection",
        "incomplete",
    ];

    private readonly OutputFile file;
    private readonly IRowWriter writer;

    /// <summary>Starts a file, to be given to a <see cref="PureQueue.Simulation"/>.</summary>
    /// <exception cref="InputException">The path cannot be written.</exception>
    public RecordFile(string path)
        : this(new OutputFile(path)) { }

    internal RecordFile(OutputFile file)
    {
        this.file = file;
        Continued = new(file, RunFile.Records);
        writer = TableSink.FormatOf(file.Name) switch
        {
            TableFormat.Csv => new CsvRows(file.Stream),
            TableFormat.PackedCsv => new CsvRows(new GzipBlocks(file.Stream)),
            _ => new TypedRows(file),
        };
    }

    /// <summary>
    /// Whether a <see cref="Snapshot"/> of the run keeps the file so far, even through a kill, and a run that is loaded
    /// from one adds to it. An earlier part that cannot be added to is then refused, and never replaced.
    /// </summary>
    public bool CarriesOn
    {
        get => Continued.IsWanted;
        init => Continued.IsWanted = value;
    }

    internal ContinuedFile Continued { get; }

    internal override bool SeesEachEvent => false;

    /// <summary>
    /// Puts the file in place, with an incomplete record for each customer still present if that is asked for.
    /// </summary>
    public void Finish(bool withUnfinished = false)
    {
        var state = Conclude().State;
        Continued.BeginEnding(writer.Flush());
        foreach (var row in withUnfinished ? RecordRow.Unfinished(state) : [])
            writer.Write(state.Plan, row);
        writer.Finish(state.Plan);
        file.Commit(durable: false);
        Continued.DropEarlierPart();
    }

    /// <summary>Closes the file, and removes it unless it was finished or a snapshot needs it.</summary>
    public void Dispose()
    {
        IsClosed = true;
        file.Dispose();
    }

    /// <summary>The columns for a model. They are fixed when the first record is written.</summary>
    internal static ImmutableArray<string> ColumnsOf(Plan plan) =>
        [
            .. UsualColumns,
            .. plan.HasPools ? ["pools"] : Array.Empty<string>(),
            .. plan.Flows.HasForks ? ["part"] : Array.Empty<string>(),
        ];

    internal static string PoolsOf(Plan plan, in RecordRow row) =>
        string.Join(';', row.Taken.Select(units => plan.Pools[units.Pool].Name));

    internal override void Attach(Simulation run)
    {
        base.Attach(run);
        var csv = writer as CsvRows;
        var progress = Continued.TakeUp(run, file.Stream, _ => csv is not null, () => FirstExit() < run.State.Time);
        if (progress is not null)
            csv!.TakeUp(progress);
    }

    internal override FileMark? Mark() => Continued.Mark(writer.Flush);

    internal override void See(Journal journal)
    {
        foreach (ref readonly var note in journal.Notes)
        {
            if (note.IsRecord)
                writer.Write(journal.Plan, new(journal.Plan, note));
        }
    }

    /// <summary>When the first record in the file that this would replace was written; null if it has none.</summary>
    private double? FirstExit()
    {
        try
        {
            using var text = LogText.Open(file.Name, new(), new(file.Name, false), CancellationToken.None);
            var header = LogHeader.Find(text.Head(LettersInHead), text.FirstLine, new());
            var column = Array.IndexOf(header.Names, "exit_date");
            return Typed.Number(header.Sample.FirstOrDefault()?.ElementAtOrDefault(column));
        }
        catch (InputException)
        {
            return null;
        }
    }
}

internal interface IRowWriter
{
    void Write(Plan plan, in RecordRow row);

    /// <summary>Writes out what it can, and gives what it needs to go on later; null if it cannot.</summary>
    byte[]? Flush();

    void Finish(Plan plan);
}
