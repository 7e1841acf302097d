namespace PureQueue;

/// <summary>A log as a table, whose rows can be gone through more than once.</summary>
internal sealed class LogTable : IDisposable
{
    // How far into the file its header is looked for.
    private const int HeadLetters = 1 << 18;

    private static readonly string[] Totals =
    [
        "TOTAL",
        "TOTALS",
        "GRANDTOTAL",
        "SUBTOTAL",
        "SUM",
        "GESAMT",
        "SUMME",
        "TOTALE",
        "TOTAAL",
    ];
    private static readonly string[] OtherSummaries = ["AVERAGE", "AVG", "MEAN", "MEDIAN", "COUNT", "MIN", "MAX"];

    private readonly LogText text;
    private readonly LogOptions options;
    private readonly CancellationToken cancellation;

    // The line on which the totals at the end begin.
    private int footerLine = int.MaxValue;

    private LogTable(LogText text, LogOptions options, LogRemarks remarks, CancellationToken cancellation)
    {
        this.text = text;
        this.options = options;
        this.cancellation = cancellation;
        Remarks = remarks;
        var head = text.Head(HeadLetters);
        if (head.All(letter => char.IsWhiteSpace(letter) || ",;|\"\uFEFF\x1A".Contains(letter)))
            throw remarks.Refusal("is empty; a log needs a header and a row for each visit");
        Header = LogHeader.Find(head, text.FirstLine, options);
        Columns = new(Header.Names, options);
    }

    public LogHeader Header { get; }

    public LogColumns Columns { get; }

    public LogRemarks Remarks { get; }

    /// <summary>Whether a column of service times or waits has a unit of its own.</summary>
    public bool HasLengthsInOtherUnits =>
        (Columns[LogColumn.Service]?.Unit ?? Columns[LogColumn.Wait]?.Unit) is not null;

    /// <summary>Finds a log's format, its header, its columns and its end.</summary>
    public static LogTable Open(string path, LogOptions options, LogUse use, CancellationToken cancellation)
    {
        var remarks = new LogRemarks(path, options.SkipBadRows);
        var text = LogText.Open(path, options, remarks, cancellation);
        try
        {
            var table = new LogTable(text, options, remarks, cancellation);
            table.Columns.Settle(table.Header, remarks, use);
            table.NoteHeader();
            table.FindFooter();
            return table;
        }
        catch
        {
            text.Dispose();
            throw;
        }
    }

    public void Dispose() => text.Dispose();

    public bool Has(LogColumn column) => Columns.Has(column);

    /// <summary>A cell with what is wrong with it.</summary>
    public Problem ProblemOf(KeptCell cell, string flaw)
    {
        var subject = cell.Text.Length == 0 ? "an empty cell" : $"\"{Spelling.Shorten(cell.Text)}\"";
        return new($"column \"{Columns.HeaderOf(cell.Source!)}\"", $"{subject} {flaw}") { Line = cell.Line };
    }

    /// <summary>Reports a bad cell, which makes its row bad.</summary>
    public void Report(KeptCell cell, string flaw) => Remarks.ReportRow(ProblemOf(cell, flaw));

    /// <summary>Visits every row of data, and then refuses the log if any problem has been reported.</summary>
    public void ForEachRow(Action<LogCells> action)
    {
        foreach (var row in Rows().TakeWhile(row => row.Line < footerLine))
        {
            if (MisfitOf(row) is { } misfit)
                Remarks.ReportRow(new("", misfit) { Line = row.Line });
            else if (!IsHeaderAgain(row))
                action(new(row, Columns));
        }

        Remarks.ThrowIfAnyReported();
    }

    /// <summary>This is far quicker than reading the rows, and stops as soon as it knows.</summary>
    public bool HasMoreRowsThan(long rows)
    {
        const int leastBytesInRow = 2;
        var counted = 0L;
        return text.Bytes / leastBytesInRow > rows
            && Rows().TakeWhile(row => row.Line < footerLine).Any(_ => ++counted > rows);
    }

    private static string LabelOf(CellReader row)
    {
        var first = Enumerable.Range(0, row.Count).First(index => !row[index].IsEmpty || index == row.Count - 1);
        return row[first] is [>= 'A', ..] and { Length: < 16 } label
            ? ColumnSource.Normal(label.TrimEnd(':').ToString())
            : "";
    }

    private IEnumerable<CellReader> Rows()
    {
        using var reader = text.Reader();
        var row = new CellReader(reader, Header.Separator, text.FirstLine);
        var above = Header.Above.Count;
        while (row.Read())
        {
            cancellation.ThrowIfCancellationRequested();

            // The rows after such a quote are lost in it, so it cannot be skipped like a bad row.
            if (row.HasOpenQuote)
                throw Remarks.Refusal("a quote is not closed; double it, and put the cell in quotes", row.Line);
            if (row.IsTooLong)
                throw Remarks.Refusal(
                    Invariant($"a row is beyond the limit of {CellReader.LongestRow:N0} letters"),
                    row.Line
                );
            if (!row.IsBlank && above-- <= 0)
                yield return row;
        }
    }

    private string? MisfitOf(CellReader row)
    {
        string Counts() =>
            Invariant(
                $"has {Figure.Count(row.Count, "cell")}, but the {(Header.IsMadeUp ? "first row" : "header")} has {Header.Width}"
            );
        if (row.Count < Header.Width && !options.IsRagged)
            return $"{Counts()}; if rows only leave out the empty cells at their end, give --ragged";
        for (var i = Header.Names.Length; i < row.Count; i++)
        {
            if (!row[i].IsEmpty)
                return $"{Counts()}; put quotes around a cell that holds the separator";
        }

        return null;
    }

    /// <summary>Exports that were joined end to end repeat their header.</summary>
    private bool IsHeaderAgain(CellReader row)
    {
        var arrival = Columns[LogColumn.Arrival]!.Index;
        return !Header.IsMadeUp
            && row[arrival].SequenceEqual(Header.Names[arrival])
            && row.ToArray().SequenceEqual(Header.Names);
    }

    private void NoteHeader()
    {
        var skipped = Header
            .Above.SkipLast(Header.IsMadeUp ? 0 : 1)
            .Count(row => row.Any(cell => cell.Any(char.IsLetterOrDigit)));
        var place = Header.IsMadeUp ? "there is no header, and the rows start" : "the header is";
        if (skipped > 0)
            Remarks.Notes.Add(
                Invariant($"{place} on line {Header.Line}; skipped {Figure.Count(skipped, "line")} of text above it")
            );
        else if (Header.IsMadeUp)
            Remarks.Notes.Add("there is no header");
    }

    /// <summary>
    /// Totals at the end are left out. If earlier rows have such a label too, it may be a kind of customer, so all
    /// stay. It also looks for quotes that hold what seem to be whole rows, as ditto marks do.
    /// </summary>
    private void FindFooter()
    {
        int? start = null;
        int? earlierTotal = null;
        int? swallowing = null;
        foreach (var row in Rows())
        {
            var label = LabelOf(row);
            if (Totals.Contains(label))
                start ??= row.Line;
            else if (start is not null && !OtherSummaries.Contains(label))
                (earlierTotal, start) = (earlierTotal ?? start, null);
            if (swallowing is null && SeemsToHoldRows(row))
                swallowing = row.Line;
        }

        if (swallowing is not null)
            Remarks.Warnings.Add(
                Invariant(
                    $"a cell in quotes on line {swallowing} seems to hold whole rows; is that quote a ditto mark?"
                )
            );
        if (earlierTotal is not null)
            Remarks.Warnings.Add(
                Invariant(
                    $"line {earlierTotal} is labelled as a total, but rows follow it; remove any totals, which are read as customers"
                )
            );
        if (earlierTotal is not null || start is null)
            return;
        footerLine = start.Value;
        Remarks.Notes.Add(Invariant($"the total on line {start} is left out"));
    }

    private bool SeemsToHoldRows(CellReader row)
    {
        for (var i = 0; i < row.Count; i++)
        {
            var breaks = row[i].Count('\n');
            if (
                breaks > 0
                && row[i].Count(Header.Separator) == breaks * (Header.Names.Length - 1)
                && row[i].ContainsAnyInRange('0', '9')
            )
                return true;
        }

        return false;
    }
}
