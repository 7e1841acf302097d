using System.Text.RegularExpressions;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace PureQueue;

/// <summary>Reads YAML into values that know their lines. Aliases share their value, and tags create nothing.</summary>
internal sealed partial class YamlDocumentReader(string text, string? file)
{
    private const string MergeKey = "<<";

    private readonly Parser parser = new(new StringReader(WithPlainSpaces(text)));
    private readonly Dictionary<AnchorName, DocumentValue> anchors = [];
    private long expandedSize = text.Length;

    private int Line => (int)(parser.Current?.Start.Line ?? 1);

    public DocumentValue Read()
    {
        try
        {
            return ReadDocuments();
        }
        catch (Exception e)
            when (e is YamlException or InvalidOperationException or ArgumentException or EndOfStreamException)
        {
            throw NotYaml(e);
        }
    }

    private static string WithPlainSpaces(string text) =>
        text.Contains(":\u00A0", StringComparison.Ordinal)
            ? PastedSpace().Replace(text, match => match.Groups[1].Success ? match.Value : ": ")
            : text;

    /// <summary>
    /// A quoted text or a comment, which is kept; or else the no-break space that a web page puts after a colon.
    /// </summary>
    [GeneratedRegex("""((?<=^|[\s\[{,:])(?>"(?:[^"\\]|\\.)*"|'(?:[^'\n]|'')*')|(?<=^|\s)#.*)|:\u00A0""")]
    private static partial Regex PastedSpace();

    private DocumentValue ReadDocuments()
    {
        parser.Consume<StreamStart>();
        if (!parser.TryConsume<DocumentStart>(out _))
            return DocumentValue.Scalar(1, null);
        var root = ReadValue(depth: 0);
        parser.Consume<DocumentEnd>();
        while (parser.TryConsume<DocumentStart>(out var next))
        {
            if (!ReadValue(depth: 0).IsNull)
                throw new InputException(
                    "has a second document; keep one model in each file",
                    file,
                    (int)next.Start.Line
                );
            parser.Consume<DocumentEnd>();
        }

        return root;
    }

    /// <summary>The parser's own words seldom name a tab, which is the commonest cause.</summary>
    private InputException NotYaml(Exception error)
    {
        static bool IsTabbed(string line) => line.TrimStart(' ').StartsWith('\t') && !string.IsNullOrWhiteSpace(line);

        var line = error is YamlException located ? (int)located.Start.Line : Line;
        if (text.AsSpan().TrimStart().StartsWith("```"))
            return new("is not valid YAML: it was copied with its ``` marks; remove those lines", file, line);
        var tabbedLine = Array.FindIndex(text.Split('\n'), IsTabbed) + 1;
        if (
            tabbedLine > 0
            && (error.Message.Contains("tab", StringComparison.Ordinal) || Math.Abs(tabbedLine - line) <= 1)
        )
            return new("is not valid YAML: it is indented with a tab; use spaces", file, tabbedLine);
        var cause = error is YamlException ? error.Message : "a bracket or a quote is not closed";
        return new($"is not valid YAML: {cause}", file, line);
    }

    private DocumentValue ReadValue(int depth)
    {
        parser.Accept<ParsingEvent>(out _);
        var line = Line;
        if (parser.TryConsume<AnchorAlias>(out var alias))
            return Expand(alias.Value, depth, line);

        var start = parser.Consume<NodeEvent>();
        if (start is not Scalar && depth >= DocumentValue.MostDepth)
            throw new InputException(DocumentValue.TooDeep, file, line);
        var value = start switch
        {
            Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" or "Null" or "NULL" } => DocumentValue.Scalar(
                line,
                null
            ),
            Scalar scalar => DocumentValue.Scalar(line, scalar.Value),
            SequenceStart => DocumentValue.List(line, ReadItems(depth + 1)),
            _ => DocumentValue.Map(line, ReadMembers(depth + 1)),
        };
        if (!start.Anchor.IsEmpty)
            anchors[start.Anchor] = value;
        return value;
    }

    private DocumentValue Expand(AnchorName anchor, int depth, int line)
    {
        if (!anchors.TryGetValue(anchor, out var shared))
            throw new InputException($"uses *{anchor} before the end of any &{anchor}", file, line);
        expandedSize += shared.Size;
        if (expandedSize > DocumentValue.MostBytes)
            throw new InputException(DocumentValue.TooLarge, file, line);
        if (depth + shared.Depth > DocumentValue.MostDepth)
            throw new InputException(DocumentValue.TooDeep, file, line);
        return shared;
    }

    private List<DocumentValue> ReadItems(int depth)
    {
        var items = new List<DocumentValue>();
        while (!parser.TryConsume<SequenceEnd>(out _))
            items.Add(ReadValue(depth));
        return items;
    }

    /// <summary>A set's own keys, and then those that it merges in and does not have.</summary>
    private List<DocumentMember> ReadMembers(int depth)
    {
        var own = new List<DocumentMember>();
        var merged = new List<DocumentMember>();
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var member = new DocumentMember(Key: ReadValue(depth), Value: ReadValue(depth));
            var sources = member.Value.Items ?? [member.Value];
            if (member.Key.Text == MergeKey && sources.All(source => source.Members is not null))
                merged.AddRange(sources.SelectMany(source => source.Members!));
            else
                own.Add(member);
        }

        return merged.Count == 0
            ? own
            : [.. own, .. merged.ExceptBy(own.Select(member => member.Key.Text), member => member.Key.Text)];
    }
}
