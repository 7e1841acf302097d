namespace PureQueue;

/// <summary>The problems that one reading of a model has found so far, each at its line.</summary>
internal sealed class ModelProblems(string? file)
{
    private readonly Dictionary<string, Cursor> read = [];
    private readonly List<Problem> problems = [];

    public bool IsFull => problems.Count >= Validation.MostProblems;

    public bool HasErrors => problems.Exists(problem => !problem.IsWarning);

    public IEnumerable<Problem> ByLine => problems.OrderBy(problem => problem.Line);

    public InputException Refusal() => new(ByLine.Where(problem => !problem.IsWarning));

    public void Add(Problem problem, int line)
    {
        if (!IsFull)
            problems.Add(problem with { File = file, Line = line });
    }

    /// <summary>Remembers where a path of the model stands in the file.</summary>
    public void Mark(Cursor at) => read[at.Path] = at;

    /// <summary>
    /// Adds a problem of the whole network, at the line of the unknown name that it quotes, or else of the nearest key.
    /// </summary>
    public void Locate(Problem problem)
    {
        var path = problem.Path;
        while (path.Length > 0 && !read.ContainsKey(path))
            path = path[..Math.Max(0, path.LastIndexOfAny(['.', '[']))];
        var nearest = read[path];
        var lineOfName = Spelling.NameIn(problem.Message) is { } name ? nearest.Value.LineOf(name) : null;
        Add(problem, lineOfName ?? nearest.Line);
    }
}
