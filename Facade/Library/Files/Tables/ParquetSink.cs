using Parquet;
using Parquet.Schema;

namespace PureQueue;

/// <summary>Writes a table as Parquet, a row group at a time.</summary>
internal sealed class ParquetSink(Stream stream, ImmutableArray<SinkColumn> columns) : TableSink
{
    private const int GroupSize = 16_384;

    private readonly ParquetSchema schema = new(columns.Select(FieldOf));
    private readonly List<Cell[]> rows = [];
    private ParquetWriter? writer;

    public override void Write(Cell[] row)
    {
        rows.Add(row);
        if (rows.Count == GroupSize)
            Wait(WriteGroupAsync);
    }

    public override void Finish()
    {
        Wait(WriteGroupAsync);
        Wait(() => writer!.DisposeAsync().AsTask());
    }

    private static DataField FieldOf(SinkColumn column)
    {
        var type = column.Kind switch
        {
            CellKind.Text => typeof(string),
            CellKind.Whole => typeof(long),
            _ => typeof(double),
        };
        return new(column.Name, type, isNullable: true);
    }

    private async Task WriteGroupAsync()
    {
        writer ??= await ParquetWriter.CreateAsync(schema, stream);
        if (rows.Count == 0)
            return;
        using var group = writer.CreateRowGroup();
        foreach (var (position, field) in schema.DataFields.Index())
            await WriteColumnAsync(group, field, position);
        rows.Clear();
    }

    private Task WriteColumnAsync(ParquetRowGroupWriter group, DataField field, int position)
    {
        var cells = rows.Select(row => row[position]);
        var numbers = cells.Select(cell => cell.IsNumber ? cell.Number : (double?)null);
        return columns[position].Kind switch
        {
            CellKind.Text => group.WriteAsync(field, cells.Select(cell => cell.Text).ToList()),
            CellKind.Whole => group.WriteAsync<long>(field, numbers.Select(number => (long?)number).ToArray()),
            _ => group.WriteAsync<double>(field, numbers.ToArray()),
        };
    }
}
