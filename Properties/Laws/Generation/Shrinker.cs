using System.Text.Json;
using System.Text.Json.Nodes;

namespace PureQueue.Properties;

/// <summary>
/// Shrinks a network by editing its model file, and keeps the edits that are valid and simpler. It knows little of
/// features, so it shrinks any that a file can hold. Node names stay, and with them the keyed draws.
/// </summary>
internal static class Shrinker
{
    public static IEnumerable<Network> Smaller(Network network, NetworkShape shape)
    {
        if (ToJson(network) is not { } model)
            yield break;
        var size = Size(model);
        foreach (var edit in Removals.Of(model, shape).Concat(Simplifications.Of(model, shape)))
        {
            var copy = (JsonObject)model.DeepClone();
            edit(copy);
            if (
                Parse(copy) is { } smaller
                && Size(ToJson(smaller)!).CompareTo(size) < 0
                && KeepsTopology(smaller, shape)
            )
                yield return smaller;
        }
    }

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

    /// <summary>The names in a router's <c>to</c>.</summary>
    public static IEnumerable<string> Targets(this JsonNode router) =>
        router["to"] switch
        {
            JsonObject shares => shares.Select(member => member.Key),
            JsonArray names => names.Select(name => name!.ToString()),
            _ => [],
        };

    // Cutting a line in two would answer another question than the one asked.
    private static bool KeepsTopology(Network network, NetworkShape shape)
    {
        bool Leads(Node node, Node next) =>
            network.Classes.All(cls => node.SettingsFor(cls.Name).Routing == Router.To(next.Name));
        return shape.Topology != Topology.Line || network.Nodes.Zip(network.Nodes.Skip(1), Leads).All(leads => leads);
    }

    /// <summary>
    /// Fewer nodes, then fewer parts, then fewer digits, then smaller numbers. Each shrink lowers this, so shrinking
    /// ends.
    /// </summary>
    private static (int Nodes, int Parts, int Digits, double Magnitude) Size(JsonObject model)
    {
        var parts = model.Parts().ToList();
        var numbers = parts.Where(part => part.GetValueKind() == JsonValueKind.Number).ToList();
        var unusual = parts.Count(part =>
            part is JsonObject && part["type"] is { } type && type.ToString() != "exponential"
        );
        return (
            Nodes: model["nodes"]!.AsArray().Count,
            Parts: parts.Count + unusual,
            Digits: numbers.Sum(number => number.ToJsonString().Length),
            Magnitude: numbers.Sum(number => Math.Abs(number.GetValue<double>()))
        );
    }

    private static JsonObject? ToJson(Network network) =>
        IfValid(() => JsonNode.Parse(ModelFile.ToJson(network))!.AsObject());

    private static Network? Parse(JsonObject model) => IfValid(() => ModelFile.Parse(model.ToJsonString()));

    private static T? IfValid<T>(Func<T> make)
        where T : class
    {
        try
        {
            return make();
        }
        catch (InputException)
        {
            return null;
        }
    }
}
