namespace PureQueue;

/// <summary>All that the reading of a log has to tell: its problems, its warnings, and how it was understood.</summary>
internal sealed class LogRemarks(string path)
{
    private const int MostProblems = 20;

    private readonly List<Problem> problems = [];

    public List<string> Warnings { get; } = [];

    public List<string> Notes { get; } = [];

    public IEnumerable<Problem> WarningsAsProblems =>
        Warnings.Select(warning => new Problem("", warning, isWarning: true) { File = path });

    /// <summary>Reports a problem. Reading goes on until there are too many to be of use.</summary>
    public void Report(int line, string message, string place = "")
    {
        problems.Add(new(place, message) { File = path, Line = line });
        if (problems.Count == MostProblems)
            throw new InputException([
                .. Reported().Problems,
                new("", "and perhaps more; mend these first") { File = path },
            ]);
    }

    public void ThrowIfAnyReported()
    {
        if (problems.Count > 0)
            throw Reported();
    }

    /// <summary>The problems so far, with the warnings that may explain them.</summary>
    public InputException Reported() => new(problems.Concat(WarningsAsProblems));

    /// <summary>A problem that ends the reading at once.</summary>
    public InputException Refusal(string message, int? line = null) => new(message, path, line);
}
