namespace PureQueue;

/// <summary>A value that is being read.</summary>
/// <param name="Problems">Where its problems go.</param>
/// <param name="NodeNames">The names of the model's nodes.</param>
/// <param name="Value">The value.</param>
/// <param name="Path">Its path in the model.</param>
/// <param name="Line">The line of its key.</param>
internal sealed record Cursor(
    ModelProblems Problems,
    HashSet<string> NodeNames,
    DocumentValue Value,
    string Path,
    int Line
)
{
    /// <summary>Starts a top-level key of the user's own, such as one that holds YAML anchors.</summary>
    public const string OwnKeyPrefix = "x-";

    // Left empty, these fall back on a default that is seldom what was meant.
    private static readonly string[] RiskyWhenEmpty =
    [
        "servers",
        "arrivals",
        "priority",
        "threshold",
        "size",
        "needs",
        "setup",
        "breakdowns",
        "serveTogether",
    ];

    /// <summary>The functions to which the placeholders of a <see cref="ModelTree"/> refer.</summary>
    public IReadOnlyList<object> Code { get; init; } = [];

    public string? Text => Value.Text;

    /// <summary>Reports a problem here, and gives null for the value that could not be read.</summary>
    public object? Fail(string message)
    {
        Problems.Add(new(Path, message), Line);
        return null;
    }

    public object? Expected(string what) => Fail($"must be {what}, not {Value.Description}");

    public Cursor Into(string key, DocumentValue value, int line) =>
        this with
        {
            Value = value,
            Path = Path.Length == 0 ? key : $"{Path}.{Spelling.Shorten(key)}",
            Line = line,
        };

    /// <summary>An entry of this list, known by its position or its name.</summary>
    public Cursor IntoEntry(object label, DocumentValue entry) =>
        this with
        {
            Value = entry,
            Path = Invariant($"{Path}[{label}]"),
            Line = entry.Line,
        };

    /// <summary>The exit is a keyword, so it matches in any letter case unless a node has that very name.</summary>
    public string Resolve(string target) =>
        Typed.Same(target, Network.Exit) && !NodeNames.Contains(target) ? Network.Exit : target;

    /// <summary>Builds a value, and reports each bad argument at the key of its name.</summary>
    public object? Build(Func<object> build)
    {
        try
        {
            return build();
        }
        catch (BadArgumentsException e)
        {
            foreach (var fault in e.Faults)
            {
                var at = Value.Find(fault.Name) is { } member ? Into(fault.Name, member.Value, member.Key.Line) : this;
                at.Fail(fault.Message);
            }

            return null;
        }
    }

    /// <summary>The members that are among these keys and not null. Unknown and repeated keys are reported.</summary>
    public Dictionary<string, Cursor> Members(IEnumerable<string> keys)
    {
        var found = new Dictionary<string, Cursor>();
        var seen = new HashSet<string>();
        foreach (var (name, value) in Value.Members!)
        {
            if (Path.Length == 0 && name.Text?.StartsWith(OwnKeyPrefix, StringComparison.OrdinalIgnoreCase) == true)
                continue;
            var key = keys.FirstOrDefault(known => Typed.Same(known, name.Text));
            var member = Into(key ?? name.Text ?? "?", value, name.Line);
            if (key is null)
                member.FailAsUnknown(name.Text ?? "", keys);
            else if (!seen.Add(key))
                member.Fail("is given twice; keep one");
            else if (!value.IsNull)
                found[key] = member;
            else if (RiskyWhenEmpty.Contains(key))
                Problems.Add(
                    new(member.Path, "is empty, so its default applies; give a value, or remove it", isWarning: true),
                    name.Line
                );
        }

        return found;
    }

    // Looking for the closest key takes time, which a problem that is not shown does not deserve.
    private void FailAsUnknown(string key, IEnumerable<string> known)
    {
        if (!Problems.IsFull)
            Fail(Spelling.Unknown("key", key, known));
    }
}
