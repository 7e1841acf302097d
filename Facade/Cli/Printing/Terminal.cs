using Spectre.Console;

namespace PureQueue.Cli;

/// <summary>
/// Standard output and standard error. Users' text passes through <see cref="Plain"/>, so it cannot steer the terminal.
/// </summary>
internal static class Terminal
{
    /// <summary>The rows of a table, or lines of a list, beyond which it is cut short.</summary>
    public const int MostRows = 200;

    private static bool hasLeftStandardOutput;

    /// <summary>This invocation, quoted for a shell.</summary>
    public static string CommandLine =>
        string.Join(' ', Environment.GetCommandLineArgs().Skip(1).Select(Quoted).Prepend("pureq"));

    /// <summary>Spells out control characters, and those that reverse the direction of text.</summary>
    public static string Plain(string text) =>
        string.Concat(text.Select(letter => Steers(letter) ? Invariant($"\\u{(int)letter:x4}") : letter.ToString()));

    /// <summary>Takes over both streams. Gives standard output, whose failure is the command's.</summary>
    public static Channel Open()
    {
        Console.OutputEncoding = new System.Text.UTF8Encoding(false);
        var output = new Channel(Console.OpenStandardOutput(), "standard output");
        Console.SetOut(output.Writer());
        Console.SetError(new Channel(Console.OpenStandardError(), "standard error").Writer());
        return output;
    }

    /// <summary>
    /// Leaves standard output to an output's data. What would be printed there goes to standard error.
    /// </summary>
    public static void LeaveStandardOutput()
    {
        Console.SetOut(Console.Error);
        hasLeftStandardOutput = true;
    }

    public static void Print(string line = "") => Console.Out.WriteLine(Plain(line));

    /// <summary>JSON escapes its own text.</summary>
    public static void PrintJson(string json) => Console.Out.WriteLine(json);

    public static void Tell(string line) => Console.Error.WriteLine(Plain(line));

    public static void TellOfRelease1(string path) =>
        Tell(
            $"{path}: warning: was begun by PureQueue 1.0, and goes on with its figures, "
                + "which leave out long visits and those who still wait; start afresh for today's"
        );

    public static void Tell(IEnumerable<Problem> problems)
    {
        foreach (var problem in problems)
            Tell(problem.ToString());
    }

    /// <summary>Prints a table, without the columns that are empty throughout.</summary>
    public static void Print<TRow>(Table<TRow> columns, IEnumerable<TRow> rows)
    {
        var filled = columns.Fill(rows, MostRows);
        if (filled.Headers.Count == 0)
            return;
        var table = new Table().Border(TableBorder.None);
        foreach (var header in filled.Headers)
            table.AddColumn(Column(header));
        var mayShorten = filled
            .Headers.Select((_, column) => StayDistinct(filled.Rows.Select(row => row[column] ?? "")))
            .ToList();
        string Shown(string? cell, int column) => mayShorten[column] ? Messages.Shorten(cell ?? "-") : cell ?? "-";
        foreach (var row in filled.Rows)
            table.AddRow(row.Select(Shown).Select(cell => new Text(Plain(cell))));

        Print();
        WideConsole().Write(table);
        if (filled.IsCutShort)
            Print("... and more; --json lists them all.");
    }

    /// <summary>Whether cells that differ still do when the long ones are cut.</summary>
    private static bool StayDistinct(IEnumerable<string> cells) =>
        cells.Distinct().CountBy(Messages.Shorten).All(group => group.Value == 1);

    private static bool Steers(char letter) =>
        char.IsControl(letter) || letter is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069');

    private static string Quoted(string word)
    {
        var isPlain =
            word.Length > 0 && word.All(letter => char.IsLetterOrDigit(letter) || "-_./=,:+".Contains(letter));
        return isPlain ? word : $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'";
    }

    private static TableColumn Column(Header header) =>
        new(new Text(Plain(header.Title), new(decoration: Decoration.Bold)))
        {
            NoWrap = true,
            Alignment = header.IsText ? Justify.Left : Justify.Right,
            Padding = new(0, 0, 2, 0),
        };

    // A table that wraps at the window's edge can still be read; one squeezed to fit has lost its numbers.
    private static IAnsiConsole WideConsole()
    {
        var settings = new AnsiConsoleSettings
        {
            Ansi = Console.IsOutputRedirected || hasLeftStandardOutput ? AnsiSupport.No : AnsiSupport.Detect,
            Enrichment = new() { UseDefaultEnrichers = false },
        };
        var console = AnsiConsole.Create(settings);
        console.Profile.Width = 2000;
        return console;
    }
}
