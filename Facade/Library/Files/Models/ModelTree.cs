using System.Text.Json.Nodes;

namespace PureQueue;

/// <summary>
/// A model as JSON that can be edited and read back, functions and all. Each function stands there as
/// <c>{"type": "function", "code": "0"}</c>, with its place in a list that is kept beside the tree.
/// </summary>
internal static class ModelTree
{
    private const int MostDepth = 2 * DocumentValue.MostDepth;
    private const string ServerChoice = "serverChoice";

    /// <exception cref="FormatException">The text is not a JSON object.</exception>
    public static JsonObject Of(string json)
    {
        var tree = Parse(json) as JsonObject ?? throw new FormatException("its model is not a set of keys");
        foreach (var (index, placeholder) in Placeholders(tree).ToList().Index())
            placeholder["code"] = Invariant($"{index}");
        return tree;
    }

    /// <exception cref="InputException">The model has errors.</exception>
    public static Network Read(JsonObject tree, IReadOnlyList<object> code)
    {
        // No file has a key for a choice of servers, so it is put back by hand.
        var copy = tree.DeepClone();
        var choices = new Dictionary<string, Code<Func<Context, IReadOnlyList<int>, int>?>>();
        foreach (var node in (copy["nodes"] as JsonArray ?? []).OfType<JsonObject>())
        {
            var number = (node[ServerChoice] as JsonObject)?["code"]?.ToString();
            if (Find(code, number) is not Code<Func<Context, IReadOnlyList<int>, int>?> choice)
                continue;
            choices[$"{node["name"]}"] = choice;
            node.Remove(ServerChoice);
        }

        var network = ModelFile.Parse(copy.ToJsonString(new() { MaxDepth = MostDepth }), code);
        return choices.Count == 0
            ? network
            : network.WithNodes(
                network.Nodes.Select(node => node.WithServerChoice(choices.GetValueOrDefault(node.Name).Value))
            );
    }

    /// <summary>The code of a number, if there is any.</summary>
    public static object? Find(IReadOnlyList<object> code, string? number) =>
        int.TryParse(number, CultureInfo.InvariantCulture, out var index) ? code.ElementAtOrDefault(index) : null;

    private static JsonNode? Parse(string json)
    {
        try
        {
            return JsonNode.Parse(
                json,
                documentOptions: new() { MaxDepth = MostDepth, AllowDuplicateProperties = false }
            );
        }
        catch (System.Text.Json.JsonException e)
        {
            throw new FormatException("its model is not JSON", e);
        }
    }

    private static IEnumerable<JsonObject> Placeholders(JsonNode? part) =>
        part switch
        {
            JsonObject members when members["type"] is JsonValue type && type.ToString() == "function" => [members],
            JsonObject members => members.SelectMany(member => Placeholders(member.Value)),
            JsonArray items => items.SelectMany(Placeholders),
            _ => [],
        };
}
