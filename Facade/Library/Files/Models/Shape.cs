using System.Text.Json.Nodes;

namespace PureQueue;

/// <summary>A key of a shape.</summary>
internal sealed record Key(string Name, Syntax Syntax, bool IsOptional = false);

/// <summary>
/// One <c>type</c> of distribution, router, route or servers: its keys, and how it is built from their values.
/// </summary>
internal sealed record Shape(string Type, Key[] Keys, Func<KeyValues, object> Build)
{
    /// <summary>Whether it has the key <c>type</c>. If not, <see cref="Type"/> is only what messages call it.</summary>
    public bool IsTyped { get; init; } = true;

    private string[] TypeKey => IsTyped ? ["type"] : [];

    private IEnumerable<string> Required => Keys.Where(key => !key.IsOptional).Select(key => key.Name);

    /// <summary>
    /// Reads a set of keys by its <c>type</c>. Of several shapes of that type, the one with most of its keys given
    /// applies.
    /// </summary>
    public static object? ReadOneOf(Shape[] shapes, Cursor at, string what)
    {
        var types = shapes.Select(shape => shape.Type).Distinct();
        if (at.Value.ValueOf("type") is not { Text: { } type } named)
            return at.Fail($"has no \"type\"; choose from {string.Join(", ", types)}");
        var candidates = shapes.Where(shape => Typed.Same(shape.Type, type)).ToList();
        if (candidates.MaxBy(shape => shape.Keys.Count(key => at.Value.Find(key.Name) is not null)) is not { } fitting)
            return at.Into("type", named, named.Line).Fail(Spelling.Unknown(what, type, types));
        return fitting.Read(at, candidates);
    }

    public JsonObject Schema() =>
        Schemas.Object(
            [
                .. TypeKey.Select(key => (key, Schemas.Constant(Type))),
                .. Keys.Select(key => (key.Name, key.Syntax.Schema())),
            ],
            [.. TypeKey, .. Required]
        );

    public object? Read(Cursor at, List<Shape> alternatives)
    {
        var members = at.Members([
            .. alternatives.SelectMany(shape => shape.Keys).Select(key => key.Name).Distinct(),
            .. TypeKey,
        ]);
        var takes =
            $"{Type} takes {string.Join(", or ", alternatives.Select(shape => string.Join(" and ", shape.Required)))}";
        var values = new KeyValues();
        foreach (var (name, member) in members.Where(member => member.Key != "type"))
        {
            var key = Array.Find(Keys, key => key.Name == name);
            values[name] = key is null
                ? member.Fail($"does not go with the other keys; {takes}")
                : key.Syntax.Read(member);
        }

        foreach (var missing in Required.Except(members.Keys))
            values[missing] = at.Fail($"has no \"{missing}\"; {takes}");
        return values.ContainsValue(null) ? null : at.Build(() => Build(values));
    }
}

/// <summary>The values of a shape's keys.</summary>
internal sealed class KeyValues : Dictionary<string, object?>
{
    public static IEnumerable<T> ListOf<T>(object? list) => ((List<object?>)list!).Cast<T>();

    public static IEnumerable<(string Name, T Value)> MapOf<T>(object? map) =>
        ListOf<KeyValuePair<string, object>>(map).Select(entry => (entry.Key, (T)entry.Value));

    public double Number(string key) => (double)this[key]!;

    public int Whole(string key) => (int)this[key]!;

    public T Or<T>(string key, T fallback) =>
        TryGetValue(key, out var value) && value != Syntax.Nothing ? (T)value! : fallback;

    public IEnumerable<T> List<T>(string key) => ListOf<T>(this[key]);

    public IEnumerable<IEnumerable<T>> Rows<T>(string key) => List<object>(key).Select(ListOf<T>);
}
