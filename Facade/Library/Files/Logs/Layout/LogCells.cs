namespace PureQueue;

/// <summary>The cells of one row of a log, by what they hold.</summary>
internal readonly ref struct LogCells(CellReader row, LogColumns columns)
{
    public int Line => row.Line;

    /// <summary>A cell. It is empty if the log has no such column, or the row ends before it.</summary>
    public LogCell this[LogColumn column] => At(columns[column], column);

    public LogCell At(ColumnSource? source, LogColumn column)
    {
        if (source is null)
            return new([], column, Line);
        var cell = new LogCell(row[source.Index], column, Line) { Source = source };
        if (source.DateIndex is not { } date || cell.IsMissing)
            return cell;
        return new(DateColumns.Join(row[date], cell.Text), column, Line) { Source = source };
    }
}

/// <summary>One cell of a log, and where it stands.</summary>
internal readonly ref struct LogCell(ReadOnlySpan<char> text, LogColumn column, int line)
{
    private const int LongestWordForNothing = 5;

    public ReadOnlySpan<char> Text { get; } = text;

    public LogColumn Column { get; } = column;

    public int Line { get; } = line;

    public ColumnSource? Source { get; init; }

    /// <summary>
    /// Whether it is one of the ways in which spreadsheets, pandas, R, databases and Ciw write nothing.
    /// </summary>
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
                    or "-"
                    or "\\N";
        }
    }

    public KeptCell Keep() => new(Text.ToString(), Column, Line, Source);
}

/// <summary>A cell that outlives its row, as an example.</summary>
internal sealed record KeptCell(string Text, LogColumn Column, int Line, ColumnSource? Source);
