namespace PureQueue.Cli;

/// <summary>The options that read a log.</summary>
internal sealed class LogFileOptions(Command command)
{
    private readonly Option<string?> log = command.Text(
        "--log",
        "FILE",
        "Take arrivals, and any classes, routes and service times, from a CSV log."
    );
    private readonly Option<string[]> columns = command.Repeated(
        "--column",
        "ROLE=HEADER",
        "The log's column for arrival, customer, node, class, service, start or end."
    );
    private readonly Option<TimeSpan?> unit = command.Choice<TimeSpan?>(
        "--time-unit",
        "The model's unit of time, for a log with timestamps.",
        [
            ("s", TimeSpan.FromSeconds(1)),
            ("min", TimeSpan.FromMinutes(1)),
            ("h", TimeSpan.FromHours(1)),
            ("d", TimeSpan.FromDays(1)),
        ]
    );
    private readonly Option<string?> origin = command.Text(
        "--origin",
        "DATE",
        "The log's time 0; by default its earliest timestamp."
    );
    private readonly Option<DateOrder?> order = command.Choice<DateOrder?>(
        "--date-order",
        "How to read the log's 03/04/2021.",
        [("day-first", DateOrder.DayFirst), ("month-first", DateOrder.MonthFirst)]
    );
    private readonly Option<char?> mark = command.Choice<char?>(
        "--decimal",
        "The log's decimal mark, where 1,234 leaves it open.",
        [("point", '.'), ("comma", ',')]
    );
    private readonly Option<string?> encoding = command.Text(
        "--encoding",
        "NAME",
        "The log's code page, if it is not Unicode; by default windows-1252."
    );

    public string? Path(ParseResult given)
    {
        given.Needs(log, columns, unit, origin, order, mark, encoding);
        return given.GetValue(log);
    }

    /// <summary>Reads the log, and tells how it was understood.</summary>
    public ArrivalLog Read(ParseResult given, Network network, long seed, CancellationToken cancellation)
    {
        var roles = new Dictionary<LogRole, string>();
        foreach (var column in given.GetValue(columns) ?? [])
        {
            if (column.Split('=', 2) is not [var name, var header])
                throw new InputException($"--column must be like arrival=HEADER, not \"{column}\"");
            var role = Enum.GetValues<LogRole>()
                .Cast<LogRole?>()
                .FirstOrDefault(each => Item.Same(each.ToString(), name))
                ?? throw new InputException(
                    $"--column: {Spelling.Unknown("role", name, Enum.GetValues<LogRole>().Select(each => Spec.Keyword(each)))}"
                );
            if (!roles.TryAdd(role, header))
                throw new InputException($"--column names {name} twice; keep one");
        }

        var options = new LogOptions
        {
            Columns = roles,
            TimeUnit = given.GetValue(unit),
            Origin = given.GetValue(origin),
            DateOrder = given.GetValue(order),
            DecimalMark = given.GetValue(mark),
            Encoding = given.GetValue(encoding),
            Seed = seed,
        };
        var file = LogFile.Read(Path(given)!, network, options, cancellation);
        foreach (var note in file.Notes)
            Terminal.Tell($"{Path(given)}: {note}");
        Terminal.Tell(file.Warnings);
        return file.Log;
    }
}
