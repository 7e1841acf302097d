using System.Collections;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace PureQueue;

/// <summary>A model as JSON, and the functions for which placeholders stand in it, in their order.</summary>
internal sealed record WrittenModel(string Json, ImmutableArray<object> Code)
{
    public bool HasFunction => !Code.IsEmpty;
}

/// <summary>Writes a network as JSON for people to read: one setting to a line.</summary>
internal sealed class ModelWriter
{
    // The model is at depth 0, its lists of nodes and classes at 1, and each of those at 2. Deeper values stay on one
    // line.
    private const int DeepestListOnLines = 1;
    private const int DeepestObjectOnLines = 2;

    private readonly StringBuilder text = new();
    private readonly List<object> code = [];

    private ModelWriter() { }

    public static WrittenModel Write(Network network)
    {
        var writer = new ModelWriter();
        writer.WriteObject([("version", ModelReader.Version), .. network.Describe().Values], depth: 0);
        return new(writer.text.Append('\n').ToString(), [.. writer.code]);
    }

    private void Write(object value, int depth)
    {
        switch (value)
        {
            case DeterministicDistribution constant:
                Write(constant.Value, depth);
                break;
            case Distribution distribution:
                Write(distribution.Describe(), depth);
                break;
            case Spec spec:
                if (spec.Code is not null)
                    code.Add(spec.Code);
                WriteObject(spec.Type is null ? spec.Values : [("type", spec.Type), .. spec.Values], depth);
                break;
            case string name:
                text.Append('"')
                    .Append(JsonEncodedText.Encode(name, JavaScriptEncoder.UnsafeRelaxedJsonEscaping).Value)
                    .Append('"');
                break;
            case Enum keyword:
                Write(Spec.Keyword(keyword), depth);
                break;
            case bool flag:
                text.Append(flag ? "true" : "false");
                break;
            case IEnumerable list:
                WriteList(list.Cast<object>(), depth);
                break;
            default:
                text.Append(CultureInfo.InvariantCulture, $"{value}");
                break;
        }
    }

    private void WriteObject(ImmutableArray<(string Key, object Value)> members, int depth)
    {
        text.Append('{');
        WriteEach(members, depth, onLines: depth <= DeepestObjectOnLines, member =>
        {
            Write(member.Key, depth);
            text.Append(": ");
            Write(member.Value, depth + 1);
        });
        text.Append('}');
    }

    private void WriteList(IEnumerable<object> items, int depth)
    {
        text.Append('[');
        WriteEach(items, depth, onLines: depth <= DeepestListOnLines, item => Write(item, depth + 1));
        text.Append(']');
    }

    private void WriteEach<T>(IEnumerable<T> items, int depth, bool onLines, Action<T> write)
    {
        foreach (var (index, item) in items.Index())
        {
            if (index > 0)
                text.Append(onLines ? "," : ", ");
            if (onLines)
                NewLine(depth + 1);
            write(item);
        }

        if (onLines)
            NewLine(depth);
    }

    private void NewLine(int depth) => text.Append('\n').Append(' ', 2 * depth);
}
