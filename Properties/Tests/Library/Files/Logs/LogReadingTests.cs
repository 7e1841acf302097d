namespace PureQueue.Tests;

/// <summary>A base for the tests that read logs for one desk, whose own service takes 7.</summary>
public abstract class LogReadingTests : InScratchFolder
{
    private protected static Network OneDesk { get; } = Network.Of(Desk(7));

    private protected static LogOptions Minutes { get; } = new() { TimeUnit = TimeSpan.FromMinutes(1) };

    /// <summary>Options in minutes, with columns given as on the command line and parted by bars.</summary>
    private protected static LogOptions With(string columns) =>
        Minutes with
        {
            Columns = columns
                .Split('|', StringSplitOptions.RemoveEmptyEntries)
                .Select(pair => pair.Split('='))
                .ToDictionary(pair => Enum.Parse<LogRole>(pair[0], ignoreCase: true), pair => pair[1]),
        };

    private protected static List<(double Arrival, double? Service)> Visits(LogFile file) =>
        [
            .. file.Log.Customers.Select(customer =>
                (
                    Math.Round(customer.Arrival, 6),
                    customer.Visits[0].Service is { } time ? Math.Round(time, 6) : (double?)null
                )
            ),
        ];

    private protected static string Remarks(LogFile file) => string.Join('\n', [.. file.Notes, .. file.Warnings]);

    private protected LogFile Read(string text, LogOptions options) =>
        LogFile.Read(Write("log.csv", text), OneDesk, options);
}
