using Parquet;
using Parquet.Schema;

namespace PureQueue;

/// <summary>Writes records as Parquet, a row group at a time.</summary>
internal sealed class ParquetRows : IRowWriter
{
    private const int GroupSize = 16_384;

    private readonly Stream stream;
    private readonly Column[] usualColumns;

    private readonly List<RecordRow> rows = new(GroupSize);
    private ParquetSchema? schema;
    private ParquetWriter? writer;

    // A changed model keeps the old one's names and indexes, so the latest plan serves the whole group.
    private Plan plan = null!;

    private ParquetRows(Stream stream)
    {
        this.stream = stream;
        usualColumns =
        [
            Count(row => row.Id),
            Text(row => plan!.Classes[row.Class].Name),
            Text(row => plan!.Classes[row.OriginalClass].Name),
            Count(row => row.Node + 1),
            Time(row => row.ArrivalDate),
            Time(row => row.WaitingTime),
            Time(row => row.ServiceStartDate),
            Time(row => row.ServiceTime),
            Time(row => row.ServiceEndDate),
            Time(row => row.TimeBlocked),
            Time(row => row.ExitDate),
            Whole(row =>
                row.Destination switch
                {
                    Note.Nowhere => null,
                    Plan.Exit => RecordFile.ExitNumber,
                    var node => node + 1,
                }
            ),
            Count(row => row.QueueSizeAtArrival),
            Count(row => row.QueueSizeAtDeparture),
            Count(row => row.Server),
            Text(row => RecordFile.Types[(int)row.Type]),
            Text(row => plan!.NameOf(row.Node)),
            Text(row => row.Destination == Note.Nowhere ? null : plan!.NameOf(row.Destination)),
        ];
    }

    /// <summary>Keeps the Parquet assembly from being loaded by a run that writes CSV.</summary>
    public static IRowWriter Create(Stream stream) => new ParquetRows(stream);

    public void Write(Plan plan, in RecordRow row)
    {
        this.plan = plan;
        rows.Add(row);
        if (rows.Count == GroupSize)
            Wait(WriteGroupAsync);
    }

    public void Finish(Plan plan)
    {
        this.plan = plan;
        Wait(WriteGroupAsync);
        Wait(() => writer!.DisposeAsync().AsTask());
    }

    // The library has no blocking calls. On the pool, its tasks cannot wait for the caller's thread.
    private static void Wait(Func<Task> work) => Task.Run(work).GetAwaiter().GetResult();

    private Column Text(Func<RecordRow, string?> of) =>
        new(typeof(string), (group, field) => group.WriteAsync(field, rows.Select(of).ToList()));

    private Column Whole(Func<RecordRow, long?> of) =>
        new(typeof(long), (group, field) => group.WriteAsync<long>(field, rows.Select(of).ToArray().AsMemory()));

    private Column Count(Func<RecordRow, long> of) => Whole(row => of(row) == RecordRow.NoCount ? null : of(row));

    private Column Time(Func<RecordRow, double> of)
    {
        double? Known(RecordRow row) => double.IsNaN(of(row)) ? null : of(row);
        return new(typeof(double), (group, field) =>
            group.WriteAsync<double>(field, rows.Select(Known).ToArray().AsMemory())
        );
    }

    private Column ColumnOf(string name, int position) =>
        name switch
        {
            "pools" => Text(row => row.Taken.Count == 0 ? null : RecordFile.PoolsOf(plan, row)),
            "part" => Text(row => row.PartLabel),
            _ => usualColumns[position],
        };

    private async Task WriteGroupAsync()
    {
        schema ??= new(
            RecordFile
                .ColumnsOf(plan)
                .Select((name, position) => new DataField(name, ColumnOf(name, position).Type, isNullable: true))
        );
        writer ??= await ParquetWriter.CreateAsync(schema, stream);
        if (rows.Count == 0)
            return;
        using var group = writer.CreateRowGroup();
        foreach (var (position, field) in schema.DataFields.Index())
            await ColumnOf(field.Name, position).WriteAsync(group, field);
        rows.Clear();
    }

    private sealed record Column(Type Type, Func<ParquetRowGroupWriter, DataField, Task> WriteAsync);
}
