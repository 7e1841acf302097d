namespace PureQueue;

/// <summary>A key of a document with its value.</summary>
internal sealed record DocumentMember(DocumentValue Key, DocumentValue Value);

/// <summary>A value of a JSON or YAML document, with its line: text, a list, a set of keys, or null.</summary>
internal sealed class DocumentValue
{
    public const int MostDepth = 64;
    public const int MostBytes = 64 << 20;
    public const string TooDeep = "is nested beyond the limit of 64 levels; flatten it";
    public const string TooLarge = "is beyond the limit of 64 MB for a model, after aliases are expanded";

    private DocumentValue() { }

    public required int Line { get; init; }

    /// <summary>About how long it is when written out in full.</summary>
    public required long Size { get; init; }

    public int Depth { get; private init; }

    /// <summary>A number, a truth or a name, as written.</summary>
    public string? Text { get; private set; }

    public List<DocumentValue>? Items { get; private init; }

    public List<DocumentMember>? Members { get; private init; }

    public bool IsNull => Text is null && Items is null && Members is null;

    public string Description =>
        this switch
        {
            { Text: { } text } => $"\"{Spelling.Shorten(text)}\"",
            { Items: not null } => "a list",
            { Members: not null } => "a set of keys",
            _ => "nothing",
        };

    private IEnumerable<DocumentValue> Parts =>
        Items ?? Members?.SelectMany(member => new[] { member.Key, member.Value }) ?? [];

    public static DocumentValue Scalar(int line, string? text) =>
        new()
        {
            Line = line,
            Size = 1 + (text?.Length ?? 0),
            Text = text,
        };

    public static DocumentValue List(int line, List<DocumentValue> items) =>
        new()
        {
            Line = line,
            Size = 1 + items.Sum(item => item.Size),
            Depth = 1 + items.Select(item => item.Depth).DefaultIfEmpty().Max(),
            Items = items,
        };

    public static DocumentValue Map(int line, List<DocumentMember> members) =>
        new()
        {
            Line = line,
            Size = 1 + members.Sum(member => member.Key.Size + member.Value.Size),
            Depth = 1 + members.Select(member => member.Value.Depth).DefaultIfEmpty().Max(),
            Members = members,
        };

    /// <summary>Gives texts that differ only in how their accents are written the spelling of the first.</summary>
    public void SpellAlike(Dictionary<string, string> spellings)
    {
        if (Text is not null && !Ascii.IsValid(Text) && !spellings.TryAdd(Nfc.Of(Text), Text))
            Text = spellings[Nfc.Of(Text)];
        foreach (var part in Parts)
            part.SpellAlike(spellings);
    }

    /// <summary>The member with a key, in any letter case.</summary>
    public DocumentMember? Find(string key) => Members?.Find(member => Typed.Same(member.Key.Text, key));

    public DocumentValue? ValueOf(string key) => Find(key)?.Value;

    /// <summary>The line of the first key or value within this one that is this text.</summary>
    public int? LineOf(string text)
    {
        if (Text == text)
            return Line;
        return Parts.Select(part => part.LineOf(text)).FirstOrDefault(line => line is not null);
    }
}
