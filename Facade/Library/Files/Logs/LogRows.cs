namespace PureQueue;

/// <summary>
/// One row of a log, in few bytes, since there may be millions. A time that the log does not give is NaN, and an index
/// is <see cref="NotGiven"/>.
/// </summary>
internal readonly record struct LogRow(
    double Arrival,
    double Service,
    long Customer,
    int Line,
    int Node,
    int Destination,
    short Class,
    byte Kind
) : IComparable<LogRow>
{
    public const int NotGiven = Note.Nowhere;

    public RecordType Type => (RecordType)Kind;

    /// <summary>By customer, and then in the order of their visits.</summary>
    public int CompareTo(LogRow other)
    {
        if (Customer != other.Customer)
            return Customer.CompareTo(other.Customer);
        return Arrival != other.Arrival ? Arrival.CompareTo(other.Arrival) : Line.CompareTo(other.Line);
    }
}

/// <summary>The second pass over a log, which turns every row into a few numbers.</summary>
internal sealed class LogRows(LogReading reading, Network network)
{
    private readonly LogTable table = reading.Table;
    private readonly LogTimes times = reading.Times;
    private readonly LogNames nodes = new("node", network.Nodes.Select(node => node.Name));
    private readonly LogNames classes = new("class", network.Classes.Select(cls => cls.Name));
    private readonly LogNames types = new("record type", RecordFile.Types);

    private readonly List<int> lines = [];
    private readonly List<List<double>> attributes =
    [
        .. reading.Table.Columns.Attributes.Select(_ => new List<double>()),
    ];
    private long count;

    public LogRow[] Read() => reading.Read(Read, 3 * sizeof(double) * attributes.Count);

    /// <summary>An attribute of the row on a line, by its position; NaN if the cell is empty.</summary>
    public double AttributeAt(int line, int attribute) => attributes[attribute][lines.BinarySearch(line)];

    private LogRow Read(LogCells cells, double arrival)
    {
        ReadAttributes(cells);

        var type = table.Has(LogColumn.RecordType)
            ? (RecordType)IndexIn(types, cells[LogColumn.RecordType])
            : RecordType.Service;

        var hasService = type is RecordType.Service or RecordType.Incomplete;
        return new(
            arrival,
            Service: (hasService ? times.Service(cells) : null) ?? double.NaN,
            Customer: reading.HasRoutes ? reading.CustomerOf(cells[LogColumn.Customer]) : count++,
            cells.Line,
            Node: table.Has(LogColumn.Node)
                ? NodeOf(cells[LogColumn.NodeName], cells[LogColumn.Node])
                : LogRow.NotGiven,
            Destination: table.Has(LogColumn.Destination) ? DestinationOf(cells) : Plan.Exit,
            Class: (short)ClassOf(cells[LogColumn.Class]),
            Kind: (byte)type
        );
    }

    private void ReadAttributes(LogCells cells)
    {
        if (attributes.Count == 0 || lines.LastOrDefault(-1) == cells.Line)
            return;
        lines.Add(cells.Line);
        foreach (var (values, source) in attributes.Zip(table.Columns.Attributes.Values))
            values.Add(times.Length(cells.At(source, LogColumn.Attribute)) ?? double.NaN);
    }

    // A class may be called "None".
    private int ClassOf(LogCell cell) =>
        cell.IsMissing ? classes.Find(cell.Text) ?? LogRow.NotGiven : IndexIn(classes, cell);

    private int DestinationOf(LogCells cells)
    {
        var cell = cells[LogColumn.Destination];
        if (cell.IsMissing)
            return LogRow.NotGiven;
        return times.Number(cell) == RecordFile.ExitNumber ? Plan.Exit : NodeOf(cells[LogColumn.DestinationName], cell);
    }

    // Records give both name and number, and the name survives a reordering of the model.
    private int NodeOf(LogCell name, LogCell nameOrNumber)
    {
        if ((nodes.Find(name.Text) ?? nodes.Find(nameOrNumber.Text)) is { } index)
            return index;
        if (
            times.Number(nameOrNumber) is { } number
            && double.IsInteger(number)
            && number >= 1
            && number <= nodes.Count
        )
            return (int)number - 1;
        return IndexIn(nodes, nameOrNumber);
    }

    /// <summary>A name that is not known is reported, and the first stands in for it.</summary>
    private int IndexIn(LogNames names, LogCell cell)
    {
        if (names.Find(cell.Text) is { } index)
            return index;
        table.Report(cell.Keep(), $"is not known: {names.Unknown(cell.Text.ToString())}");
        return 0;
    }
}
