using System.Text.Json;
using System.Text.Json.Nodes;

namespace PureQueue.Properties;

/// <summary>
/// Shrinks a network by editing its model file, and keeps the edits that are valid and simpler. It knows little of
/// features, so it shrinks any that a file can hold. Node names stay, and with them the keyed draws.
/// </summary>
internal static class Shrinker
{
    private static readonly string[] Times = ["arrivals", "service", "patience"];

    public static IEnumerable<Network> Smaller(Network network, NetworkShape shape)
    {
        if (Json(network) is not { } model)
            yield break;
        var size = Size(model);
        foreach (var edit in Edits(model, shape))
        {
            var copy = (JsonObject)model.DeepClone();
            edit(copy);
            if (Parse(copy) is { } smaller && Size(Json(smaller)!).CompareTo(size) < 0 && Keeps(smaller, shape))
                yield return smaller;
        }
    }

    // Cutting a line in two would answer another question than the one asked.
    private static bool Keeps(Network network, NetworkShape shape) =>
        shape.Topology != Topology.Line
        || network
            .Nodes.Zip(network.Nodes.Skip(1))
            .All(pair =>
                network.Classes.All(cls => pair.First.SettingsFor(cls.Name).Routing == Router.To(pair.Second.Name))
            );

    private static IEnumerable<Action<JsonObject>> Edits(JsonObject model, NetworkShape shape)
    {
        var nodes = model["nodes"]!.AsArray().Count;
        for (var i = nodes - 1; i >= 0 && nodes > shape.Nodes.Least; i--)
        {
            var index = i;
            yield return copy => RemoveNode(copy, index, null);
            foreach (
                var heir in Enumerable.Range(0, nodes).Where(other => other != index && Math.Abs(other - index) <= 4)
            )
                yield return copy => RemoveNode(copy, index, heir);
        }

        foreach (var index in Enumerable.Range(0, model["classes"]?.AsArray().Count ?? 0))
        {
            yield return copy =>
            {
                Forget(copy, copy["classes"]![index]!["name"]!.ToString(), null);
                copy["classes"]!.AsArray().RemoveAt(index);
            };
        }

        yield return DropClasses;
        foreach (var (position, part) in Parts(model).Index())
        foreach (var edit in EditsOf(part, shape))
            yield return copy => edit(Parts(copy).ElementAt(position));
    }

    private static IEnumerable<Action<JsonNode>> EditsOf(JsonNode part, NetworkShape shape)
    {
        var key = part.Parent is JsonObject ? part.GetPropertyName() : null;
        if (key is not (null or "name" or "type" or "nodes"))
            yield return node => node.Parent!.AsObject().Remove(key);
        if (Times.Contains(key) && part is JsonObject)
        {
            if (shape.Features.HasFlag(Features.Ties))
                yield return node => node.ReplaceWith(1);
            if (shape.Features.HasFlag(Features.Ties))
                yield return node => node.ReplaceWith(2);
            yield return node => node.ReplaceWith(new JsonObject { ["type"] = "exponential", ["mean"] = 1 });
        }

        if (key is "routing" or "jockeying" && part is JsonObject router)
            foreach (var target in Names(router["to"]))
                yield return node => node.ReplaceWith(target);
        if (key == "servers" && part is JsonObject)
            yield return node => node.ReplaceWith(2);

        // Lists that go together, such as slots and sizes, lose an entry together.
        if (part is JsonObject { Parent: not null } members)
            foreach (
                var index in Enumerable
                    .Range(0, members.Select(member => (member.Value as JsonArray)?.Count ?? 0).DefaultIfEmpty().Max())
                    .Take(12)
            )
                yield return node =>
                    node.AsObject()
                        .Select(member => member.Value)
                        .OfType<JsonArray>()
                        .Where(list => index < list.Count)
                        .ToList()
                        .ForEach(list => list.RemoveAt(index));
        if (part is JsonArray { Count: > 12 })
            yield return node =>
                node.ReplaceWith(
                    new JsonArray([.. node.AsArray().Take(node.AsArray().Count / 2).Select(item => item!.DeepClone())])
                );

        if (part.GetValueKind() != JsonValueKind.Number)
            yield break;
        var number = part.GetValue<double>();
        var mayVanish = shape.Features.HasFlag(Features.Zeros) || key is "queueCapacity" or "priority";
        foreach (
            var rounder in new[]
            {
                1,
                Math.Round(number),
                Math.Ceiling(number),
                Math.Round(number, 1),
                Math.Round(number / 2),
                number - 1,
            }
                .Distinct()
                .Where(each => each != number && (each > 0 || each == 0 && mayVanish))
        )
            yield return node => node.ReplaceWith(rounder);
    }

    /// <summary>Removes a node. With an heir, whoever came to it comes to the heir instead.</summary>
    private static void RemoveNode(JsonObject model, int index, int? heirIndex)
    {
        var nodes = model["nodes"]!.AsArray();
        var (gone, heir) = (nodes[index]!, heirIndex is { } other ? nodes[other]! : null);
        nodes.RemoveAt(index);
        foreach (var key in heir is null ? [] : new[] { "arrivals", "batch", "byClass" })
            if (gone[key] is { } inherited)
                heir![key] ??= inherited.DeepClone();
        Forget(model, gone["name"]!.ToString(), heir?["name"]!.ToString());

        // What would now loop on itself goes where the removed node sent it.
        if (
            heir?["routing"] is JsonValue routing
            && routing.ToString() == heir["name"]!.ToString()
            && heirIndex < index
        )
            heir["routing"] = gone["routing"]?.DeepClone();
    }

    /// <summary>Replaces or removes every mention of a name, and then the routers that have nowhere left to go.</summary>
    private static void Forget(JsonObject model, string name, string? heir)
    {
        foreach (var part in Parts(model).Reverse().ToList())
        {
            var key = part.Parent is JsonObject ? part.GetPropertyName() : null;
            var isMention = part is JsonValue && key is not ("name" or "type") && part.ToString() == name;
            var isEmpty =
                part is JsonArray { Count: 0 } && key is null
                || part is JsonObject && part["to"] is { } to && !Names(to).Any();
            if (isMention && heir is not null)
                part.ReplaceWith(heir);
            else if (!isMention && !isEmpty && key != name)
                continue;
            else if (part.Parent is JsonArray list)
                list.Remove(part);
            else if (part.Parent is JsonObject members && members.Remove(key!) && key == name && heir is not null)
                members.TryAdd(heir, part);
        }
    }

    /// <summary>With one class left, its overrides become the nodes' own settings.</summary>
    private static void DropClasses(JsonObject model)
    {
        if (model["classes"] is not JsonArray { Count: 1 } classes || classes[0]!["route"] is not null)
            return;
        foreach (var node in model["nodes"]!.AsArray().Cast<JsonObject>())
        {
            foreach (var (key, value) in node["byClass"]?[classes[0]!["name"]!.ToString()]?.AsObject() ?? [])
                node[key] = value?.DeepClone();
            node.Remove("byClass");
            node.Remove("classChange");
        }

        model.Remove("classes");
    }

    private static IEnumerable<string> Names(JsonNode? to) =>
        to is JsonObject map ? map.Select(member => member.Key) : to?.AsArray().Select(name => name!.ToString()) ?? [];

    private static IEnumerable<JsonNode> Parts(JsonNode node) =>
        (node is JsonObject members ? members.Select(member => member.Value) : node as JsonArray ?? [])
            .OfType<JsonNode>()
            .SelectMany(Parts)
            .Prepend(node);

    /// <summary>Fewer nodes, then fewer parts, then fewer digits, then numbers nearer to 1. Each shrink lowers this, so shrinking ends.</summary>
    private static (int, int, int, double) Size(JsonObject model)
    {
        var parts = Parts(model).ToList();
        var numbers = parts.Where(part => part.GetValueKind() == JsonValueKind.Number).ToList();
        var unusual = parts.Count(part =>
            part is JsonObject && part["type"] is { } type && type.ToString() != "exponential"
        );
        return (
            model["nodes"]!.AsArray().Count,
            parts.Count + unusual,
            numbers.Sum(number => number.ToJsonString().Length),
            numbers.Sum(number => Math.Abs(number.GetValue<double>()))
        );
    }

    private static JsonObject? Json(Network network) =>
        Valid(() => JsonNode.Parse(ModelFile.ToJson(network))!.AsObject());

    private static Network? Parse(JsonObject model) => Valid(() => ModelFile.Parse(model.ToJsonString()));

    private static T? Valid<T>(Func<T> make)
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
