namespace PureQueue;

/// <summary>Writes records in a format whose cells have types, and which cannot be added to later.</summary>
internal sealed class TypedRows(OutputFile file) : IRowWriter
{
    private TableSink? sink;
    private bool hasPools;
    private bool hasParts;

    public void Write(Plan plan, in RecordRow row)
    {
        var table = SinkFor(plan);
        Cell[] cells =
        [
            row.Id,
            plan.Classes[row.Class].Name,
            plan.Classes[row.OriginalClass].Name,
            Count(row.Node + 1),
            row.ArrivalDate,
            row.WaitingTime,
            row.ServiceStartDate,
            row.ServiceTime,
            row.ServiceEndDate,
            row.TimeBlocked,
            row.ExitDate,
            row.Destination == Plan.Exit ? RecordFile.ExitNumber : Count(row.Destination + 1),
            Count(row.QueueSizeAtArrival),
            Count(row.QueueSizeAtDeparture),
            Count(row.Server),
            RecordFile.Types[(int)row.Type],
            plan.NameOf(row.Node),
            row.Destination == Note.Nowhere ? null : plan.NameOf(row.Destination),
        ];
        if (hasPools)
            cells = [.. cells, row.Taken.Count == 0 ? null : RecordFile.PoolsOf(plan, row)];
        if (hasParts)
            cells = [.. cells, row.PartLabel];
        table.Write(cells);
    }

    public byte[]? Flush() => null;

    public void Finish(Plan plan) => SinkFor(plan).Finish();

    /// <summary>A negative count stands for none.</summary>
    private static Cell Count(long count) => count < 0 ? Cell.Empty : count;

    private static CellKind KindOf(string column)
    {
        bool Has(string word) => column.Split('_').Contains(word);
        if (Has("date") || Has("time"))
            return CellKind.Number;
        return Has("id") || Has("size") || column is "node" or "destination" ? CellKind.Whole : CellKind.Text;
    }

    private TableSink SinkFor(Plan plan)
    {
        if (sink is not null)
            return sink;
        hasPools = plan.HasPools;
        hasParts = plan.Flows.HasForks;
        sink = TableSink.Of(file, [.. RecordFile.ColumnsOf(plan).Select(name => new SinkColumn(name, KindOf(name)))]);
        return sink;
    }
}
