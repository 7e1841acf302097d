using System.Text.Json.Nodes;

namespace PureQueue;

/// <summary>
/// A key of a model, a node or a class: how its value is read, and how it changes what has been read so far.
/// </summary>
internal sealed record Field<T>(string Key, Syntax Syntax, Func<T, object, T> Apply)
    where T : notnull
{
    /// <summary>What stands in for a bad value, so that it causes no further problems.</summary>
    public Func<Cursor, object?>? StandIn { get; init; }
}

/// <summary>
/// Reads sets of keys by their fields. One that cannot be read is reported and passed over, so that one reading finds
/// every problem.
/// </summary>
internal static class Fields
{
    public static T Read<T>(Cursor at, T target, Field<T>[] fields)
        where T : notnull
    {
        var members = at.Members(fields.Select(field => field.Key));
        foreach (var field in fields)
        {
            if (!members.TryGetValue(field.Key, out var member))
                continue;
            at.Problems.Mark(member);
            if (field.Syntax.Read(member) is { } value && member.Build(() => field.Apply(target, value)) is T changed)
                target = changed;
            else if (field.StandIn?.Invoke(member) is { } standIn)
                target = field.Apply(target, standIn);
        }

        return target;
    }

    public static JsonObject Schema<T>(Field<T>[] fields, params string[] required)
        where T : notnull => Schemas.Object(fields.Select(field => (field.Key, field.Syntax.Schema())), required);

    /// <summary>
    /// A list of things with names. One whose name cannot be used gets a made-up one, so that the rest of it is still
    /// checked.
    /// </summary>
    public static Syntax NamedList<T>(string what, Func<string, T> create, Field<T>[] fields)
        where T : class
    {
        Field<T>[] all = [new("name", Syntax.Name, (target, _) => target), .. fields];

        object? ReadEntry(Cursor list, DocumentValue entry, int index)
        {
            var name = entry.ValueOf("name");
            var at = list.IntoEntry(string.IsNullOrWhiteSpace(name?.Text) ? index : name.Text, entry);
            if (entry.Members is null)
                return at.Expected("a set of keys with a \"name\"");
            at.Problems.Mark(at);
            if (name is null or { IsNull: true })
                at.Fail("has no \"name\"; add one");
            var named = name?.Text is { } text ? at.Build(() => create(text)) as T : null;
            return Read(at, named ?? create(Invariant($"{what} {index + 1}")), all);
        }

        object? ReadList(Cursor at)
        {
            if (at.Value.Items is not { } entries)
                return at.Expected("a list, with a dash before each entry in YAML");
            return entries
                .Select((entry, index) => ReadEntry(at, entry, index))
                .Where(read => read is not null)
                .ToList();
        }

        return new(ReadList, () => new()
            {
                ["type"] = "array",
                ["minItems"] = 1,
                ["items"] = Schema(all, "name"),
            });
    }
}
