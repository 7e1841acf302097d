using Parquet;
using Parquet.Schema;

namespace PureQueue;

/// <summary>Writes records as Parquet, a row group at a time.</summary>
internal sealed class ParquetRows(Stream stream) : IRowWriter
{
    private const int GroupSize = 16_384;

    private static readonly (Type Type, Func<Plan, RecordRow, object?> Of)[] Cells =
    [
        (typeof(long), (_, row) => row.Id),
        (typeof(string), (plan, row) => plan.Classes[row.Class].Name),
        (typeof(string), (plan, row) => plan.Classes[row.OriginalClass].Name),
        (typeof(long), (_, row) => row.Node + 1L),
        Time(row => row.ArrivalDate),
        Time(row => row.WaitingTime),
        Time(row => row.ServiceStartDate),
        Time(row => row.ServiceTime),
        Time(row => row.ServiceEndDate),
        Time(row => row.TimeBlocked),
        Time(row => row.ExitDate),
        (typeof(long), (_, row) => row.Destination == Note.Nowhere ? null
            : row.Destination == Plan.Exit ? -1L
            : row.Destination + 1L),
        Count(row => row.QueueSizeAtArrival),
        Count(row => row.QueueSizeAtDeparture),
        Count(row => row.Server),
        (typeof(string), (_, row) => RecordFile.Types[(int)row.Type]),
        (typeof(string), (plan, row) => plan.NameOf(row.Node)),
        (typeof(string), (plan, row) => row.Destination == Note.Nowhere ? null : plan.NameOf(row.Destination)),
    ];

    private readonly ParquetSchema schema = new(
        RecordFile.Columns.Zip(Cells, (name, cell) => new DataField(name, cell.Type, isNullable: true))
    );
    private readonly List<RecordRow> rows = new(GroupSize);
    private ParquetWriter? writer;
    private Plan? names;

    /// <summary>Keeps the Parquet assembly from being loaded by a run that writes CSV.</summary>
    public static IRowWriter Create(Stream stream) => new ParquetRows(stream);

    public void Write(Plan plan, in RecordRow row)
    {
        // A changed model keeps the old one's names and indexes, so the latest serves the whole group.
        names = plan;
        rows.Add(row);
        if (rows.Count == GroupSize)
            Task.Run(WriteGroup).GetAwaiter().GetResult();
    }

    public void Finish() =>
        Task.Run(async () =>
            {
                await WriteGroup();
                await writer!.DisposeAsync();
            })
            .GetAwaiter()
            .GetResult();

    private static (Type, Func<Plan, RecordRow, object?>) Time(Func<RecordRow, double> of) =>
        (typeof(double), (_, row) => of(row) is var time && double.IsNaN(time) ? null : time);

    private static (Type, Func<Plan, RecordRow, object?>) Count(Func<RecordRow, long> of) =>
        (typeof(long), (_, row) => of(row) is >= 0 and var count ? count : null);

    private async Task WriteGroup()
    {
        writer ??= await ParquetWriter.CreateAsync(schema, stream);
        if (rows.Count == 0)
            return;
        using var group = writer.CreateRowGroup();
        foreach (var (field, (type, of)) in schema.DataFields.Zip(Cells))
        {
            var values = rows.Select(row => of(names!, row));
            await (
                type == typeof(string) ? group.WriteAsync(field, values.Cast<string?>().ToList())
                : type == typeof(double)
                    ? group.WriteAsync<double>(field, values.Select(value => (double?)value).ToArray().AsMemory())
                : group.WriteAsync<long>(field, values.Select(value => (long?)value).ToArray().AsMemory())
            );
        }

        rows.Clear();
    }
}
