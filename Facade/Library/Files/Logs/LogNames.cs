namespace PureQueue;

/// <summary>
/// Finds a name of the model in a log's cell: as it is written, or else in any letter case if only one fits.
/// </summary>
internal sealed class LogNames
{
    private readonly string kind;
    private readonly Dictionary<string, int> exact = [];

    // Null where several names fit.
    private readonly Dictionary<string, int?> loose = new(StringComparer.OrdinalIgnoreCase);

    public LogNames(string kind, IEnumerable<string> names)
    {
        this.kind = kind;
        foreach (var (index, name) in names.Index())
        {
            exact[name] = index;
            if (!loose.TryAdd(Loose(name), index))
                loose[Loose(name)] = null;
        }
    }

    public int Count => exact.Count;

    public int? Find(ReadOnlySpan<char> cell)
    {
        if (cell.IsEmpty)
            return null;
        if (exact.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(cell, out var index))
            return index;
        var text = cell.ToString();
        return loose.GetValueOrDefault(Loose(Csv.Unguard(text))) ?? (Ascii.IsValid(text) ? null : FindByAccents(text));
    }

    public string Unknown(string name) => Spelling.Unknown(kind, name, exact.Keys);

    private static string Loose(string name) => name.Trim().Replace('\u00A0', ' ');

    private static List<string> Letters(string text) =>
        [.. StringInfo.ParseCombiningCharacters(text).Select(start => StringInfo.GetNextTextElement(text, start))];

    // An accent may be part of its letter or, as on a Mac, follow it. Unicode's tables for that may not be installed,
    // so a letter with a separate accent matches any letter beyond ASCII.
    private static bool MayBeSameLetter(string a, string b)
    {
        var oneHasSeparateAccent = (a.Length > 1) != (b.Length > 1);
        return Typed.Same(a, b) || (oneHasSeparateAccent && !Ascii.IsValid(a) && !Ascii.IsValid(b));
    }

    /// <summary>
    /// The only name that fits but for how its accents are written. It is remembered for the next row.
    /// </summary>
    private int? FindByAccents(string cell)
    {
        var letters = Letters(cell);
        bool Fits(List<string> name) =>
            name.Count == letters.Count && name.Zip(letters, MayBeSameLetter).All(isSame => isSame);

        if (exact.Keys.Where(name => Fits(Letters(name))).ToList() is not [var only])
            return null;
        loose[Loose(cell)] = exact[only];
        return exact[only];
    }
}
