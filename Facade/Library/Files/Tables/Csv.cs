namespace PureQueue;

/// <summary>Users' text as a cell of a CSV file.</summary>
internal static class Csv
{
    private static readonly System.Buffers.SearchValues<char> Special = System.Buffers.SearchValues.Create(
        ",;\t\"\r\n"
    );

    /// <summary>
    /// Quotes text where it needs it, and puts an apostrophe before anything that a spreadsheet would take for a
    /// formula.
    /// </summary>
    public static string Cell(string text)
    {
        if (IsFormula(text))
            text = "'" + text;
        return text.AsSpan().ContainsAny(Special) || text != text.Trim()
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;
    }

    /// <summary>Takes off the apostrophe that <see cref="Cell"/> adds.</summary>
    public static string Unguard(string cell) => cell.StartsWith('\'') && IsFormula(cell[1..]) ? cell[1..] : cell;

    private static bool IsFormula(string text) =>
        text.TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r' or '\n', ..];
}
