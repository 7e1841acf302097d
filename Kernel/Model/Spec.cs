using System.Collections;

namespace PureQueue;

/// <summary>
/// A part of a model as a model file has it: a type and named values. A value is a number, a truth, a name, a keyword,
/// a list, a distribution or another spec; null values are left out.
/// </summary>
internal sealed class Spec(string? type, params IEnumerable<(string Key, object? Value)> values)
{
    /// <summary>The part of a model for which it stands, if that is code, which no file can hold.</summary>
    public object? Code { get; private init; }

    public string? Type { get; } = type;

    public ImmutableArray<(string Key, object Value)> Values { get; } =
    [.. values.Where(pair => pair.Value is not null).Select(pair => (pair.Key, pair.Value!))];

    public static Spec OfCode(object part) => new("function") { Code = part };

    public static Spec Map<T>(IEnumerable<(string Key, T Value)> pairs) =>
        new(null, pairs.Select(pair => (pair.Key, (object?)pair.Value)));

    /// <summary>A named value as a model file spells it.</summary>
    public static string Keyword(Enum value)
    {
        var name = value.ToString();
        return char.ToLowerInvariant(name[0]) + name[1..];
    }

    public static string Show((string Key, object Value) pair) => $"{pair.Key}: {Show(pair.Value)}";

    public override string ToString() => $"{Type}({string.Join(", ", Values.Select(Show))})";

    private static string Show(object value) =>
        value switch
        {
            Enum keyword => Keyword(keyword),
            IEnumerable list and not string => $"[{string.Join(", ", list.Cast<object>().Select(Show))}]",
            _ => Invariant($"{value}"),
        };
}
