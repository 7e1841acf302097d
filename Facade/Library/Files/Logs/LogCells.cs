using nietras.SeparatedValues;

namespace PureQueue;

/// <summary>The cells of one row of a log, by what they hold.</summary>
internal readonly ref struct LogCells(SepReader.Row row, LogColumns columns, int line)
{
    private readonly SepReader.Row row = row;

    public int Line { get; } = line;

    /// <summary>A cell. It is empty if the log has no such column, or the row ends before it.</summary>
    public LogCell this[LogColumn column]
    {
        get
        {
            var index = columns.IndexOf(column);
            return new(index < row.ColCount ? Clean(row[index.Value].Span) : default, column, Line);
        }
    }

    /// <summary>A cell's text without its quotes and padding.</summary>
    public static ReadOnlySpan<char> Clean(ReadOnlySpan<char> cell) =>
        cell.Trim().Trim("\uFEFF\x1A") switch
        {
            ['"', .. var inner, '"'] => (
                inner.Contains('"') ? inner.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : inner
            ).Trim(),
            ['=', '"', .. var inner, '"'] => inner,
            var plain => plain,
        };
}

/// <summary>One cell of a log, and where it stands.</summary>
internal readonly ref struct LogCell(ReadOnlySpan<char> text, LogColumn column, int line)
{
    private const int LongestWordForNothing = 5;

    public ReadOnlySpan<char> Text { get; } = text;

    public LogColumn Column { get; } = column;

    public int Line { get; } = line;

    /// <summary>Whether it is one of the ways in which spreadsheets, pandas, R and Ciw write nothing.</summary>
    public bool IsMissing
    {
        get
        {
            if (Text.IsEmpty)
                return true;
            if (char.IsAsciiDigit(Text[0]) || Text.Length > LongestWordForNothing)
                return false;
            return Text.ToString().ToUpperInvariant()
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
    }

    public KeptCell Keep() => new(Text.ToString(), Column, Line);
}

/// <summary>A cell that outlives its row, as an example.</summary>
internal sealed record KeptCell(string Text, LogColumn Column, int Line);
