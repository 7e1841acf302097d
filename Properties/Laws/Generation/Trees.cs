using System.Text.Json.Nodes;

namespace PureQueue.Properties;

/// <summary>Ways about a model as <see cref="ModelFile.ToTree"/> gives it.</summary>
internal static class Trees
{
    /// <summary>A value and all that is within it, each before its own parts.</summary>
    public static IEnumerable<JsonNode> Parts(this JsonNode node)
    {
        IEnumerable<JsonNode?> children = node switch
        {
            JsonObject members => members.Select(member => member.Value),
            JsonArray items => items,
            _ => [],
        };
        return children.OfType<JsonNode>().SelectMany(Parts).Prepend(node);
    }

    /// <summary>The key under which a value stands, unless it is in a list.</summary>
    public static string? Key(this JsonNode part) => part.Parent is JsonObject ? part.GetPropertyName() : null;

    /// <summary>The <c>type</c> of a distribution, a router, a route or servers.</summary>
    public static string? TypeName(this JsonNode part) => ((part as JsonObject)?["type"] as JsonValue)?.ToString();

    /// <summary>The names in a router's <c>to</c>.</summary>
    public static IEnumerable<string> Targets(this JsonNode router) =>
        router["to"] switch
        {
            JsonObject shares => shares.Select(member => member.Key),
            JsonArray names => names.Select(name => name!.ToString()),
            _ => [],
        };

    /// <summary>The keys that lead to a value, with the name of an entry in place of its list and position.</summary>
    public static string PathOf(this JsonNode part)
    {
        if (part is JsonObject { Parent: JsonArray } entry && entry["name"] is { } name && entry.TypeName() is null)
            return name.ToString();
        var step = part.Key() ?? Invariant($"{part.GetElementIndex()}");
        return part.Parent == part.Root ? step : $"{part.Parent!.PathOf()}.{step}";
    }

    /// <summary>The network of an edited tree, or null if it has errors.</summary>
    public static Network? IfValid(this JsonObject tree, Network origin)
    {
        try
        {
            return ModelFile.FromTree(tree, origin);
        }
        catch (InputException)
        {
            return null;
        }
    }
}
