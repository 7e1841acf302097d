using nietras.SeparatedValues;

namespace PureQueue;

/// <summary>The columns that are read: each <see cref="LogRole"/>, and then those that only records have.</summary>
internal enum LogColumn
{
    Arrival = LogRole.Arrival,
    Customer = LogRole.Customer,
    Node = LogRole.Node,
    Class = LogRole.Class,
    Service = LogRole.Service,
    Start = LogRole.Start,
    End = LogRole.End,
    RecordType,
    Destination,
    NodeName,
    DestinationName,
}

/// <summary>The cells of one row, by what they hold.</summary>
internal readonly ref struct LogCells(SepReader.Row row, int[] columns)
{
    private readonly SepReader.Row row = row;

    /// <summary>A cell without its quotes and padding. It is empty if the log has no such column, or the row ends before it.</summary>
    public ReadOnlySpan<char> this[LogColumn column] =>
        columns[(int)column] is >= 0 and var index && index < row.ColCount ? Clean(row[index].Span) : default;

    public static ReadOnlySpan<char> Clean(ReadOnlySpan<char> cell) =>
        cell.Trim().Trim("\uFEFF\x1A") switch
        {
            ['"', .. var inner, '"'] => (
                inner.Contains('"') ? inner.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : inner
            ).Trim(),
            ['=', '"', .. var inner, '"'] => inner,
            var plain => plain,
        };

    /// <summary>Whether a cell is one of the ways in which spreadsheets, pandas, R and Ciw write nothing.</summary>
    public static bool IsMissing(ReadOnlySpan<char> cell) =>
        cell.IsEmpty
        || !char.IsAsciiDigit(cell[0])
            && cell.Length <= 5
            && cell.ToString().ToUpperInvariant()
                is "NAN"
                    or "NAT"
                    or "FALSE"
                    or "NA"
                    or "N/A"
                    or "#N/A"
                    or "<NA>"
                    or "NULL"
                    or "NONE"
                    or "-";
}

internal delegate void LogRowAction(LogCells cells, int line);

/// <summary>A log as a table: its encoding, its separator, the line of its header and what its columns hold.</summary>
internal sealed class LogTable
{
    private const int MostProblems = 20;

    // The headers that are recognised for each column, best first, in capitals and without spaces or underscores.
    private static readonly string[][] Known =
    [
        ["ARRIVAL", "ARRIVALDATE"],
        ["CUSTOMER", "IDNUMBER"],
        ["NODE"],
        ["CLASS", "ORIGINALCUSTOMERCLASS", "CUSTOMERCLASS"],
        ["SERVICE", "SERVICETIME"],
        ["START", "SERVICESTARTDATE"],
        ["END", "SERVICEENDDATE"],
        ["RECORDTYPE"],
        ["DESTINATION"],
        ["NODENAME"],
        ["DESTINATIONNAME"],
    ];

    private readonly Stream stream;
    private readonly Encoding encoding;
    private readonly CancellationToken cancellation;
    private readonly List<Problem> problems = [];
    private readonly int headerLine;
    private readonly string[] headers;
    private readonly int[] columns;

    public LogTable(Stream stream, string path, LogOptions options, CancellationToken cancellation)
    {
        (this.stream, Path, this.cancellation) = (stream, path, cancellation);
        (encoding, var isGuess) = InputFile.Detect(stream);
        var given = options.Encoding is not { } name
            ? null
            : InputFile.Named(name)
                ?? throw new InputException(
                    $"no encoding \"{name}\"; give a name or a code page, such as windows-1250"
                );
        if (isGuess && given is not null)
            encoding = given;
        else if (isGuess)
            Warnings.Add("is not Unicode, and was read as Windows-1252; if names look wrong, give --encoding");

        // A lone column is taken as parted by semicolons, which leaves its decimal commas whole.
        var lines = FirstLines();
        var candidates = lines
            .SelectMany(
                (text, i) =>
                    ";,\t|".Select(separator => (Line: i + 1, Separator: separator, Headers: Split(text, separator)))
            )
            .ToList();
        (headerLine, Separator, headers) = candidates.MaxBy(each =>
            (Match(each.Headers, options).Count(index => index >= 0), -each.Line, each.Headers.Length)
        );
        if (lines.All(string.IsNullOrWhiteSpace))
            throw new InputException("is empty; a log needs a header and a row for each visit", path);
        columns = Match(headers, options);
        if (columns.All(index => index < 0))
            (headerLine, _, headers) = candidates.MaxBy(each => each.Headers.Count(header => header.Length > 0));
        Settle(options);
        if (lines.Take(headerLine - 1).Count(text => text.Any(char.IsLetterOrDigit)) is > 0 and var skipped)
            Notes.Add(
                Invariant(
                    $"the header is on line {headerLine}; skipped {Figure.Count(skipped, "line")} of text above it"
                )
            );
    }

    public string Path { get; }

    public char Separator { get; }

    public int Width => headers.Length;

    public List<string> Warnings { get; } = [];

    public List<string> Notes { get; } = [];

    public bool Has(LogColumn column) => columns[(int)column] >= 0;

    /// <summary>Reports a bad cell. Reading goes on until there are too many to be of use.</summary>
    public void Report(int line, LogColumn? column, string message)
    {
        problems.Add(
            new(column is { } which ? $"column \"{headers[columns[(int)which]]}\"" : "", message)
            {
                File = Path,
                Line = line,
            }
        );
        if (problems.Count == MostProblems)
            throw new InputException([
                .. Reported().Problems,
                new("", "and perhaps more; mend these first") { File = Path },
            ]);
    }

    public void ThrowIfAnyReported()
    {
        if (problems.Count > 0)
            throw Reported();
    }

    /// <summary>The problems so far, with the warnings that may explain them.</summary>
    public InputException Reported() =>
        new(problems.Concat(Warnings.Select(warning => new Problem("", warning, isWarning: true) { File = Path })));

    /// <summary>Visits every row that is not blank.</summary>
    public void ForEachRow(LogRowAction action)
    {
        using var text = InputFile.Text(stream, encoding);
        for (var i = 0; i < headerLine; i++)
            text.ReadLine();
        var next = headerLine + 1;
        try
        {
            using var reader = new Sep(Separator)
                .Reader(options => options with { HasHeader = false, DisableColCountCheck = true })
                .From(text);
            foreach (var row in reader)
            {
                cancellation.ThrowIfCancellationRequested();
                var line = next;
                next += 1 + row.Span.Count('\n') + row.Span.Count('\r') - row.Span.Count("\r\n");
                if (row.Span.IndexOfAnyExcept([Separator, ' ', '\t', '"', '\x1A', '\u00A0']) < 0)
                    continue;
                if (Flaw(row) is { } flaw)
                    Report(line, null, flaw);
                else
                    action(new(row, columns), line);
            }
        }
        catch (NotSupportedException)
        {
            Report(next, null, "a row is too long to read; is a quote not closed?");
        }
    }

    private static string Normal(string header) =>
        string.Concat(header.Where(letter => letter is not ('_' or '-') && !char.IsWhiteSpace(letter)))
            .ToUpperInvariant();

    private static string[] Split(string line, char separator)
    {
        if (line.Count('"') % 2 == 1 || line.Length == 0)
            return [line];
        using var reader = new Sep(separator).Reader(options => options with { HasHeader = false }).FromText(line);
        return reader.MoveNext()
            ? [.. reader.Current[..].ToStringsArray().Select(cell => LogCells.Clean(cell).ToString())]
            : [];
    }

    private static int[] Match(string[] headers, LogOptions options)
    {
        var normal = headers.Select(Normal).ToList();
        var given = options.Columns.ToDictionary(
            pair => (int)pair.Key,
            pair =>
                Array.IndexOf(headers, pair.Value) is >= 0 and var exact ? exact : normal.IndexOf(Normal(pair.Value))
        );
        return
        [
            .. Known.Select(
                (names, column) =>
                    given.TryGetValue(column, out var index)
                        ? index
                        : names
                            .Select(name => normal.IndexOf(name))
                            .FirstOrDefault(found => found >= 0 && !given.ContainsValue(found), -1)
            ),
        ];
    }

    private List<string> FirstLines()
    {
        using var text = InputFile.Text(stream, encoding);
        var start = new char[1 << 18];
        return
        [
            .. new string(start, 0, text.ReadBlock(start))
                .Replace("\r\n", "\n", StringComparison.Ordinal)
                .Split('\r', '\n')
                .Take(200),
        ];
    }

    /// <summary>Checks the columns found, and drops those that others make redundant.</summary>
    private void Settle(LogOptions options)
    {
        var offered = headers.Where(header => header.Length > 0).Select(Spelling.Shorten).ToList();
        foreach (var (role, header) in options.Columns.Where(pair => !Has((LogColumn)pair.Key)))
            Report(headerLine, null, $"--column {Spec.Keyword(role)}: {Spelling.Unknown("column", header, offered)}");
        if (!Has(LogColumn.Arrival) && !options.Columns.ContainsKey(LogRole.Arrival))
            Report(
                headerLine,
                null,
                $"has no column of arrivals; name one with --column arrival=HEADER, from {string.Join(", ", offered.Take(30))}"
            );
        foreach (
            var index in columns.Where(index =>
                index >= 0
                && headers.Count(header => Normal(header) == Normal(headers[index])) > 1
                && !options.Columns.Values.Contains(headers[index])
            )
        )
            Report(headerLine, null, $"has two columns called \"{headers[index]}\"; rename one");
        ThrowIfAnyReported();

        bool IsGiven(LogRole role) => options.Columns.ContainsKey(role);
        void Drop(params LogColumn[] unused) => Array.ForEach(unused, column => columns[(int)column] = -1);
        if (
            Has(LogColumn.Start)
            && Has(LogColumn.End)
            && (IsGiven(LogRole.Start) || IsGiven(LogRole.End))
            && !IsGiven(LogRole.Service)
        )
            Drop(LogColumn.Service);
        if (Has(LogColumn.Start) != Has(LogColumn.End) && !Has(LogColumn.Service))
        {
            if (IsGiven(LogRole.Start) || IsGiven(LogRole.End))
                throw new InputException(
                    "needs both start and end to give service times; name the other with --column",
                    Path,
                    headerLine
                );
            Notes.Add("a start or an end without the other gives no service time");
        }

        if (Has(LogColumn.Service) || Has(LogColumn.Start) != Has(LogColumn.End))
            Drop(LogColumn.Start, LogColumn.End);
        if (!Has(LogColumn.RecordType))
            Drop(LogColumn.Destination, LogColumn.DestinationName);
        if (!Has(LogColumn.Node))
            columns[(int)LogColumn.Node] = columns[(int)LogColumn.NodeName];
        if (IsGiven(LogRole.Node))
            Drop(LogColumn.NodeName);
        Notes.Add(
            "columns: "
                + string.Join(
                    ", ",
                    Enum.GetValues<LogRole>()
                        .Where(role => Has((LogColumn)role))
                        .Select(role => $"{Spec.Keyword(role)} from \"{headers[columns[(int)role]]}\"")
                )
        );
    }

    private string? Flaw(SepReader.Row row)
    {
        // A stray quote would swallow the rows after it as part of one cell.
        for (var i = 0; i < row.ColCount && row.Span.ContainsAny('\r', '\n'); i++)
            if (row[i].Span.ContainsAny('\r', '\n') && row[i].Span.Trim(' ') is not ['"', .., '"'])
                return "a quote is not closed; double it, and put the cell in quotes";
        for (var i = headers.Length; i < row.ColCount; i++)
            if (!LogCells.Clean(row[i].Span).IsEmpty)
                return Invariant(
                    $"has {row.ColCount} cells, but the header has {headers.Length}; put quotes around a cell that holds the separator"
                );
        return null;
    }
}
