using System.Text.Json;

namespace PureQueue;

/// <summary>Reads JSON, with comments and trailing commas, into items that know their lines.</summary>
internal ref struct JsonDocumentReader
{
    private readonly ReadOnlySpan<byte> bytes;
    private Utf8JsonReader json;
    private int counted;
    private int line = 1;

    private JsonDocumentReader(byte[] bytes)
    {
        this.bytes = bytes;
        json = new(
            bytes,
            new JsonReaderOptions
            {
                CommentHandling = JsonCommentHandling.Skip,
                AllowTrailingCommas = true,
                MaxDepth = Item.MostDepth + 2,
            }
        );
    }

    public static Item Read(string text, string? file)
    {
        var reader = new JsonDocumentReader(Encoding.UTF8.GetBytes(text));
        try
        {
            reader.json.Read();
            var root = reader.Value(file);
            reader.json.Read();
            return root;
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException)
        {
            var cause = e.Message.StartsWith("'I' is an invalid start", StringComparison.Ordinal)
                ? "it has no Infinity; write \"infinite\""
                : e.Message.Split(" LineNumber:")[0];
            throw new InputException(
                $"is not valid JSON: {cause}",
                file,
                (int?)(e as JsonException)?.LineNumber + 1 ?? reader.line
            );
        }
    }

    private Item Value(string? file)
    {
        line += bytes[counted..(int)json.TokenStartIndex].Count((byte)'\n');
        counted = (int)json.TokenStartIndex;
        var start = line;
        if (
            json.TokenType is JsonTokenType.StartArray or JsonTokenType.StartObject
            && json.CurrentDepth >= Item.MostDepth
        )
            throw new InputException(Item.TooDeep, file, line);
        switch (json.TokenType)
        {
            case JsonTokenType.StartArray:
                var items = new List<Item>();
                while (json.Read() && json.TokenType != JsonTokenType.EndArray)
                    items.Add(Value(file));
                return Item.List(start, items);
            case JsonTokenType.StartObject:
                var members = new List<(Item, Item)>();
                while (json.Read() && json.TokenType != JsonTokenType.EndObject)
                {
                    var key = Value(file);
                    json.Read();
                    members.Add((key, Value(file)));
                }

                return Item.Map(start, members);
            case JsonTokenType.String or JsonTokenType.PropertyName or JsonTokenType.Null:
                return Item.Scalar(start, json.GetString());
            default:
                return Item.Scalar(start, Encoding.UTF8.GetString(json.ValueSpan));
        }
    }
}
