namespace PureQueue;

/// <summary>What one reading of a model has found so far.</summary>
internal sealed class Findings(string? file)
{
    private readonly Dictionary<string, (int Line, Item Item)> places = [];

    public List<Problem> Problems { get; } = [];

    public HashSet<string> NodeNames { get; } = [];

    /// <summary>The exit is a keyword, so it matches in any letter case unless a node has that very name.</summary>
    public string Resolve(string target) =>
        Item.Same(target, Network.Exit) && !NodeNames.Contains(target) ? Network.Exit : target;

    public void Add(Problem problem, int line)
    {
        if (Problems.Count < Validation.MostProblems)
            Problems.Add(problem with { File = file, Line = line });
    }

    public void Mark(string path, int line, Item item) => places[path] = (line, item);

    /// <summary>Adds a problem of the whole network, at the line of the name that it quotes, or else of the nearest key.</summary>
    public void Locate(Problem problem)
    {
        var path = problem.Path;
        while (path.Length > 0 && !places.ContainsKey(path))
            path = path[..Math.Max(0, path.LastIndexOfAny(['.', '[']))];
        var (line, item) = places[path];
        Add(
            problem,
            (
                problem.Message.StartsWith("no ", StringComparison.Ordinal)
                && problem.Message.Split('"') is [_, var name, ..]
                    ? item.LineOf(name)
                    : null
            ) ?? line
        );
    }
}

/// <summary>An item being read, with its path in the model and the line of its key.</summary>
internal sealed record Cursor(Findings Findings, Item Item, string Path, int Line)
{
    /// <summary>Reports a problem here, and gives null for the value that could not be read.</summary>
    public object? Fail(string message)
    {
        Findings.Add(new(Path, message), Line);
        return null;
    }

    public object? Expected(string what) => Fail($"must be {what}, not {Item.Description}");

    public Cursor Into(string key, Item value, int line) =>
        new(Findings, value, Path.Length == 0 ? key : $"{Path}.{Spelling.Shorten(key)}", line);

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
                var member = Item.Members?.Find(each => Item.Same(each.Key.Text, fault.Name));
                (member is { Key: { } key, Value: var value } ? Into(fault.Name, value, key.Line) : this).Fail(
                    fault.Message
                );
            }

            return null;
        }
    }

    /// <summary>The members that are among these keys and not null. Unknown and repeated keys are reported.</summary>
    public Dictionary<string, Cursor> Members(IEnumerable<string> keys)
    {
        var (found, seen) = (new Dictionary<string, Cursor>(), new HashSet<string>());
        foreach (var (name, value) in Item.Members!)
        {
            var key = keys.FirstOrDefault(known => Item.Same(known, name.Text));
            var member = Into(key ?? name.Text ?? "?", value, name.Line);
            if (key is null)
                member.Fail(
                    Findings.Problems.Count < Validation.MostProblems
                        ? Spelling.Unknown("key", name.Text ?? "", keys)
                        : ""
                );
            else if (!seen.Add(key))
                member.Fail("is given twice; keep one");
            else if (!value.IsNull)
                found[key] = member;
            else if (key is "servers" or "arrivals" or "priority" or "threshold")
                Findings.Add(
                    new(member.Path, "is empty, so its default applies; give a value, or remove it", isWarning: true),
                    name.Line
                );
        }

        return found;
    }
}
