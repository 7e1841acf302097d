namespace PureQueue;

/// <summary>Writes a table as CSV, in UTF-8 and with decimal points.</summary>
internal sealed class CsvSink : TableSink
{
    private const int LettersInWrite = 1 << 16;

    private readonly Stream stream;
    private readonly StringBuilder text = new();

    public CsvSink(Stream stream, ImmutableArray<SinkColumn> columns)
    {
        this.stream = stream;
        Write([.. columns.Select(column => column.Name)]);
    }

    public override void Write(Cell[] row)
    {
        foreach (var cell in row)
        {
            if (cell.Text is not null)
                text.Append(Csv.Cell(cell.Text));
            else if (cell.IsNumber)
                text.Append(CultureInfo.InvariantCulture, $"{cell.Number}");
            text.Append(',');
        }

        text[^1] = '\n';
        if (text.Length >= LettersInWrite)
            Flush();
    }

    public override void Finish()
    {
        Flush();
        (stream as GzipBlocks)?.WriteMember();
    }

    private void Flush()
    {
        stream.Write(Encoding.UTF8.GetBytes(text.ToString()));
        text.Clear();
    }
}
