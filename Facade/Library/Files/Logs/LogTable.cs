using nietras.SeparatedValues;

namespace PureQueue;

/// <summary>A log as a table, whose rows can be gone through more than once.</summary>
internal sealed class LogTable(
    Stream stream,
    Encoding encoding,
    LogHeader header,
    LogRemarks remarks,
    CancellationToken cancellation
)
{
    // How far into the file its header is looked for.
    private const int HeadLetters = 1 << 18;
    private const int HeadLines = 200;

    public LogHeader Header => header;

    public LogRemarks Remarks => remarks;

    /// <summary>Finds a log's encoding, its header and its columns.</summary>
    public static LogTable Open(Stream stream, LogOptions options, LogRemarks remarks, CancellationToken cancellation)
    {
        var encoding = EncodingOf(stream, options, remarks);
        var lines = FirstLines(stream, encoding);
        if (lines.All(string.IsNullOrWhiteSpace))
            throw remarks.Refusal("is empty; a log needs a header and a row for each visit");

        var header = LogHeader.Find(lines, options.Columns);
        header.Columns.Settle(remarks, header.Line);
        var skipped = lines.Take(header.Line - 1).Count(text => text.Any(char.IsLetterOrDigit));
        if (skipped > 0)
            remarks.Notes.Add(
                Invariant(
                    $"the header is on line {header.Line}; skipped {Figure.Count(skipped, "line")} of text above it"
                )
            );
        return new(stream, encoding, header, remarks, cancellation);
    }

    public bool Has(LogColumn column) => header.Columns.Has(column);

    /// <summary>Reports a bad cell, with what is wrong with it.</summary>
    public void Report(KeptCell cell, string flaw)
    {
        var subject = cell.Text.Length == 0 ? "an empty cell" : $"\"{Spelling.Shorten(cell.Text)}\"";
        remarks.Report(cell.Line, $"{subject} {flaw}", place: $"column \"{header.Columns.HeaderOf(cell.Column)}\"");
    }

    /// <summary>
    /// Visits every row that is not blank, and then refuses the log if any problem has been reported.
    /// </summary>
    public void ForEachRow(Action<LogCells> action)
    {
        using var text = InputFile.Text(stream, encoding);
        for (var i = 0; i < header.Line; i++)
            text.ReadLine();
        var line = header.Line + 1;
        try
        {
            var parsing = new Sep(header.Separator).Reader(options =>
                options with
                {
                    HasHeader = false,
                    DisableColCountCheck = true,
                }
            );
            using var reader = parsing.From(text);
            foreach (var row in reader)
            {
                cancellation.ThrowIfCancellationRequested();
                Visit(row, line, action);
                line += 1 + LineBreaksIn(row.Span);
            }
        }
        catch (NotSupportedException)
        {
            remarks.Report(line, "a row is too long to read; is a quote not closed?");
        }

        remarks.ThrowIfAnyReported();
    }

    private static Encoding EncodingOf(Stream stream, LogOptions options, LogRemarks remarks)
    {
        var given = options.Encoding is null ? null : Encodings.Named(options.Encoding);
        if (options.Encoding is not null && given is null)
            throw new InputException(
                $"no encoding \"{options.Encoding}\"; give a name or a code page, such as windows-1250"
            );
        if ((Encodings.DetectUnicode(stream) ?? given) is { } known)
            return known;
        remarks.Warnings.Add("is not Unicode, and was read as Windows-1252; if names look wrong, give --encoding");
        return Encodings.WesternEuropean;
    }

    private static List<string> FirstLines(Stream stream, Encoding encoding)
    {
        using var text = InputFile.Text(stream, encoding);
        var buffer = new char[HeadLetters];
        var head = new string(buffer, 0, text.ReadBlock(buffer));
        return [.. head.Replace("\r\n", "\n", StringComparison.Ordinal).Split('\r', '\n').Take(HeadLines)];
    }

    private static int LineBreaksIn(ReadOnlySpan<char> text) =>
        text.Count('\n') + text.Count('\r') - text.Count("\r\n");

    // A stray quote would swallow the rows after it as part of one cell.
    private static bool HasOpenQuote(SepReader.Row row)
    {
        if (!row.Span.ContainsAny('\r', '\n'))
            return false;
        for (var i = 0; i < row.ColCount; i++)
        {
            if (row[i].Span.ContainsAny('\r', '\n') && row[i].Span.Trim(' ') is not ['"', .., '"'])
                return true;
        }

        return false;
    }

    private void Visit(SepReader.Row row, int line, Action<LogCells> action)
    {
        var isBlank = !row.Span.ContainsAnyExcept([header.Separator, ' ', '\t', '"', '\x1A', '\u00A0']);
        if (isBlank)
            return;
        if (HasOpenQuote(row))
        {
            remarks.Report(line, "a quote is not closed; double it, and put the cell in quotes");
        }
        else if (HasExtraCells(row))
        {
            var mismatch = Invariant($"has {row.ColCount} cells, but the header has {header.Names.Length}");
            remarks.Report(line, $"{mismatch}; put quotes around a cell that holds the separator");
        }
        else
        {
            action(new(row, header.Columns, line));
        }
    }

    private bool HasExtraCells(SepReader.Row row)
    {
        for (var i = header.Names.Length; i < row.ColCount; i++)
        {
            if (!LogCells.Clean(row[i].Span).IsEmpty)
                return true;
        }

        return false;
    }
}
