using System.Runtime.InteropServices;
using Spectre.Console;

namespace PureQueue.Cli;

/// <summary>Standard output and standard error. Users' text passes through <see cref="Plain"/>, so it cannot steer the terminal.</summary>
internal static class Terminal
{
    /// <summary>This invocation, quoted for a shell.</summary>
    public static string CommandLine =>
        string.Join(
            ' ',
            Environment
                .GetCommandLineArgs()
                .Skip(1)
                .Prepend("pureq")
                .Select(word =>
                    word.Length > 0 && word.All(letter => char.IsLetterOrDigit(letter) || "-_./=,:+".Contains(letter))
                        ? word
                        : $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'"
                )
        );

    /// <summary>Spells out control characters, and those that reverse the direction of text.</summary>
    public static string Plain(string text) =>
        string.Concat(
            text.Select(letter =>
                char.IsControl(letter) || letter is >= '\u202A' and <= '\u202E' or >= '\u2066' and <= '\u2069'
                    ? Invariant($"\\u{(int)letter:x4}")
                    : letter.ToString()
            )
        );

    public static void Print(string line = "") => Console.Out.WriteLine(Plain(line));

    public static void Tell(string line) => Console.Error.WriteLine(Plain(line));

    public static void Tell(IEnumerable<Problem> problems)
    {
        foreach (var problem in problems)
            Tell(problem.ToString());
    }

    /// <summary>Prints a table, without the columns that are empty throughout. Long ones are cut short.</summary>
    public static void PrintTable(string[] headers, IEnumerable<string?[]> cells, int textColumns = 1)
    {
        const int most = 200;
        var rows = cells.Take(most + 1).ToList();
        var used = Enumerable.Range(0, headers.Length).Where(i => rows.Any(row => row[i] is not null)).ToList();
        if (used.Count == 0)
            return;
        var table = new Table().Border(TableBorder.None);
        foreach (var i in used)
            table.AddColumn(
                new TableColumn(new Text(Plain(headers[i]), new(decoration: Decoration.Bold)))
                {
                    NoWrap = true,
                    Alignment = i < textColumns ? Justify.Left : Justify.Right,
                    Padding = new(0, 0, 2, 0),
                }
            );
        foreach (var row in rows.Take(most))
            table.AddRow(used.Select(i => new Text(Plain(Spelling.Shorten(row[i] ?? "-")))));

        // A table that wraps at the window's edge can still be read; one squeezed to fit has lost its numbers.
        var console = AnsiConsole.Create(
            new()
            {
                Ansi = Console.IsOutputRedirected ? AnsiSupport.No : AnsiSupport.Detect,
                Enrichment = new() { UseDefaultEnrichers = false },
            }
        );
        console.Profile.Width = 2000;
        Print();
        console.Write(table);
        if (rows.Count > most)
            Print("... and more; --json lists them all.");
    }

    /// <summary>Does work with a progress bar on standard error, if that is a terminal.</summary>
    public static T WithProgress<T>(Func<IProgress<double>, T> work) =>
        Console.IsErrorRedirected ? work(new Progress(_ => { })) : WithBar(work);

    private static T WithBar<T>(Func<IProgress<double>, T> work) =>
        AnsiConsole
            .Create(new() { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes })
            .Progress()
            .AutoClear(true)
            .Columns(new ProgressBarColumn(), new PercentageColumn(), new ElapsedTimeColumn())
            .Start(bar =>
            {
                var task = bar.AddTask("Running", maxValue: 1);
                return work(new Progress(share => task.Value = Math.Min(share, 0.999)));
            });
}

/// <summary>Unlike <see cref="Progress{T}"/>, it calls back at once and on the same thread.</summary>
internal sealed class Progress(Action<double> report) : IProgress<double>
{
    public void Report(double value) => report(value);
}

/// <summary>Turns the first Ctrl-C or request to terminate into a cancellation. A second one ends the process.</summary>
internal sealed class Interrupt : IDisposable
{
    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] signals;
    private long firstAt;

    public Interrupt() =>
        signals = [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle),
        ];

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        foreach (var signal in signals)
            signal.Dispose();
        source.Dispose();
    }

    // A wrapper such as timeout can pass one Ctrl-C on twice, so a second counts only after a moment.
    private void Handle(PosixSignalContext context)
    {
        Interlocked.CompareExchange(ref firstAt, Environment.TickCount64, 0);
        context.Cancel = Environment.TickCount64 - firstAt < 500;
        source.Cancel();
    }
}
