using System.Text.RegularExpressions;

namespace PureQueue;

/// <summary>What the first letters of a text show it to be.</summary>
internal enum TextFormat
{
    Delimited,
    JsonLines,
    JsonList,
    Xes,
    OtherMarkup,
    Binary,
}

/// <summary>A binary format, as the first bytes of a file show it, whatever the file is called.</summary>
internal sealed partial record FileFormat(string Name, string Remedy = "save it as CSV or xlsx")
{
    public const int SniffedLetters = 4096;

    private const string Unpack = "unpack it, or pack it with gzip";

    public static FileFormat Gzip { get; } = new("packed twice with gzip", "unpack it once");

    public static FileFormat Workbook { get; } = new("a workbook");

    public static FileFormat Parquet { get; } = new("Parquet");

    private static FileFormat Zip { get; } = new("a zip archive", Unpack);

    /// <summary>Each with its first bytes, written as Latin-1.</summary>
    private static (string Start, FileFormat Format)[] Known { get; } =
    [
        ("\x1F\x8B", Gzip),
        ("PAR1", Parquet),
        ("PK\x03\x04", Zip),
        ("\xD0\xCF\x11\xE0", Workbook),
        ("BZh91AY", new("packed with bzip2", Unpack)),
        ("\u00FD7zXZ", new("packed with xz", Unpack)),
        ("\x28\xB5\x2F\xFD", new("packed with Zstandard", Unpack)),
        ("7z\xBC\xAF", new("a 7-Zip archive", Unpack)),
        ("%PDF", new("a PDF document")),
        ("SQLite format", new("an SQLite database")),
        ("ARROW1", new("an Arrow or Feather table", "save it as Parquet")),
        ("\x89HDF", new("an HDF5 file")),
        ("\x89PNG", new("a picture")),
        ("PUREQ", new("one of PureQueue's own stored runs", "write its records with --records")),
    ];

    /// <summary>The format of a stream, which is left at its start; null for text, and for what is not known.</summary>
    public static FileFormat? Of(Stream stream)
    {
        var bytes = new byte[128];
        stream.Position = 0;
        var start = Encoding.Latin1.GetString(
            bytes,
            0,
            stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false)
        );
        var format = Array.Find(Known, known => start.StartsWith(known.Start, StringComparison.Ordinal)).Format;
        if (format == Zip && start.Contains("opendocument", StringComparison.Ordinal))
            format = new("an OpenDocument file");
        else if (format == Zip && WorkbookRows.IsWorkbook(stream))
            format = Workbook;
        stream.Position = 0;
        return format;
    }

    public static TextFormat OfText(string head)
    {
        if (head.Count(letter => char.IsControl(letter) && !char.IsWhiteSpace(letter)) > 2 + head.Length / 100)
            return TextFormat.Binary;
        if (JsonStart().Match(head) is { Success: true } json)
            return json.Value.Contains('[', StringComparison.Ordinal) ? TextFormat.JsonList : TextFormat.JsonLines;
        if (!MarkupStart().IsMatch(head))
            return TextFormat.Delimited;
        return XesRoot().IsMatch(head) ? TextFormat.Xes : TextFormat.OtherMarkup;
    }

    [GeneratedRegex(@"^\s*(\[\s*)?\{\s*[""}]")]
    private static partial Regex JsonStart();

    [GeneratedRegex(@"^\s*<(\?xml|!|log[\s>]|html|table)", RegexOptions.IgnoreCase)]
    private static partial Regex MarkupStart();

    [GeneratedRegex(@"<log[\s>]")]
    private static partial Regex XesRoot();
}
