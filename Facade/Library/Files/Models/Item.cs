namespace PureQueue;

/// <summary>A value of a JSON or YAML document, with its line. A value with nothing in it is null.</summary>
internal sealed class Item
{
    public const int MostDepth = 64;
    public const int MostBytes = 64 << 20;
    public const string TooDeep = "is nested beyond the limit of 64 levels; flatten it";
    public const string TooLarge = "is beyond the limit of 64 MB for a model, after aliases are expanded";

    private Item(int line, long size, int depth) => (Line, Size, Depth) = (line, size, depth);

    public int Line { get; }

    /// <summary>About how long it is when written out in full.</summary>
    public long Size { get; }

    public int Depth { get; }

    /// <summary>A number, a truth or a name, as written.</summary>
    public string? Text { get; private init; }

    public List<Item>? Items { get; private init; }

    public List<(Item Key, Item Value)>? Members { get; private init; }

    public bool IsNull => Text is null && Items is null && Members is null;

    public string Description =>
        Text is not null ? $"\"{Spelling.Shorten(Text)}\""
        : Items is not null ? "a list"
        : Members is not null ? "a set of keys"
        : "nothing";

    public static Item Scalar(int line, string? text) => new(line, (text?.Length ?? 0) + 1, 0) { Text = text };

    public static Item List(int line, List<Item> items) =>
        new(line, 1 + items.Sum(item => item.Size), 1 + items.Select(item => item.Depth).DefaultIfEmpty().Max())
        {
            Items = items,
        };

    public static Item Map(int line, List<(Item Key, Item Value)> members) =>
        new(
            line,
            1 + members.Sum(member => member.Key.Size + member.Value.Size),
            1 + members.Select(member => member.Value.Depth).DefaultIfEmpty().Max()
        )
        {
            Members = members,
        };

    public static bool Same(string? a, string? b) =>
        a.AsSpan().Trim().Equals(b.AsSpan().Trim(), StringComparison.OrdinalIgnoreCase);

    /// <summary>The value of a key, in any letter case.</summary>
    public Item? Member(string key) => Members?.Find(member => Same(member.Key.Text, key)).Value;

    /// <summary>The line of the first key or value within this one that is this text.</summary>
    public int? LineOf(string text) =>
        Text == text
            ? Line
            : (Items ?? Members?.SelectMany(member => new[] { member.Key, member.Value }))
                ?.Select(item => item.LineOf(text))
                .FirstOrDefault(line => line is not null);
}
