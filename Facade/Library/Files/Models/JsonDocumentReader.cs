using System.Text.Json;

namespace PureQueue;

/// <summary>Reads JSON, with comments and trailing commas, into values that know their lines.</summary>
internal ref struct JsonDocumentReader
{
    private static readonly JsonReaderOptions Lenient = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,

        // Our own limit, with its own message, is met first.
        MaxDepth = DocumentValue.MostDepth + 2,
    };

    private readonly ReadOnlySpan<byte> bytes;
    private readonly string? file;
    private Utf8JsonReader json;

    // The line at this position in the bytes.
    private int counted;
    private int line = 1;

    private JsonDocumentReader(byte[] bytes, string? file)
    {
        this.bytes = bytes;
        this.file = file;
        json = new(bytes, Lenient);
    }

    public static DocumentValue Read(string text, string? file)
    {
        var reader = new JsonDocumentReader(Encoding.UTF8.GetBytes(text), file);
        try
        {
            reader.json.Read();
            var root = reader.ReadValue();

            // This refuses anything after the end.
            reader.json.Read();
            return root;
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException)
        {
            var isInfinity = e.Message.StartsWith("'I' is an invalid start", StringComparison.Ordinal);
            var cause = isInfinity ? "it has no Infinity; write \"infinite\"" : e.Message.Split(" LineNumber:")[0];
            var line = e is JsonException { LineNumber: { } fromZero } ? (int)fromZero + 1 : reader.line;
            throw new InputException($"is not valid JSON: {cause}", file, line);
        }
    }

    private DocumentValue ReadValue()
    {
        line += bytes[counted..(int)json.TokenStartIndex].Count((byte)'\n');
        counted = (int)json.TokenStartIndex;
        var start = line;
        var isNested = json.TokenType is JsonTokenType.StartArray or JsonTokenType.StartObject;
        if (isNested && json.CurrentDepth >= DocumentValue.MostDepth)
            throw new InputException(DocumentValue.TooDeep, file, line);
        return json.TokenType switch
        {
            JsonTokenType.StartArray => DocumentValue.List(start, ReadItems()),
            JsonTokenType.StartObject => DocumentValue.Map(start, ReadMembers()),
            JsonTokenType.String or JsonTokenType.PropertyName or JsonTokenType.Null => DocumentValue.Scalar(
                start,
                json.GetString()
            ),
            _ => DocumentValue.Scalar(start, Encoding.UTF8.GetString(json.ValueSpan)),
        };
    }

    private List<DocumentValue> ReadItems()
    {
        var items = new List<DocumentValue>();
        while (json.Read() && json.TokenType != JsonTokenType.EndArray)
            items.Add(ReadValue());
        return items;
    }

    private List<DocumentMember> ReadMembers()
    {
        var members = new List<DocumentMember>();
        while (json.Read() && json.TokenType != JsonTokenType.EndObject)
        {
            var key = ReadValue();
            json.Read();
            members.Add(new(key, ReadValue()));
        }

        return members;
    }
}
