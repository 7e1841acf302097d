using System.Reflection;
using System.Text.Json.Nodes;
using Parquet;
using Parquet.Schema;

namespace PureQueue;

/// <summary>The rows of a Parquet file, a row group at a time. Lists and binary columns are left out.</summary>
internal static class ParquetTable
{
    private const int BytesForACell = 40;

    /// <summary>The header, and then the rows.</summary>
    public static IEnumerable<IEnumerable<string>> Rows(Stream stream)
    {
        var reader = Wait(() => ParquetReader.CreateAsync(stream, leaveStreamOpen: true));
        var fields = reader
            .Schema.DataFields.Where(field => field.MaxRepetitionLevel == 0 && (IsText(field) || IsValue(field)))
            .ToList();
        var units = fields.ConvertAll(field => TicksInDuration(reader, field));
        yield return fields.Select(field => string.Join('.', field.Path.ToList()));
        for (var index = 0; index < reader.RowGroupCount; index++)
        {
            using var group = reader.OpenRowGroupReader(index);
            if ((double)group.RowCount * fields.Count * BytesForACell > Memory.Usable)
                throw new TooLargeException(
                    Invariant(
                        $"has a row group of {group.RowCount:N0} rows, which is beyond the limit of this machine's memory"
                    )
                );
            var columns = fields.ConvertAll(field => Wait(() => ColumnAsync(group, field)));
            for (var row = 0; row < group.RowCount; row++)
                yield return columns.Select((column, i) => TextOf(column.GetValue(row), units[i]));
        }
    }

    // The library has no blocking calls. On the pool, its tasks cannot wait for the caller's thread.
    private static T Wait<T>(Func<Task<T>> work) => Task.Run(work).GetAwaiter().GetResult();

    private static bool IsText(DataField field) =>
        field.ClrType == typeof(string) || field.ClrType == typeof(ReadOnlyMemory<char>);

    private static bool IsValue(DataField field) => field.ClrType is { IsValueType: true, IsGenericType: false };

    private static string TextOf(object? value, double? ticksInDuration) =>
        CellText.Of(
            value is long count && ticksInDuration is { } ticks ? TimeSpan.FromTicks((long)(count * ticks)) : value
        );

    /// <summary>pandas stores a duration as a bare number, and its unit among notes of its own.</summary>
    private static double? TicksInDuration(ParquetReader reader, DataField field)
    {
        var columns = reader.CustomMetadata.TryGetValue("pandas", out var notes)
            ? JsonNode.Parse(notes)?["columns"] as JsonArray
            : null;
        return columns
            ?.FirstOrDefault(column => column?["field_name"]?.ToString() == field.Name)
            ?["numpy_type"]?.ToString() switch
        {
            "timedelta64[ns]" => 1.0 / TimeSpan.NanosecondsPerTick,
            "timedelta64[us]" => TimeSpan.TicksPerMicrosecond,
            "timedelta64[ms]" => TimeSpan.TicksPerMillisecond,
            "timedelta64[s]" => TimeSpan.TicksPerSecond,
            _ => null,
        };
    }

    private static async Task<Array> ColumnAsync(ParquetRowGroupReader group, DataField field)
    {
        if (!IsText(field))
        {
            var read = typeof(ParquetTable).GetMethod(
                nameof(ValuesAsync),
                BindingFlags.NonPublic | BindingFlags.Static
            )!;
            return await (Task<Array>)read.MakeGenericMethod(field.ClrType).Invoke(null, [group, field])!;
        }

        var texts = new string?[group.RowCount];
        await group.ReadAsync(field, texts.AsMemory());
        return texts;
    }

    private static async Task<Array> ValuesAsync<T>(ParquetRowGroupReader group, DataField field)
        where T : struct
    {
        if (field.MaxDefinitionLevel == 0)
        {
            var values = new T[group.RowCount];
            await group.ReadAsync(field, values.AsMemory());
            return values;
        }

        var optional = new T?[group.RowCount];
        await group.ReadAsync(field, optional.AsMemory());
        return optional;
    }
}
