namespace PureQueue;

/// <summary>A typed value of a workbook or a Parquet file, as a log of text would have it.</summary>
internal static class CellText
{
    public static string Of(object? value) =>
        value switch
        {
            null or DBNull => "",
            DateTime time => time.ToString("yyyy-MM-dd HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture),
            DateTimeOffset time => time.ToString("O", CultureInfo.InvariantCulture),
            DateOnly day => day.ToString("O", CultureInfo.InvariantCulture),
            TimeOnly time => Of(time.ToTimeSpan()),
            TimeSpan span when span < TimeSpan.Zero => $"-{Of(-span)}",
            TimeSpan span => Invariant($"{(long)span.TotalHours}:{span:mm\\:ss\\.fffffff}"),
            _ => Invariant($"{value}"),
        };
}
