using System.Text.Json;

namespace PureQueue;

/// <summary>The objects of JSON lines or of a JSON list. What is nested has keys such as <c>call.start</c>.</summary>
internal static class JsonRows
{
    /// <summary>An item for each line, so that they keep their numbers. That of a blank or bad line is empty.</summary>
    public static IEnumerable<Dictionary<string, string>> OfLines(LogText text, LogRemarks remarks)
    {
        using var reader = text.Reader();
        foreach (var (index, line) in Lines(reader).Index())
        {
            var item = string.IsNullOrWhiteSpace(line.Trim('\x1A')) ? [] : Parse(line);
            if (item is null && index == 0)
                throw remarks.Refusal("is JSON, but neither a list of objects nor one object to a line", line: 1);
            if (item is null)
                remarks.ReportRow(new("", "is not a JSON object") { Line = index + 1 });
            yield return item ?? [];
        }

        remarks.ThrowIfAnyReported();
    }

    public static IEnumerable<Dictionary<string, string>> OfList(LogText text)
    {
        using var utf8 = text.AsUtf8();
        foreach (var item in JsonSerializer.DeserializeAsyncEnumerable<JsonElement>(utf8).ToBlockingEnumerable())
            yield return Flat(item);
    }

    private static IEnumerable<string> Lines(TextReader reader)
    {
        var line = new StringBuilder();
        for (var letter = reader.Read(); letter >= 0 || line.Length > 0; letter = reader.Read())
        {
            if (line.Length > CellReader.LongestRow)
                throw new TooLargeException(
                    Invariant($"has a line beyond the limit of {CellReader.LongestRow:N0} letters")
                );
            if (letter is not ('\n' or '\r' or < 0))
            {
                line.Append((char)letter);
                continue;
            }

            if (letter == '\r' && reader.Peek() == '\n')
                reader.Read();
            yield return line.ToString();
            line.Clear();
        }
    }

    private static Dictionary<string, string>? Parse(string line)
    {
        try
        {
            using var item = JsonDocument.Parse(line.Trim().TrimStart('\uFEFF').TrimEnd(',', '\x1A'));
            return item.RootElement.ValueKind == JsonValueKind.Object ? Flat(item.RootElement) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static Dictionary<string, string> Flat(JsonElement item)
    {
        var cells = new Dictionary<string, string>();
        void Add(JsonElement members, string prefix)
        {
            foreach (var member in members.EnumerateObject())
            {
                if (member.Value.ValueKind == JsonValueKind.Object)
                    Add(member.Value, $"{prefix}{member.Name}.");
                else
                    cells[prefix + member.Name] = member.Value.ToString();
            }
        }

        Add(item, "");
        return cells;
    }
}
