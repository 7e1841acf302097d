using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace PureQueue;

/// <summary>A model with the swept values that made it.</summary>
internal sealed partial record Scenario(string Title, Seq<(string Path, double Value)> Settings, Network Network)
{
    public string Name =>
        string.Join(
            ", ",
            Settings
                .Select(setting => Invariant($"{setting.Path}={Text(setting.Value)}"))
                .Prepend(Title)
                .Where(part => part.Length > 0)
        )
            is { Length: > 0 } name
            ? name
            : "base";

    /// <summary>The name for a sentence, such as "3 servers at Desk".</summary>
    public string InWords =>
        Title.Length > 0 || Settings.Count == 0
            ? Name
            : string.Join(
                " and ",
                Settings.Select(setting =>
                    setting.Path.Split('.') is [var node, "servers"]
                        ? $"{Text(setting.Value)} server{(setting.Value == 1 ? "" : "s")} at {node}"
                        : $"{setting.Path}={Text(setting.Value)}"
                )
            );

    public static string Text(double value) => double.IsPositiveInfinity(value) ? "infinite" : Invariant($"{value}");

    /// <summary>Sets one number by its keys in the model file, so that whatever a file can say can be swept, and is checked as a file is.</summary>
    public Scenario With(string path, double value)
    {
        var model = JsonNode
            .Parse(ModelFile.ToJson(Network), documentOptions: new() { MaxDepth = 2 * Item.MostDepth })!
            .AsObject();
        JsonNode number = double.IsFinite(value) ? value : Text(value);
        var keys = Index().Replace(path, ".$1");

        // A path may start with the name of a node or a class, without the list that it is in.
        var root = new[] { model["nodes"], model["classes"] }.FirstOrDefault(list =>
            Child(list, keys) is { Remainder.Length: > 0 }
        ) ?? model;
        try
        {
            Set(root, keys, number);
            return new(
                Title,
                Settings.Append((path, value)).ToSeq(),
                ModelFile.Parse(model.ToJsonString(new() { MaxDepth = 2 * Item.MostDepth }))
            );
        }
        catch (InputException e)
        {
            throw new InputException(
                e.Problems.Select(problem => problem with { File = $"--vary {path}={Text(value)}", Line = null })
            );
        }
    }

    [GeneratedRegex(@"\[([^\]]*)\]")]
    private static partial Regex Index();

    private static IEnumerable<(string Key, JsonNode? Value)> Children(JsonNode? parent) =>
        parent switch
        {
            JsonObject members => members.Select(member => (member.Key, member.Value)),
            JsonArray items => items.Select(
                (item, i) => ((item as JsonObject)?["name"]?.ToString() ?? Invariant($"{i}"), item)
            ),
            _ => [],
        };

    /// <summary>The child with the longest key that the path starts with. Names may have dots in them.</summary>
    private static (JsonNode Node, string Remainder)? Child(JsonNode? parent, string path) =>
        new[] { StringComparison.Ordinal, StringComparison.OrdinalIgnoreCase }
            .SelectMany(comparison =>
                Children(parent)
                    .Where(child => (path + ".").StartsWith(child.Key + ".", comparison))
                    .OrderByDescending(child => child.Key.Length)
            )
            .Select(child => ((JsonNode, string)?)(child.Value!, path[Math.Min(path.Length, child.Key.Length + 1)..]))
            .FirstOrDefault();

    private static void Set(JsonNode parent, string path, JsonNode number)
    {
        if (Child(parent, path) is var (child, rest))
        {
            if (rest.Length == 0 || child is JsonValue && Item.Same(rest, "value"))
                child.ReplaceWith(number);
            else
                Set(child, rest, number);
        }
        else if (parent is JsonObject members && !path.Contains('.', StringComparison.Ordinal))
        {
            // The key had its default, or is the other way of giving an exponential.
            if (members["type"]?.ToString() == "exponential" && (Item.Same(path, "mean") || Item.Same(path, "rate")))
                members.Remove(Item.Same(path, "mean") ? "rate" : "mean");
            members[path] = number;
        }
        else
        {
            var names = Children(parent)
                .Select(each => each.Key)
                .Concat(parent.Parent is null ? Children(parent["nodes"]).Select(each => each.Key) : []);
            throw new InputException(
                Spelling.Unknown(parent.Parent is null ? "node or key" : "key", path.Split('.')[0], names)
            );
        }
    }
}
