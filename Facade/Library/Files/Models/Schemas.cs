using System.Text.Json.Nodes;

namespace PureQueue;

/// <summary>The pieces of a JSON Schema.</summary>
internal static class Schemas
{
    public static JsonObject Of(string type) => new() { ["type"] = type };

    public static JsonObject Constant(JsonNode value) => new() { ["const"] = value };

    public static JsonObject OneOf(IEnumerable<string> words) => new() { ["enum"] = Words(words) };

    public static JsonObject Either(params JsonNode[] schemas) => new() { ["anyOf"] = new JsonArray(schemas) };

    public static JsonObject Reference(string name) => new() { ["$ref"] = $"#/definitions/{name}" };

    public static JsonObject Object(
        IEnumerable<(string Name, JsonObject Schema)> properties,
        IEnumerable<string> required
    ) =>
        new()
        {
            ["type"] = "object",
            ["properties"] = new JsonObject(
                properties.Select(property => KeyValuePair.Create(property.Name, (JsonNode?)property.Schema))
            ),
            ["required"] = Words(required),
            ["additionalProperties"] = false,
        };

    private static JsonArray Words(IEnumerable<string> words) => new([.. words.Select(word => (JsonNode)word)]);
}
