using SpreadCheetah;

namespace PureQueue;

/// <summary>Writes a table as an xlsx workbook. Rows beyond what a sheet holds go to further sheets.</summary>
internal sealed class WorkbookSink(Stream stream, ImmutableArray<SinkColumn> columns, int rowsInSheet = 1_048_575)
    : TableSink
{
    private const int RowsInWrite = 4096;

    private readonly List<Cell[]> rows = [];
    private Spreadsheet? workbook;
    private long written;

    public override void Write(Cell[] row)
    {
        rows.Add(row);
        if (rows.Count == RowsInWrite)
            Wait(WriteRowsAsync);
    }

    public override void Finish() =>
        Wait(async () =>
        {
            await WriteRowsAsync();
            await workbook!.FinishAsync();
            await workbook.DisposeAsync();
        });

    // A sheet has no number for infinity. Text is stored as text, so it is never taken for a formula.
    private static DataCell ValueOf(Cell cell) =>
        double.IsFinite(cell.Number)
            ? new(cell.Number)
            : new DataCell(cell.Text ?? (cell.IsNumber ? "Infinity" : null));

    private async Task WriteRowsAsync()
    {
        if (workbook is null)
        {
            // Without the date of writing, the same table gives the same sheets.
            workbook = await Spreadsheet.CreateNewAsync(stream, new() { DocumentProperties = null });
            await StartSheetAsync();
        }

        foreach (var row in rows)
        {
            if (written > 0 && written % rowsInSheet == 0)
                await StartSheetAsync();
            await workbook.AddRowAsync(Array.ConvertAll(row, ValueOf));
            written++;
        }

        rows.Clear();
    }

    private async Task StartSheetAsync()
    {
        await workbook!.StartWorksheetAsync(Invariant($"Part {written / rowsInSheet + 1}"), new() { FrozenRows = 1 });
        await workbook.AddRowAsync(columns.Select(column => new DataCell(column.Name)).ToArray());
    }
}
