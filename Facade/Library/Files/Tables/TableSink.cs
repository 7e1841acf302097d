using System.Runtime.CompilerServices;

namespace PureQueue;

internal enum TableFormat
{
    Csv,
    PackedCsv,
    Parquet,
    Workbook,
}

internal enum CellKind
{
    Text,
    Whole,
    Number,
}

internal sealed record SinkColumn(string Name, CellKind Kind);

/// <summary>A text or a number. With neither, it is empty.</summary>
internal readonly record struct Cell(string? Text, double Number)
{
    public static Cell Empty => new(null, double.NaN);

    public bool IsNumber => !double.IsNaN(Number);

    public static implicit operator Cell(string? text) => new(text, double.NaN);

    public static implicit operator Cell(double number) => new(null, number);
}

/// <summary>Writes a table, a row at a time, in the format that its file's name asks for.</summary>
internal abstract class TableSink
{
    public static TableFormat FormatOf(string path) =>
        Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".GZ" => TableFormat.PackedCsv,
            ".PARQUET" => TableFormat.Parquet,
            ".XLSX" => TableFormat.Workbook,
            _ => TableFormat.Csv,
        };

    /// <summary>Kept out of its callers, so that a run which writes CSV loads no library for another format.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static TableSink Of(OutputFile file, ImmutableArray<SinkColumn> columns) =>
        FormatOf(file.Name) switch
        {
            TableFormat.Parquet => new ParquetSink(file.Stream, columns),
            TableFormat.Workbook => new WorkbookSink(file.Stream, columns),
            TableFormat.PackedCsv => new CsvSink(new GzipBlocks(file.Stream), columns),
            _ => new CsvSink(file.Stream, columns),
        };

    /// <summary>Adds a row, which is the sink's to keep.</summary>
    public abstract void Write(Cell[] row);

    public abstract void Finish();

    // The libraries have no blocking calls. On the pool, their tasks cannot wait for the caller's thread.
    protected static void Wait(Func<Task> work) => Task.Run(work).GetAwaiter().GetResult();
}
