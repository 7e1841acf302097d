namespace PureQueue;

/// <summary>
/// Finds a name of the model in a log's cell: as it is written, or else in any letter case or form of accents if only
/// one fits.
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
        return loose.GetValueOrDefault(Loose(Csv.Unguard(text)));
    }

    public string Unknown(string name) => Spelling.Unknown(kind, name, exact.Keys);

    private static string Loose(string name) => Nfc.Of(name).Trim().Replace('\u00A0', ' ');
}
