namespace PureQueue;

/// <summary>
/// Streams a run's records to a file: Parquet if the name ends in <c>.parquet</c>, and otherwise CSV. The file appears
/// on <see cref="Finish"/>; disposing without that leaves nothing behind.
/// </summary>
public sealed class RecordFile : Recorder, IDisposable
{
    /// <summary>Ciw's number for the exit, where nodes count from 1.</summary>
    internal const int ExitNumber = -1;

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

    private readonly AtomicFile file;
    private readonly IRowWriter writer;

    /// <summary>Starts a file, to be given to a <see cref="PureQueue.Simulation"/>.</summary>
    /// <exception cref="InputException">The path cannot be written.</exception>
    public RecordFile(string path)
    {
        file = new(path);
        writer = Typed.Same(Path.GetExtension(path), ".parquet")
            ? ParquetRows.Create(file.Stream)
            : new CsvRows(file.Stream);
    }

    internal override bool SeesEachEvent => false;

    /// <summary>
    /// Puts the file in place, with an incomplete record for each customer still present if that is asked for.
    /// </summary>
    public void Finish(bool withUnfinished = false)
    {
        var state = Conclude().State;
        foreach (var row in withUnfinished ? RecordRow.Unfinished(state) : [])
            writer.Write(state.Plan, row);
        writer.Finish(state.Plan);
        file.Commit(durable: false);
    }

    /// <summary>Closes the file, and removes it unless it was finished.</summary>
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

    internal override void See(Journal journal)
    {
        foreach (ref readonly var note in journal.Notes)
        {
            if (note.IsRecord)
                writer.Write(journal.Plan, new(journal.Plan, note));
        }
    }
}

internal interface IRowWriter
{
    void Write(Plan plan, in RecordRow row);

    void Finish(Plan plan);
}
