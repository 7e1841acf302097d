using System.IO.Compression;
using ExcelDataReader;

namespace PureQueue;

/// <summary>
/// The rows of one sheet of an xlsx or xls workbook, with each cell as its type says and not as it is shown.
/// </summary>
internal static class WorkbookRows
{
    private const long MostBytes = 2L << 30;

    // The reader keeps all but the sheets in memory.
    private const long MostBytesInMemory = 128L << 20;

    // A spreadsheet writes a time of day as one on the day before its first.
    private static readonly DateTime DayZero = new(1899, 12, 31, 0, 0, 0, DateTimeKind.Unspecified);

    public static bool IsWorkbook(Stream stream)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        return zip.Entries.Any(entry => entry.FullName.StartsWith("xl/", StringComparison.OrdinalIgnoreCase));
    }

    public static IEnumerable<IEnumerable<string>> Of(Stream stream, LogOptions options, LogRemarks remarks)
    {
        RefuseTooLarge(stream);
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var reader = ExcelReaderFactory.CreateReader(stream, new() { LeaveOpen = true });
        var chosen = Choose(Sheets(reader), options.Sheet, remarks);
        reader.Reset();
        while (reader.Name != chosen)
            reader.NextResult();
        while (reader.Read())
            yield return Enumerable.Range(0, reader.FieldCount).Select(column => TextOf(reader, column));
    }

    private static void RefuseTooLarge(Stream stream)
    {
        if (stream.ReadByte() == 'P')
        {
            using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            var sizes = zip
                .Entries.Where(entry => !entry.FullName.Contains("/media/", StringComparison.Ordinal))
                .ToLookup(
                    entry => entry.FullName.Contains("/worksheets/", StringComparison.OrdinalIgnoreCase),
                    entry => entry.Length
                );
            Spool.RefuseBeyond(MostBytes, sizes[true].Sum());
            Spool.RefuseBeyond(MostBytesInMemory, sizes[false].Sum(), "its texts and styles are");
        }

        stream.Position = 0;
    }

    private static List<Sheet> Sheets(IExcelDataReader reader)
    {
        var sheets = new List<Sheet>();
        do sheets.Add(new(reader.Name, IsInUse: reader.VisibleState == "visible" && reader.RowCount > 1));
        while (reader.NextResult());
        return sheets;
    }

    private static string Choose(List<Sheet> sheets, string? wanted, LogRemarks remarks)
    {
        var names = sheets.ConvertAll(sheet => sheet.Name);
        if (wanted is not null)
        {
            var numbered = int.TryParse(wanted, CultureInfo.InvariantCulture, out var number)
                ? names.ElementAtOrDefault(number - 1)
                : null;
            return names.Find(name => Typed.Same(name, wanted))
                ?? numbered
                ?? throw remarks.Refusal($"--sheet: {Spelling.Unknown("sheet", wanted, names)}");
        }

        var inUse = sheets.Where(sheet => sheet.IsInUse).Select(sheet => sheet.Name).ToList();
        if (inUse.Count > 1)
            throw remarks.Refusal(
                $"has several sheets; choose one with --sheet, from {string.Join(", ", inUse.Take(30))}"
            );
        return inUse.FirstOrDefault() ?? names[0];
    }

    private static string TextOf(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            DateTime time when time.Year <= DayZero.Year + 1 && !HasDay(reader.GetNumberFormatString(column)) =>
                CellText.Of(time - (time < DayZero ? time.Date : DayZero)),
            var value => CellText.Of(value),
        };

    private static bool HasDay(string? format) => format?.Contains('y', StringComparison.OrdinalIgnoreCase) == true;

    private sealed record Sheet(string Name, bool IsInUse);
}
