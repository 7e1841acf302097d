namespace PureQueue;

/// <summary>One row of a log. An index that the log does not give is <see cref="Note.Nowhere"/>.</summary>
internal record struct LogRow(
    double Arrival,
    double Service,
    long Customer,
    int Line,
    int Node,
    int Destination,
    short Class,
    byte Kind
)
{
    public readonly RecordType Type => (RecordType)Kind;
}

/// <summary>The second pass over a log, which turns every row into a few numbers.</summary>
internal sealed class LogRows
{
    private readonly LogFormat format;
    private readonly Names nodes;
    private readonly Names classes;
    private readonly Names types = new("record type", RecordFile.Types);

    public LogRows(LogTable table, LogFormat format, Network network)
    {
        this.format = format;
        (nodes, classes) = (
            new("node", network.Nodes.Select(node => node.Name)),
            new("class", network.Classes.Select(cls => cls.Name))
        );
        var (rows, count) = (new LogRow[format.Rows], 0);
        table.ForEachRow(
            (cells, line) =>
            {
                if (count == rows.Length)
                    throw new InputException("grew while it was being read; try again on a copy", table.Path);
                var type = table.Has(LogColumn.RecordType)
                    ? (RecordType)Index(types, cells, LogColumn.RecordType, line)
                    : RecordType.Service;
                var arrival = format.Date(cells, LogColumn.Arrival, line);
                if (arrival < 0 || double.IsInfinity(arrival))
                    format.Bad(
                        cells[LogColumn.Arrival],
                        LogColumn.Arrival,
                        line,
                        "is before time 0; give an earlier --origin"
                    );
                rows[count++] = new(
                    arrival,
                    type is RecordType.Service or RecordType.Incomplete ? format.Service(cells, line) : double.NaN,
                    table.Has(LogColumn.Customer) && table.Has(LogColumn.Node) ? Customer(cells, line) : line,
                    line,
                    table.Has(LogColumn.Node)
                        ? NodeIndex(cells, LogColumn.NodeName, LogColumn.Node, line)
                        : Note.Nowhere,
                    !table.Has(LogColumn.Destination) ? Plan.Exit : DestinationIndex(cells, line),
                    (short)(
                        LogCells.IsMissing(cells[LogColumn.Class]) && classes.Find(cells[LogColumn.Class]) is null
                            ? Note.Nowhere
                            : Index(classes, cells, LogColumn.Class, line)
                    ),
                    (byte)type
                );
            }
        );
        table.ThrowIfAnyReported();
        All =
            count == rows.Length
                ? rows
                : throw new InputException("shrank while it was being read; try again on a copy", table.Path);
    }

    public LogRow[] All { get; }

    /// <summary>A whole number stands for itself. Other text is hashed to a negative number, since millions of names would not fit in memory.</summary>
    private long Customer(LogCells cells, int line)
    {
        var cell = cells[LogColumn.Customer];
        if (cell.IsEmpty)
            format.Bad(cell, LogColumn.Customer, line, "names no customer; fill it in");
        if (
            cell is not ['0', >= '0' and <= '9', ..]
            && long.TryParse(
                cell is [.. var whole, '.' or ',', '0'] ? whole : cell,
                NumberStyles.None,
                CultureInfo.InvariantCulture,
                out var number
            )
        )
            return number;
        var hash = Hash.Draw;
        foreach (var letter in cell)
            hash = Hash.Of(hash, char.ToUpperInvariant(letter));
        return (long)hash | long.MinValue;
    }

    private int DestinationIndex(LogCells cells, int line) =>
        LogCells.IsMissing(cells[LogColumn.Destination]) ? Note.Nowhere
        : format.Number(cells[LogColumn.Destination]) == -1 ? Plan.Exit
        : NodeIndex(cells, LogColumn.DestinationName, LogColumn.Destination, line);

    // Records give both name and number, and the name survives a reordering of the model.
    private int NodeIndex(LogCells cells, LogColumn name, LogColumn column, int line) =>
        nodes.Find(cells[name])
        ?? nodes.Find(cells[column])
        ?? (
            format.Number(cells[column]) is >= 1 and var number && number <= nodes.Count && double.IsInteger(number)
                ? (int)number - 1
                : Index(nodes, cells, column, line)
        );

    private int Index(Names names, LogCells cells, LogColumn column, int line)
    {
        if (names.Find(cells[column]) is { } index)
            return index;
        format.Bad(cells[column], column, line, $"is not known: {names.Unknown(cells[column].ToString())}");
        return 0;
    }

    /// <summary>Finds a name as it is written, or else in any letter case if only one fits.</summary>
    private sealed class Names
    {
        private readonly string kind;
        private readonly Dictionary<string, int> exact = [];
        private readonly Dictionary<string, int?> loose = new(StringComparer.OrdinalIgnoreCase);

        public Names(string kind, IEnumerable<string> names)
        {
            this.kind = kind;
            foreach (var (index, name) in names.Index())
                (exact[name], loose[Loose(name)]) = (index, loose.ContainsKey(Loose(name)) ? null : index);
        }

        public int Count => exact.Count;

        public int? Find(ReadOnlySpan<char> cell) =>
            cell.IsEmpty ? null
            : exact.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(cell, out var index) ? index
            : loose.GetValueOrDefault(Loose(Csv.Unguard(cell.ToString())))
                ?? (Ascii.IsValid(cell) ? null : FindByAccents(cell.ToString()));

        public string Unknown(string name) => Spelling.Unknown(kind, name, exact.Keys);

        // An accent may be part of its letter or, as on a Mac, follow it. Unicode's tables for that may not be installed,
        // so a letter with a separate accent matches any letter beyond ASCII, provided that only one name fits.
        private int? FindByAccents(string cell)
        {
            var letters = Letters(cell);
            bool Fits(List<string> name) =>
                name.Count == letters.Count
                && name.Zip(letters)
                    .All(pair =>
                        Item.Same(pair.First, pair.Second)
                        || pair.First.Length > 1 != pair.Second.Length > 1
                            && !Ascii.IsValid(pair.First)
                            && !Ascii.IsValid(pair.Second)
                    );
            return exact.Where(pair => Fits(Letters(pair.Key))).ToList() is [var only]
                ? loose[Loose(cell)] = only.Value
                : null;
        }

        private static List<string> Letters(string text) =>
            StringInfo.ParseCombiningCharacters(text) is var starts
                ? [.. starts.Select(start => StringInfo.GetNextTextElement(text, start))]
                : [];

        private static string Loose(string name) => name.Trim().Replace('\u00A0', ' ');
    }
}
