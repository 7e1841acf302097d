namespace PureQueue;

/// <summary>All that the reading of a log has to tell: its problems, its warnings, and how it was understood.</summary>
internal sealed class LogRemarks(string path, bool skipsBadRows)
{
    private const int MostProblems = 20;

    private readonly List<Problem> problems = [];
    private readonly SortedDictionary<int, Problem> firstSkipped = [];

    // A bit for each line, since any number of them may be bad.
    private readonly System.Collections.BitArray skipped = new(0);
    private int? lastBadLine;

    public string Path => path;

    public List<string> Warnings { get; } = [];

    public List<string> Notes { get; } = [];

    public int SkippedRows { get; private set; }

    /// <summary>The warnings, with the count of the rows skipped and the first of those.</summary>
    public IEnumerable<Problem> WarningsAsProblems
    {
        get
        {
            var listed =
                SkippedRows > firstSkipped.Count ? Invariant($", of which these are {firstSkipped.Count}") : "";
            string[] count = SkippedRows == 0 ? [] : [$"skipped {Figure.Count(SkippedRows, "bad row")}{listed}"];
            var rows = firstSkipped.Values.Select(row => new Problem(
                row.Path,
                $"skipped: {row.Message}",
                isWarning: true
            )
            {
                File = path,
                Line = row.Line,
            });
            return Warnings
                .Concat(count)
                .Select(warning => new Problem("", warning, isWarning: true) { File = path })
                .Concat(rows);
        }
    }

    /// <summary>Reports a problem. Reading goes on until there are too many to be of use.</summary>
    public void Report(int line, string message) => Report(new("", message) { Line = line });

    public void Report(Problem problem)
    {
        problems.Add(problem with { File = path });
        if (problems.Count == MostProblems)
            throw new InputException([
                .. Reported().Problems,
                new("", "and perhaps more; mend these first") { File = path },
            ]);
    }

    /// <summary>Reports a problem of one row, or skips that row if the options say so.</summary>
    public void ReportRow(Problem problem)
    {
        var line = problem.Line!.Value;
        lastBadLine = line;
        if (!skipsBadRows)
            Report(problem);
        if (!skipsBadRows || IsSkipped(line))
            return;
        if (line >= skipped.Length)
            skipped.Length = (int)Math.Min(2L * line + 1, int.MaxValue);
        skipped[line] = true;
        SkippedRows++;
        if (firstSkipped.Count < MostProblems)
            firstSkipped[line] = problem;
    }

    /// <summary>Whether the row that is being read has been reported.</summary>
    public bool IsBad(int line) => line == lastBadLine;

    public void ThrowIfAnyReported()
    {
        if (problems.Count > 0)
            throw Reported();
    }

    /// <summary>The problems so far, with the warnings that may explain them.</summary>
    public InputException Reported()
    {
        var remedy = new Problem("", "--skip-bad-rows leaves such rows out, and counts them") { File = path };
        return new([
            .. problems,
            .. lastBadLine is not null && !skipsBadRows ? [remedy] : Array.Empty<Problem>(),
            .. WarningsAsProblems,
        ]);
    }

    /// <summary>A problem that ends the reading at once.</summary>
    public InputException Refusal(string message, int? line = null) => new(message, path, line);

    public InputException NothingLeft() =>
        new([new("", "has no customer in a row that can be read") { File = path }, .. WarningsAsProblems]);

    private bool IsSkipped(int line) => line < skipped.Length && skipped[line];
}
