using System.Text.Json.Nodes;

namespace PureQueue.Properties;

/// <summary>
/// The edits that take a node, a class or a pool out of a model file. Each is applied to a copy of it.
/// </summary>
internal static class Removals
{
    private const int FarthestHeir = 4;

    private static readonly string[] Inherited = ["arrivals", "batch", "byClass"];

    public static IEnumerable<Action<JsonObject>> Of(JsonObject model, NetworkShape shape)
    {
        var nodes = Enumerable.Range(0, model["nodes"]!.AsArray().Count).ToList();
        foreach (var node in nodes.Count > shape.Nodes.Least ? Enumerable.Reverse(nodes) : [])
        {
            yield return copy => RemoveNamed(copy, "nodes", node);
            foreach (var heir in nodes.Where(other => other != node && Math.Abs(other - node) <= FarthestHeir))
                yield return copy => MergeNode(copy, node, heir);
        }

        foreach (var cls in Enumerable.Range(0, model["classes"]?.AsArray().Count ?? 0))
            yield return copy => RemoveClass(copy, cls);
        foreach (var pool in Enumerable.Range(0, model["pools"]?.AsArray().Count ?? 0))
            yield return copy => RemoveNamed(copy, "pools", pool);
        yield return DropLastClass;
    }

    private static string NameOf(JsonNode? named) => named!["name"]!.ToString();

    private static void RemoveNamed(JsonObject model, string list, int index)
    {
        var entries = model[list]!.AsArray();
        var name = NameOf(entries[index]);
        entries.RemoveAt(index);
        Forget(model, name, heir: null);
    }

    /// <summary>Removes a node, so that whoever came to it comes to its heir instead.</summary>
    private static void MergeNode(JsonObject model, int index, int heirIndex)
    {
        var nodes = model["nodes"]!.AsArray();
        var gone = nodes[index]!;
        var heir = nodes[heirIndex]!;
        nodes.RemoveAt(index);
        foreach (var key in Inherited.Where(key => gone[key] is not null))
            heir[key] ??= gone[key]!.DeepClone();
        Forget(model, NameOf(gone), NameOf(heir));

        // What would now loop on itself goes where the removed node sent it.
        if (heirIndex < index && heir["routing"] is JsonValue routing && routing.ToString() == NameOf(heir))
            heir["routing"] = gone["routing"]?.DeepClone();
    }

    /// <summary>Its share of a mix goes to the first of the others.</summary>
    private static void RemoveClass(JsonObject model, int index)
    {
        RemoveNamed(model, "classes", index);
        foreach (
            var mix in model
                .Parts()
                .Where(part => part.Key() == "mix")
                .OfType<JsonObject>()
                .Where(mix => mix.Count > 0)
                .ToList()
        )
            mix[0] = 1 - mix.Skip(1).Sum(share => share.Value!.GetValue<double>());
    }

    /// <summary>With one class left, its overrides become the nodes' own settings.</summary>
    private static void DropLastClass(JsonObject model)
    {
        if (model["classes"] is not JsonArray { Count: 1 } classes || classes[0]!["route"] is not null)
            return;
        foreach (var node in model["nodes"]!.AsArray().Cast<JsonObject>())
        {
            foreach (var (key, value) in node["byClass"]?[NameOf(classes[0])]?.AsObject() ?? [])
                node[key] = value?.DeepClone();
            node.Remove("byClass");
            node.Remove("classChange");
            node.Remove("mix");
        }

        model.Remove("classes");
    }

    /// <summary>
    /// Replaces or removes every mention of a name, and then the routers, sets and needs that have nowhere left to go.
    /// </summary>
    private static void Forget(JsonObject model, string name, string? heir)
    {
        foreach (var part in model.Parts().Reverse().ToList())
        {
            var isMention = part is JsonValue && part.Key() is not ("name" or "type") && part.ToString() == name;
            var isKeyedByName = part.Key() == name;
            var parent = part.Parent;
            if (isMention && heir is not null)
                part.ReplaceWith(heir);
            else if (isMention || isKeyedByName || LeadsNowhere(part))
                Remove(part);
            if (isKeyedByName && heir is not null && part.Parent is null && !isMention)
                parent!.AsObject().TryAdd(heir, part);
        }
    }

    private static bool LeadsNowhere(JsonNode part) =>
        part switch
        {
            JsonArray set => set.Count == 0 && part.Key() is null or "pool" or "until",
            JsonObject need when need.Parent?.Key() == "needs" => !need.ContainsKey("pool"),
            JsonObject step when step.Parent?.Key() == "steps" => !step.ContainsKey("node"),
            JsonObject router => router.ContainsKey("to")
                && (!router.Targets().Any() || (router["type"]?.ToString() == "fork" && !router.ContainsKey("join"))),
            _ => false,
        };

    private static void Remove(JsonNode part)
    {
        if (part.Key() is { } key)
            part.Parent!.AsObject().Remove(key);
        else
            part.Parent?.AsArray().Remove(part);
    }
}
