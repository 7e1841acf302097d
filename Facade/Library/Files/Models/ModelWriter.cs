using System.Collections;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace PureQueue;

/// <summary>A model as JSON, and whether a placeholder stands in it for a user's function.</summary>
internal sealed record WrittenModel(string Json, bool HasFunction);

/// <summary>Writes a network as JSON for people to read: one setting to a line.</summary>
internal sealed class ModelWriter
{
    private readonly StringBuilder text = new();

    private ModelWriter() { }

    /// <summary>The JSON, and whether a placeholder stands in it for a user's function.</summary>
    public static WrittenModel Write(Network network)
    {
        var writer = new ModelWriter();
        writer.Value(
            new Spec(
                null,
                [
                    ("version", ModelReader.Version),
                    .. network.Describe().Values.Select(pair => (pair.Key, (object?)pair.Value)),
                ]
            ),
            0
        );
        return new(writer.text.Append('\n').ToString(), writer.HasFunction);
    }

    private bool HasFunction { get; set; }

    private void Value(object value, int depth)
    {
        switch (value)
        {
            case DeterministicDistribution constant:
                Value(constant.Value, depth);
                break;
            case Distribution distribution:
                Value(distribution.Describe(), depth);
                break;
            case Spec spec:
                HasFunction |= spec == Spec.Function;
                Sequence(
                    '{',
                    spec.Type is null ? spec.Values : spec.Values.Prepend(("type", spec.Type)),
                    '}',
                    depth,
                    depth <= 2,
                    member =>
                    {
                        Value(member.Item1, depth);
                        text.Append(": ");
                        Value(member.Item2, depth + 1);
                    }
                );
                break;
            case string name:
                text.Append('"')
                    .Append(JsonEncodedText.Encode(name, JavaScriptEncoder.UnsafeRelaxedJsonEscaping).Value)
                    .Append('"');
                break;
            case Enum keyword:
                Value(Spec.Keyword(keyword), depth);
                break;
            case bool flag:
                text.Append(flag ? "true" : "false");
                break;
            case IEnumerable list:
                Sequence('[', list.Cast<object>(), ']', depth, depth <= 1, item => Value(item, depth + 1));
                break;
            default:
                text.Append(CultureInfo.InvariantCulture, $"{value}");
                break;
        }
    }

    private void Sequence<T>(char open, IEnumerable<T> items, char close, int depth, bool onLines, Action<T> write)
    {
        text.Append(open);
        foreach (var (index, item) in items.Index())
        {
            if (index > 0)
                text.Append(onLines ? "," : ", ");
            if (onLines)
                text.Append('\n').Append(' ', 2 * depth + 2);
            write(item);
        }

        if (onLines)
            text.Append('\n').Append(' ', 2 * depth);
        text.Append(close);
    }
}
