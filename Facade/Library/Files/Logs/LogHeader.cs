using nietras.SeparatedValues;

namespace PureQueue;

/// <summary>A line of a log, split by a separator, as a candidate for its header.</summary>
internal sealed record LogHeader(int Line, char Separator, string[] Names, LogColumns Columns)
{
    // A lone column is taken as parted by the first, which leaves its decimal commas whole.
    private const string Separators = ";,\t|";

    /// <summary>
    /// The line and the separator by which most columns are recognised; of equals, the earliest line and the most
    /// columns.
    /// </summary>
    public static LogHeader Find(List<string> lines, IReadOnlyDictionary<LogRole, string> given)
    {
        var candidates = (
            from line in lines.Index()
            from separator in Separators
            let names = Split(line.Item, separator)
            select new LogHeader(line.Index + 1, separator, names, new(names, given))
        ).ToList();
        var best = candidates.MaxBy(each => (each.Columns.Count, -each.Line, each.Names.Length))!;

        // Where nothing is recognised, the fullest line is the one whose names are offered to the user.
        return best.Columns.Count > 0 ? best : candidates.MaxBy(each => each.Names.Count(name => name.Length > 0))!;
    }

    private static string[] Split(string line, char separator)
    {
        var hasOpenQuote = line.Count('"') % 2 == 1;
        if (hasOpenQuote || line.Length == 0)
            return [line];
        using var reader = new Sep(separator).Reader(options => options with { HasHeader = false }).FromText(line);
        return reader.MoveNext()
            ? [.. reader.Current[..].ToStringsArray().Select(cell => LogCells.Clean(cell).ToString())]
            : [];
    }
}
