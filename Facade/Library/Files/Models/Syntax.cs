using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace PureQueue;

/// <summary>
/// How a kind of value is read, together with its JSON Schema, so that the two cannot drift apart. Reading gives null
/// after reporting a problem.
/// </summary>
internal sealed partial record Syntax(Func<Cursor, object?> Read, Func<JsonObject> Schema)
{
    /// <summary>What <see cref="OrNone"/> gives for a setting that is left off.</summary>
    public static object Nothing { get; } = new();

    public static Syntax Number { get; } = new(ReadNumber, () => Schemas.Of("number"));

    public static Syntax Whole { get; } = new(ReadWhole, () => Schemas.Of("integer"));

    /// <summary>A whole number, or <see cref="Servers.Unlimited"/>.</summary>
    public static Syntax Count { get; } =
        new(ReadCount, () => Schemas.Either(Schemas.Of("integer"), Schemas.Constant("infinite")));

    /// <summary>A number, or infinity.</summary>
    public static Syntax Unbounded { get; } =
        new(
            at => SaysInfinite(at) ? double.PositiveInfinity : ReadNumber(at),
            () => Schemas.Either(Schemas.Of("number"), Schemas.Constant("infinite"))
        );

    public static Syntax Flag { get; } = new(ReadFlag, () => Schemas.Of("boolean"));

    public static Syntax Name { get; } = new(at => at.Text ?? at.Expected("a name"), () => Schemas.Of("string"));

    /// <summary>One of some values, by its word.</summary>
    public static Syntax Keyword<T>(T[] values, Func<T, string> word)
        where T : class
    {
        var words = values.Select(word);
        return new(
            at =>
                values.FirstOrDefault(value => Typed.Same(word(value), at.Text))
                ?? at.Expected($"one of {string.Join(", ", words)}"),
            () => Schemas.OneOf(words)
        );
    }

    public static Syntax Keyword(Type enumeration) =>
        Keyword([.. Enum.GetValues(enumeration).Cast<Enum>()], Spec.Keyword);

    /// <summary>A list, for <see cref="KeyValues.ListOf{T}"/>.</summary>
    public static Syntax List(Syntax element) =>
        new(at => ReadList(at, element), () => new() { ["type"] = "array", ["items"] = element.Schema() });

    /// <summary>A list, or one value that stands for a list of itself.</summary>
    public static Syntax OneOrList(Syntax element) =>
        new(
            at => at.Value.Items is null ? IfAllRead([element.Read(at)]) : ReadList(at, element),
            () => Schemas.Either(element.Schema(), List(element).Schema())
        );

    /// <summary>Values by name, for <see cref="KeyValues.MapOf{T}"/>.</summary>
    public static Syntax Map(Syntax element) =>
        new(
            at => ReadMap(at, element),
            () => new() { ["type"] = "object", ["additionalProperties"] = element.Schema() }
        );

    /// <summary>A shorthand, or <c>{type: ...}</c> with the keys of that shape.</summary>
    public static Syntax OfType(string what, Syntax? shorthand, params Shape[] shapes)
    {
        object? Read(Cursor at)
        {
            if (at.Value.Members is not null)
                return Shape.ReadOneOf(shapes, at, what);
            if (at.Text is not null && shorthand is not null)
                return shorthand.Read(at);
            return at.Expected($"a {what}, such as {{ type: {shapes[0].Type}, ... }}");
        }

        JsonObject Schema()
        {
            JsonNode[] full = [.. shapes.Select(shape => shape.Schema())];
            return Schemas.Either(shorthand is null ? full : [shorthand.Schema(), .. full]);
        }

        return new(Read, Schema);
    }

    /// <summary>A shorthand, or a set of keys that has no <c>type</c>.</summary>
    public static Syntax OfKeys(string what, Syntax? shorthand, Key[] keys, Func<KeyValues, object> build)
    {
        var shape = new Shape($"a {what}", keys, build) { IsTyped = false };

        object? Read(Cursor at)
        {
            if (at.Value.Members is not null)
                return shape.Read(at, [shape]);
            return at.Text is not null && shorthand is not null
                ? shorthand.Read(at)
                : at.Expected($"a {what}, such as {{ {keys[0].Name}: ... }}");
        }

        return new(Read, () => shorthand is null ? shape.Schema() : Schemas.Either(shorthand.Schema(), shape.Schema()));
    }

    /// <summary>
    /// This syntax, or the word <c>none</c>, which is read as <see cref="Nothing"/>. Ciw writes it as false.
    /// </summary>
    public Syntax OrNone() =>
        new(
            at => Typed.Same(at.Text, "none") || Typed.Same(at.Text, "false") ? Nothing : Read(at),
            () => Schemas.Either(Schema(), Schemas.Constant("none"))
        );

    /// <summary>This syntax with its value turned into another, which may refuse it.</summary>
    public Syntax Then<T>(Func<T, object> build) =>
        this with
        {
            Read = at => Read(at) is T value ? at.Build(() => build(value)) : null,
        };

    /// <summary>This syntax, or the placeholder of a function of that type.</summary>
    public Syntax OrCode<T>()
        where T : class
    {
        static T? CodeAt(Cursor at) =>
            at.Code.Count == 0 ? null : ModelTree.Find(at.Code, at.Value.ValueOf("code")?.Text) as T;
        return this with { Read = at => CodeAt(at) ?? Read(at) };
    }

    /// <summary>
    /// A decimal number, or one of YAML's whole numbers in another base or with <c>_</c> between digits.
    /// </summary>
    public static double? NumberIn(string? text)
    {
        if (Typed.Number(text) is { } number)
            return number;
        if (text is null || !YamlNumber().IsMatch(text))
            return null;
        var plain = text.Replace("_", "", StringComparison.Ordinal);
        return plain switch
        {
            ['0', 'x', .. var digits] => Convert.ToInt64(digits, 16),
            ['0', 'o', .. var digits] => Convert.ToInt64(digits, 8),
            ['0', 'b', .. var digits] => Convert.ToInt64(digits, 2),
            _ => Typed.Number(plain),
        };
    }

    [GeneratedRegex(@"^(0x[0-9a-fA-F]{1,13}|0o[0-7]{1,17}|0b[01]{1,52}|[-+]?[0-9]{1,3}(_[0-9]{3})+(\.[0-9]*)?)\z")]
    private static partial Regex YamlNumber();

    private static object? ReadNumber(Cursor at)
    {
        if (NumberIn(at.Text) is { } number)
            return number;
        var hasDecimalComma = Typed.Number(at.Text?.Replace(',', '.')) is not null;
        return at.Expected(hasDecimalComma ? "a number with a decimal point and no commas" : "a number");
    }

    private static object? ReadWhole(Cursor at)
    {
        if (NumberIn(at.Text) is not { } number || !double.IsInteger(number))
            return at.Expected("a whole number");
        return Math.Abs(number) < int.MaxValue ? (int)number : at.Expected("below 2,147,483,647");
    }

    private static bool SaysInfinite(Cursor at) =>
        at.Text?.Trim().ToUpperInvariant().TrimStart('+') is "INFINITE" or "INFINITY" or "INF" or ".INF";

    private static object? ReadCount(Cursor at)
    {
        if (SaysInfinite(at))
            return Servers.Unlimited;
        return NumberIn(at.Text) is null ? at.Expected("a whole number or infinite") : ReadWhole(at);
    }

    private static object? ReadFlag(Cursor at) =>
        at.Text?.Trim().ToUpperInvariant() switch
        {
            "TRUE" or "YES" or "ON" => true,
            "FALSE" or "NO" or "OFF" => false,
            _ => at.Expected("true or false"),
        };

    private static object? ReadList(Cursor at, Syntax element)
    {
        if (at.Value.Items is not { } items)
            return at.Expected("a list, such as [a, b]");
        return IfAllRead(items.Select((item, i) => element.Read(at.IntoEntry(i, item))));
    }

    private static object? ReadMap(Cursor at, Syntax element)
    {
        if (at.Value.Members is not { } members)
            return at.Expected("a set of names with their values, such as { A: 0.5 }");
        var seen = new HashSet<string>();

        object? ReadEntry(DocumentMember member)
        {
            var name = member.Key.Text;
            var entry = at.Into(name ?? "?", member.Value, member.Key.Line);
            if (string.IsNullOrWhiteSpace(name))
                return entry.Fail("must have a name as its key");
            if (!seen.Add(name))
                return entry.Fail("is given twice; keep one");
            return element.Read(entry) is { } value ? KeyValuePair.Create(name, value) : null;
        }

        return IfAllRead(members.Select(ReadEntry));
    }

    // All are read before any is judged, so that every problem is reported.
    private static List<object?>? IfAllRead(IEnumerable<object?> values)
    {
        var read = values.ToList();
        return read.Contains(null) ? null : read;
    }
}
