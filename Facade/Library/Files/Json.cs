using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;

namespace PureQueue;

/// <summary>Writing JSON by hand, which needs no reflection and so costs a cold start nothing.</summary>
internal static class Json
{
    /// <summary>One indented object.</summary>
    public static string Write(Action<Utf8JsonWriter> members)
    {
        var buffer = new ArrayBufferWriter<byte>();
        var options = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
        };
        using (var json = new Utf8JsonWriter(buffer, options))
        {
            json.WriteStartObject();
            members(json);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    /// <summary>A number, or null if it is undefined or infinite.</summary>
    public static void Number(this Utf8JsonWriter json, string key, double? value)
    {
        if (value is { } number && double.IsFinite(number))
            json.WriteNumber(key, number);
        else
            json.WriteNull(key);
    }

    public static void Numbers(this Utf8JsonWriter json, IEnumerable<KeyValuePair<string, double>> members)
    {
        foreach (var (key, value) in members)
            json.Number(key, value);
    }

    public static void Object(this Utf8JsonWriter json, string key, Action members)
    {
        json.WriteStartObject(key);
        members();
        json.WriteEndObject();
    }

    public static void Object<T>(this Utf8JsonWriter json, string key, T? value, Action<T> members)
        where T : class
    {
        if (value is null)
            json.WriteNull(key);
        else
            json.Object(key, () => members(value));
    }

    public static void List<T>(this Utf8JsonWriter json, string key, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(key);
        foreach (var item in items)
            write(item);
        json.WriteEndArray();
    }

    public static void Objects<T>(this Utf8JsonWriter json, string key, IEnumerable<T> items, Action<T> members) =>
        json.List(key, items, item =>
        {
            json.WriteStartObject();
            members(item);
            json.WriteEndObject();
        });
}
