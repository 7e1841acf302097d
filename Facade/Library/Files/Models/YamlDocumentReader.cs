using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace PureQueue;

/// <summary>Reads YAML into items that know their lines. Aliases share their item, and tags create nothing.</summary>
internal sealed class YamlDocumentReader(string text, string? file)
{
    private readonly Parser parser = new(new StringReader(text.Replace(":\u00A0", ": ", StringComparison.Ordinal)));
    private readonly Dictionary<AnchorName, Item> anchors = [];
    private long expanded = text.Length;

    private int Line => (int)(parser.Current?.Start.Line ?? 1);

    public Item Read()
    {
        try
        {
            parser.Consume<StreamStart>();
            if (!parser.TryConsume<DocumentStart>(out _))
                return Item.Scalar(1, null);
            var root = Value(0);
            parser.Consume<DocumentEnd>();
            while (parser.TryConsume<DocumentStart>(out var next))
            {
                if (!Value(0).IsNull)
                    throw new InputException(
                        "has a second document; keep one model in each file",
                        file,
                        (int)next.Start.Line
                    );
                parser.Consume<DocumentEnd>();
            }

            return root;
        }
        catch (Exception e)
            when (e is YamlException or InvalidOperationException or ArgumentException or EndOfStreamException)
        {
            var line = e is YamlException located ? (int)located.Start.Line : Line;
            var tabbed =
                Array.FindIndex(text.Split('\n'), each =>
                    each.TrimStart(' ').StartsWith('\t') && !string.IsNullOrWhiteSpace(each)
                ) + 1;
            throw tabbed > 0 && (e.Message.Contains("tab", StringComparison.Ordinal) || Math.Abs(tabbed - line) <= 1)
                ? new InputException("is not valid YAML: it is indented with a tab; use spaces", file, tabbed)
                : new InputException(
                    $"is not valid YAML: {(e is YamlException ? e.Message : "a bracket or a quote is not closed")}",
                    file,
                    line
                );
        }
    }

    private Item Value(int depth)
    {
        parser.Accept<ParsingEvent>(out _);
        var line = Line;
        if (parser.TryConsume<AnchorAlias>(out var alias))
        {
            var shared = anchors.GetValueOrDefault(alias.Value)
                ?? throw new InputException($"uses *{alias.Value} before the end of any &{alias.Value}", file, line);
            return (expanded += shared.Size) > Item.MostBytes ? throw new InputException(Item.TooLarge, file, line)
                : depth + shared.Depth > Item.MostDepth ? throw new InputException(Item.TooDeep, file, line)
                : shared;
        }

        var start = parser.Consume<NodeEvent>();
        if (start is not Scalar && depth >= Item.MostDepth)
            throw new InputException(Item.TooDeep, file, line);
        var item = start switch
        {
            Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" or "Null" or "NULL" } => Item.Scalar(
                line,
                null
            ),
            Scalar scalar => Item.Scalar(line, scalar.Value),
            SequenceStart => Item.List(line, Items(depth)),
            _ => Item.Map(line, Members(depth)),
        };
        if (!start.Anchor.IsEmpty)
            anchors[start.Anchor] = item;
        return item;
    }

    private List<Item> Items(int depth)
    {
        var items = new List<Item>();
        while (!parser.TryConsume<SequenceEnd>(out _))
            items.Add(Value(depth + 1));
        return items;
    }

    private List<(Item Key, Item Value)> Members(int depth)
    {
        List<(Item Key, Item Value)> own = [],
            merged = [];
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var (key, value) = (Value(depth + 1), Value(depth + 1));
            if (key.Text == "<<" && (value.Items ?? [value]).All(part => part.Members is not null))
                merged.AddRange((value.Items ?? [value]).SelectMany(part => part.Members!));
            else
                own.Add((key, value));
        }

        if (merged.Count > 0)
            own.AddRange([.. merged.ExceptBy(own.Select(member => member.Key.Text), member => member.Key.Text)]);
        return own;
    }
}
