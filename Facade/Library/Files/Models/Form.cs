using System.Text.Json.Nodes;

namespace PureQueue;

/// <summary>How a kind of value is read, together with its JSON Schema, so that the two cannot drift apart. Reading gives null after reporting a problem.</summary>
internal sealed record Form(Func<Cursor, object?> Read, Func<JsonObject> Schema)
{
    public static Form Number { get; } =
        new(at => ParseNumber(at.Item.Text) ?? at.Expected(NumberHint(at.Item.Text)), () => Of("number"));

    public static Form Whole { get; } =
        new(
            at =>
                ParseNumber(at.Item.Text) is { } number && double.IsInteger(number)
                    ? Math.Abs(number) < int.MaxValue
                        ? (int)number
                        : at.Expected("below 2,147,483,647")
                    : at.Expected("a whole number"),
            () => Of("integer")
        );

    /// <summary>A whole number, or <see cref="Servers.Unlimited"/>.</summary>
    public static Form Count { get; } =
        new(
            at =>
                at.Item.Text?.Trim().ToUpperInvariant() is "INFINITE" or "INFINITY" or "INF" or ".INF"
                    ? Servers.Unlimited
                : ParseNumber(at.Item.Text) is null ? at.Expected("a whole number or infinite")
                : Whole.Read(at),
            () => Either(Of("integer"), new JsonObject { ["const"] = "infinite" })
        );

    public static Form Flag { get; } =
        new(
            at =>
                at.Item.Text?.Trim().ToUpperInvariant() switch
                {
                    "TRUE" or "YES" or "ON" => true,
                    "FALSE" or "NO" or "OFF" => false,
                    _ => at.Expected("true or false"),
                },
            () => Of("boolean")
        );

    public static Form Name { get; } = new(at => at.Item.Text ?? at.Expected("a name"), () => Of("string"));

    public static JsonObject Of(string type) => new() { ["type"] = type };

    public static JsonObject Either(params JsonNode[] schemas) => new() { ["anyOf"] = new JsonArray(schemas) };

    public static double? ParseNumber(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number + 0.0
            : null;

    public static Form Keyword(IEnumerable<(string Word, object Value)> words) =>
        new(
            at =>
                words.FirstOrDefault(word => Item.Same(word.Word, at.Item.Text)).Value
                ?? at.Expected($"one of {string.Join(", ", words.Select(word => word.Word))}"),
            () => new() { ["enum"] = new JsonArray([.. words.Select(word => (JsonNode)word.Word)]) }
        );

    public static Form Keyword(Type enumeration) =>
        Keyword(Enum.GetValues(enumeration).Cast<Enum>().Select(value => (Spec.Keyword(value), (object)value)));

    /// <summary>A list, read as a list of objects.</summary>
    public static Form List(Form element) =>
        new(
            at =>
                at.Item.Items is not { } items
                    ? at.Expected("a list, such as [a, b]")
                    : Complete([
                        .. items.Select(
                            (item, i) => element.Read(new(at.Findings, item, Invariant($"{at.Path}[{i}]"), item.Line))
                        ),
                    ]),
            () => new() { ["type"] = "array", ["items"] = element.Schema() }
        );

    /// <summary>Values by name, read as a list of (name, value).</summary>
    public static Form Map(Form element) =>
        new(
            at =>
            {
                var seen = new HashSet<string>();
                return at.Item.Members is not { } members
                    ? at.Expected("a set of names with their values, such as { A: 0.5 }")
                    : Complete([
                        .. members.Select(member =>
                        {
                            var entry = at.Into(member.Key.Text ?? "?", member.Value, member.Key.Line);
                            return string.IsNullOrWhiteSpace(member.Key.Text)
                                    ? entry.Fail("must have a name as its key")
                                : !seen.Add(member.Key.Text) ? entry.Fail("is given twice; keep one")
                                : element.Read(entry) is { } value ? (member.Key.Text, value)
                                : null;
                        }),
                    ]);
            },
            () => new() { ["type"] = "object", ["additionalProperties"] = element.Schema() }
        );

    /// <summary>A shorthand, or <c>{type: ...}</c> with the keys of that shape.</summary>
    public static Form Typed(string what, Form? shorthand, params Shape[] shapes) =>
        new(
            at =>
            {
                var types = shapes.Select(shape => shape.Type).Distinct();
                if (at.Item.Members is null)
                    return at.Item.Text is not null && shorthand is not null
                        ? shorthand.Read(at)
                        : at.Expected($"a {what}, such as {{ type: {shapes[0].Type}, ... }}");
                if (at.Item.Member("type") is not { Text: { } type } named)
                    return at.Fail($"has no \"type\"; choose from {string.Join(", ", types)}");
                var candidates = shapes.Where(shape => Item.Same(shape.Type, type)).ToList();
                return candidates.Count == 0
                    ? at.Into("type", named, named.Line).Fail(Spelling.Unknown(what, type, types))
                    : candidates
                        .MaxBy(shape => shape.Keys.Count(key => at.Item.Member(key.Name) is not null))!
                        .Read(at, candidates);
            },
            () =>
                Either([.. new[] { shorthand?.Schema() }.OfType<JsonNode>(), .. shapes.Select(shape => shape.Schema())])
        );

    public static JsonObject ObjectSchema(
        IEnumerable<(string Name, JsonObject Schema)> properties,
        IEnumerable<string> required
    ) =>
        new()
        {
            ["type"] = "object",
            ["properties"] = new JsonObject(
                properties.Select(property => KeyValuePair.Create(property.Name, (JsonNode?)property.Schema))
            ),
            ["required"] = new JsonArray([.. required.Select(name => (JsonNode)name)]),
            ["additionalProperties"] = false,
        };

    /// <summary>This form with its value turned into another, which may refuse it.</summary>
    public Form Then<T>(Func<T, object> build) =>
        this with
        {
            Read = at => Read(at) is T value ? at.Build(() => build(value)) : null,
        };

    private static List<object?>? Complete(List<object?> values) => values.Contains(null) ? null : values;

    private static string NumberHint(string? text) =>
        ParseNumber(text?.Replace(',', '.')) is null ? "a number" : "a number with a decimal point and no commas";
}

/// <summary>A key of a shape. One with no default is required.</summary>
internal sealed record Key(string Name, Form Form, bool IsOptional = false);

/// <summary>One <c>type</c> of distribution, router, route or servers: its keys, and how it is built from their values.</summary>
internal sealed record Shape(string Type, Key[] Keys, Func<Values, object> Build)
{
    public object? Read(Cursor at, List<Shape> alternatives)
    {
        var members = at.Members([
            .. alternatives.SelectMany(shape => shape.Keys).Select(key => key.Name).Distinct(),
            "type",
        ]);
        var needs = string.Join(
            ", or ",
            alternatives.Select(shape =>
                string.Join(" and ", shape.Keys.Where(key => !key.IsOptional).Select(key => key.Name))
            )
        );
        var values = new Values();
        foreach (var (name, member) in members.Where(member => member.Key != "type"))
            values[name] = Keys.FirstOrDefault(key => key.Name == name) is { } key
                ? key.Form.Read(member)
                : member.Fail($"does not go with the other keys; {Type} takes {needs}");
        foreach (var key in Keys.Where(key => !key.IsOptional && !members.ContainsKey(key.Name)))
            values[key.Name] = at.Fail($"has no \"{key.Name}\"; {Type} takes {needs}");
        return values.ContainsValue(null) ? null : at.Build(() => Build(values));
    }

    public JsonObject Schema() =>
        Form.ObjectSchema(
            Keys.Select(key => (key.Name, key.Form.Schema())).Prepend(("type", new JsonObject { ["const"] = Type })),
            Keys.Where(key => !key.IsOptional).Select(key => key.Name).Prepend("type")
        );
}

/// <summary>The values of a shape's keys.</summary>
internal sealed class Values : Dictionary<string, object?>
{
    public static IEnumerable<T> ListOf<T>(object? list) => ((List<object?>)list!).Cast<T>();

    public static IEnumerable<(string Name, T Value)> MapOf<T>(object? map) =>
        ListOf<(string Name, object Value)>(map).Select(entry => (entry.Name, (T)entry.Value));

    public double Number(string key) => (double)this[key]!;

    public T Or<T>(string key, T fallback) => TryGetValue(key, out var value) ? (T)value! : fallback;

    public IEnumerable<T> List<T>(string key) => ListOf<T>(this[key]);

    public IEnumerable<IEnumerable<T>> Rows<T>(string key) => List<object>(key).Select(ListOf<T>);
}
