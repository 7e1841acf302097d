namespace PureQueue.Cli;

/// <summary>Warns of an output whose name promises a format that it will not have.</summary>
internal static class Misnomers
{
    private static readonly string[] Tables = [".gz", ".parquet", ".xlsx"];

    private static readonly string[] Others =
    [
        .. ".xls .xlsm .ods .tsv .json .jsonl .ndjson .xes .feather .arrow .sqlite".Split(' '),
        .. ".zip .bz2 .xz .zst .7z .pdf .png .svg .gif .mp4 .docx".Split(' '),
    ];

    public static void OfTable(string? path) =>
        Warn(path, Others, "CSV; .csv.gz, .parquet and .xlsx give other formats");

    public static void OfPage(string? path) => Warn(path, [.. Tables, .. Others, ".csv"], "HTML");

    private static void Warn(string? path, string[] extensions, string format)
    {
        if (extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
            Terminal.Tell($"{path}: warning: despite its name, it is written as {format}");
    }
}
