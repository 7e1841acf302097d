using System.Collections;

namespace PureQueue;

/// <summary>Writes YAML for people to go on editing. Users' names are quoted, so they stay names.</summary>
internal sealed class YamlLines
{
    private const int Width = 116;

    private readonly StringBuilder text = new();

    /// <summary>A name as it is if that is safe, and otherwise in quotes.</summary>
    public static string Name(string name)
    {
        var isPlain = char.IsAsciiLetter(name[0]) && name.All(char.IsAsciiLetterOrDigit) && !Typed.Same(name, "null");
        return isPlain
            ? name
            : $"\"{string.Concat(name.Select(letter => IsSafe(letter) && letter is not ('"' or '\\') ? $"{letter}" : Invariant($"\\u{(int)letter:x4}")))}\"";
    }

    /// <summary>A part of a model, on one line.</summary>
    public static string Flow(object value) =>
        value switch
        {
            DeterministicDistribution constant => Flow(constant.Value),
            Distribution distribution => Flow(distribution.Describe()),
            Spec spec =>
                $"{{ {string.Join(", ", spec.Values.Select(pair => $"{Name(pair.Key)}: {Flow(pair.Value)}").Prepend(spec.Type is null ? null : $"type: {spec.Type}").OfType<string>())} }}",
            string name => Name(name),
            IEnumerable list => $"[{string.Join(", ", list.Cast<object>().Select(Flow))}]",
            _ => Invariant($"{value}"),
        };

    public void Comment(int indent, string comment) =>
        Wrapped(
            $"{new string(' ', indent)}# ",
            $"{new string(' ', indent)}# ",
            string.Concat(comment.Select(letter => IsSafe(letter) ? letter : ' ')),
            " "
        );

    /// <summary>A key with its value, under the evidence for it. Only a value that has no names is wrapped.</summary>
    public void Setting(int indent, string key, object value, string evidence)
    {
        Comment(indent, evidence);
        if (value is Distribution or Spec { Type: "staffing" })
            Wrapped($"{new string(' ', indent)}{key}: ", new(' ', indent + 4), Flow(value), ", ");
        else
            Line(indent, $"{key}: {Flow(value)}");
    }

    public void Line(int indent = 0, string line = "") => text.Append(' ', indent).Append(line).Append('\n');

    public override string ToString() => text.ToString();

    private static bool IsSafe(char letter) =>
        !char.IsControl(letter) && letter is not ('\u00A0' or '\u2028' or '\u2029' or '\uFEFF' or '\uFFFE' or '\uFFFF');

    private void Wrapped(string first, string later, string content, string separator)
    {
        var line = first;
        var words = content.Split(separator);
        foreach (var (index, word) in words.Index())
        {
            if (index > 0 && line.Length + word.Length > Width)
            {
                Line(line: line.TrimEnd());
                line = later;
            }

            line += index + 1 < words.Length ? word + separator : word;
        }

        Line(line: line);
    }
}
