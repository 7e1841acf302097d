namespace PureQueue;

/// <summary>The nodes or the classes that a log names, in the order in which they are met.</summary>
/// <param name="kind">What they are, for a message.</param>
/// <param name="most">How many there may be.</param>
/// <param name="comparer">Which are the same.</param>
internal sealed class ObservedNames(string kind, int most, StringComparer comparer)
{
    private readonly Dictionary<string, short> indexes = new(comparer);
    private readonly List<string> names = [];

    public int Count => names.Count;

    private bool AreNumbers => names.TrueForAll(name => Typed.Number(name) is not null);

    public string this[int index] => names[index];

    /// <summary>
    /// The indexes in the order of a model: by number if all are numbers, since a log may use those, or else by a key.
    /// </summary>
    public IEnumerable<int> InOrder(Func<int, double> key) =>
        Enumerable.Range(0, Count).OrderBy(AreNumbers ? index => Typed.Number(names[index])!.Value : key);

    /// <exception cref="InputException">There are too many.</exception>
    public short IndexOf(ReadOnlySpan<char> cell, LogRemarks remarks)
    {
        if (indexes.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(cell, out var known))
            return known;

        // pandas writes the node 2 as 2.0 in a column that has gaps.
        var name = Csv.Unguard(
            cell is [.. var whole, '.', '0'] && int.TryParse(whole, out _) ? whole.ToString() : cell.ToString()
        );
        if (!indexes.TryGetValue(name, out var index))
        {
            if (Count == most)
                throw remarks.Refusal(
                    Invariant(
                        $"has more than the limit of {most} {kind} names for a fit; is \"{Spelling.Shorten(name)}\" in the right column?"
                    )
                );
            index = (short)Count;
            indexes[name] = index;
            names.Add(name == Network.Exit ? "Exit" : name);
        }

        indexes[cell.ToString()] = index;
        return index;
    }
}
