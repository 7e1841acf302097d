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
internal sealed class LogRows(LogTable table, LogTimes times, Network network)
{
    private readonly LogNames nodes = new("node", network.Nodes.Select(node => node.Name));
    private readonly LogNames classes = new("class", network.Classes.Select(cls => cls.Name));
    private readonly LogNames types = new("record type", RecordFile.Types);

    /// <summary>Reads the rows, of which the first pass found so many.</summary>
    public LogRow[] Read(int expected)
    {
        var rows = new LogRow[expected];
        var count = 0;
        table.ForEachRow(cells =>
        {
            if (count == expected)
                throw table.Remarks.Refusal("grew while it was being read; try again on a copy");
            rows[count++] = Read(cells);
        });
        return count == expected
            ? rows
            : throw table.Remarks.Refusal("shrank while it was being read; try again on a copy");
    }

    private LogRow Read(LogCells cells)
    {
        var type = table.Has(LogColumn.RecordType)
            ? (RecordType)IndexIn(types, cells[LogColumn.RecordType])
            : RecordType.Service;
        var hasRoutes = table.Has(LogColumn.Customer) && table.Has(LogColumn.Node);
        var hasService = type is RecordType.Service or RecordType.Incomplete;
        return new(
            Arrival: times.Arrival(cells) ?? double.NaN,
            Service: (hasService ? times.Service(cells) : null) ?? double.NaN,
            Customer: hasRoutes ? CustomerOf(cells[LogColumn.Customer]) : cells.Line,
            cells.Line,
            Node: table.Has(LogColumn.Node)
                ? NodeOf(cells[LogColumn.NodeName], cells[LogColumn.Node])
                : LogRow.NotGiven,
            Destination: table.Has(LogColumn.Destination) ? DestinationOf(cells) : Plan.Exit,
            Class: (short)ClassOf(cells[LogColumn.Class]),
            Kind: (byte)type
        );
    }

    /// <summary>
    /// A whole number stands for itself. Other text is hashed to a negative number, since millions of names would not
    /// fit in memory.
    /// </summary>
    private long CustomerOf(LogCell cell)
    {
        if (cell.Text.IsEmpty)
            table.Report(cell.Keep(), "names no customer; fill it in");

        // A spreadsheet may write 7 as 7.0, but 007 is a name.
        var digits = cell.Text is [.. var whole, '.' or ',', '0'] ? whole : cell.Text;
        var isPadded = cell.Text is ['0', >= '0' and <= '9', ..];
        if (!isPadded && long.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number))
            return number;

        var hash = Hash.Draw;
        foreach (var letter in cell.Text)
            hash = Hash.Of(hash, char.ToUpperInvariant(letter));
        return (long)hash | long.MinValue;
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
