namespace PureQueue;

/// <summary>A row of a log, split by a separator, as a candidate for its header.</summary>
/// <param name="Line">Its line.</param>
/// <param name="Separator">What parts the cells.</param>
/// <param name="Names">Its cells; for a log without a header, the numbers of the columns.</param>
/// <param name="Above">The rows before the first of the data, the header included.</param>
/// <param name="Sample">The first rows of the data.</param>
internal sealed record LogHeader(int Line, char Separator, string[] Names, List<string[]> Above, List<string[]> Sample)
{
    // A lone column is taken as parted by the first, which leaves its decimal commas whole.
    private const string Separators = ";,\t|";

    private const int HeadRows = 200;

    public bool IsMadeUp { get; private init; }

    /// <summary>The columns up to the last that has a name.</summary>
    public int Width { get; } = Array.FindLastIndex(Names, name => name.Length > 0) + 1;

    /// <summary>
    /// The row and the separator by which most columns are recognised; of equals, the earliest row and the most
    /// columns. Spaces part the cells only if nothing else does.
    /// </summary>
    public static LogHeader Find(string head, int firstLine, LogOptions options)
    {
        var parted = Separators.SelectMany(separator => Candidates(head, separator, firstLine)).ToList();
        var spaced = Candidates(head, ' ', firstLine)
            .Where(each => each.Sample.FirstOrDefault()?.Length == each.Names.Length)
            .ToList();
        if (
            int.TryParse(options.Columns.GetValueOrDefault(LogRole.Arrival)?.Split('+', ':')[0], out var number)
            && number >= 1
        )
        {
            if (
                (ByNumber(parted, number - 1) ?? ByNumber([.. Candidates(head, ' ', firstLine)], number - 1)) is
                { } numbered
            )
                return numbered;
        }

        LogHeader? Best(List<LogHeader> candidates) =>
            candidates
                .Where(each => each.Recognised(options) > 0)
                .MaxBy(each => (each.Recognised(options), -each.Line, each.Names.Length));

        // Where nothing is recognised, the fullest line is the one whose names are offered to the user.
        return Best(parted) ?? Best(spaced) ?? parted.MaxBy(each => each.Names.Count(name => name.Length > 0))!;
    }

    /// <summary>The cells of a column in the sample that are not empty.</summary>
    public IEnumerable<string> SampleOf(int column) =>
        Sample
            .Select(row => row.ElementAtOrDefault(column) ?? "")
            .Where(cell => !new LogCell(cell, default, 0).IsMissing);

    private static List<LogHeader> Candidates(string head, char separator, int firstLine)
    {
        var reader = new CellReader(new StringReader(head), separator, firstLine);
        var rows = new List<(int Line, string[] Cells)>();
        while (rows.Count < HeadRows && reader.Read())
        {
            if (!reader.IsBlank)
                rows.Add((reader.Line, reader.ToArray()));
        }

        var cells = rows.ConvertAll(row => row.Cells);
        return
        [
            .. rows.Select(
                (row, i) => new LogHeader(row.Line, separator, row.Cells, cells[..(i + 1)], cells[(i + 1)..])
            ),
        ];
    }

    /// <summary>
    /// The data start at the first row with a time in that column. A row as wide above it is the header.
    /// </summary>
    private static LogHeader? ByNumber(List<LogHeader> rows, int column)
    {
        static bool IsTime(string? cell) =>
            Stamp.Read(cell) is not null || (Numeral.Read(cell, '.') ?? Numeral.Read(cell, ',')) is not null;

        // A decimal comma does not part the cells of a row that has another separator.
        var first = rows.Where(row => IsTime(row.Names.ElementAtOrDefault(column)))
            .MaxBy(row => (-row.Line, row.Names.Length > 1, row.Separator != ','));
        if (first is null)
            return null;
        var above = rows.FindLast(row => row.Separator == first.Separator && row.Line < first.Line);
        if (above?.Names.Length == first.Names.Length)
            return above;
        string[] numbers = [.. first.Names.Select((_, i) => Invariant($"{i + 1}"))];
        return new(first.Line, first.Separator, numbers, first.Above[..^1], [first.Names, .. first.Sample])
        {
            IsMadeUp = true,
        };
    }

    private int Recognised(LogOptions options) => LogColumns.CountRecognised(Names, options);
}
