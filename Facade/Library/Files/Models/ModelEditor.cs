using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace PureQueue;

/// <summary>
/// Sets one number by its keys in the model file, so that whatever a file can say can be changed, and is checked as a
/// file is.
/// </summary>
internal static partial class ModelEditor
{
    /// <summary>In a path, it stands for every item of a list.</summary>
    public const string Every = "[*]";

    /// <exception cref="InputException">
    /// A path is not in the model, or the values make it invalid. The option is named as the cause.
    /// </exception>
    public static Network Set(Network network, IEnumerable<Setting> settings, string option)
    {
        var written = ModelWriter.Write(network);
        var model = ModelTree.Of(written.Json);
        foreach (var setting in settings)
            Blaming($"{option} {setting}", () => SetEach(model, setting));
        return Blaming($"{option} {string.Join(", ", settings.Take(3))}", () => ModelTree.Read(model, written.Code));
    }

    /// <summary>The paths that one stands for, which is itself unless it has <see cref="Every"/>.</summary>
    /// <exception cref="InputException">What stands before that is no list in the model.</exception>
    public static List<string> Items(Network network, string path, string option) =>
        Blaming($"{option} {path}", () => Items(ModelFile.ToTree(network), path));

    private static T Blaming<T>(string cause, Func<T> edit)
    {
        try
        {
            return edit();
        }
        catch (InputException e)
        {
            throw new InputException(e.Problems.Select(problem => problem with { File = cause, Line = null }));
        }
    }

    private static List<string> Items(JsonObject model, string path)
    {
        if (path.Split(Every, 2) is not [var before, var after])
            return [path];
        var rest = Dotted(before);
        var list = RootOf(model, rest);
        while (rest.Length > 0)
            (list, rest) = Descend(list, rest) ?? throw UnknownKey(list, rest.Split('.')[0]);
        if (list is JsonValue || list == model)
            throw new InputException($"{Every} must follow a list, such as counts or nodes");

        // A node, a pool or a class is known by its name alone.
        var names = Children(list)
            .Select(item => list.Parent == model && list is JsonArray ? item.Key : $"{before}[{item.Key}]");
        return [.. names.SelectMany(name => Items(model, name + after))];
    }

    private static string Dotted(string path) => Brackets().Replace(path, ".$1");

    /// <summary>A path may start with the name of a node, a pool or a class, without the list that it is in.</summary>
    private static JsonNode RootOf(JsonObject model, string path) =>
        new[] { model["nodes"], model["pools"], model["classes"] }.FirstOrDefault(list =>
            Descend(list, path) is { RestOfPath.Length: > 0 }
        ) ?? model;

    private static JsonObject SetEach(JsonObject model, Setting setting)
    {
        foreach (var path in Items(model, setting.Path).Select(Dotted))
            Set(RootOf(model, path), path, double.IsFinite(setting.Value) ? setting.Value : setting.Text);
        return model;
    }

    private static void Set(JsonNode parent, string path, JsonNode number)
    {
        if (parent is JsonObject members && members["type"]?.ToString() == "function")
            throw new InputException("leads into a function, which has no numbers to set");
        if (Descend(parent, path) is not var (child, rest))
            Add(parent, path, number);
        else if (rest.Length == 0 || (child is JsonValue && Typed.Same(rest, "value")))
            child.ReplaceWith(number);
        else
            Set(child, rest, number);
    }

    /// <summary>
    /// Sets a key that had its default, or that is the other way of giving an exponential or an Erlang time.
    /// </summary>
    private static void Add(JsonNode parent, string path, JsonNode number)
    {
        if (parent is not JsonObject members || path.Contains('.', StringComparison.Ordinal))
            throw UnknownKey(parent, path.Split('.')[0]);
        var hasRateOrMean = members["type"]?.ToString() is "exponential" or "erlang";
        if (hasRateOrMean && Typed.Same(path, "mean"))
            members.Remove("rate");
        if (hasRateOrMean && Typed.Same(path, "rate"))
            members.Remove("mean");
        members[path] = number;
    }

    private static InputException UnknownKey(JsonNode parent, string key)
    {
        var keys = Children(parent).Select(child => child.Key);
        if (parent.Parent is not null)
            return new(Spelling.Unknown("key", key, keys));
        return new(
            Spelling.Unknown("node or key", key, keys.Concat(Children(parent["nodes"]).Select(node => node.Key)))
        );
    }

    /// <summary>
    /// The child with the longest key that the path starts with, since names may have dots in them. Letter case counts
    /// first.
    /// </summary>
    private static Descent? Descend(JsonNode? parent, string path)
    {
        var matches =
            from comparison in new[] { StringComparison.Ordinal, StringComparison.OrdinalIgnoreCase }
            from child in Children(parent).OrderByDescending(child => child.Key.Length)
            where $"{path}.".StartsWith($"{child.Key}.", comparison)
            select new Descent(child.Value!, path[Math.Min(path.Length, child.Key.Length + 1)..]);
        return matches.FirstOrDefault();
    }

    /// <summary>The entries of a list are known by their names, or else by their positions.</summary>
    private static IEnumerable<KeyValuePair<string, JsonNode?>> Children(JsonNode? parent) =>
        parent switch
        {
            JsonObject members => members,
            JsonArray items => items.Select(
                (item, i) => KeyValuePair.Create((item as JsonObject)?["name"]?.ToString() ?? Invariant($"{i}"), item)
            ),
            _ => [],
        };

    [GeneratedRegex(@"\[([^\]]*)\]")]
    private static partial Regex Brackets();

    private sealed record Descent(JsonNode Child, string RestOfPath);
}
