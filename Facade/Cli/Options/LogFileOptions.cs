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
            new("s", TimeSpan.FromSeconds(1)),
            new("min", TimeSpan.FromMinutes(1)),
            new("h", TimeSpan.FromHours(1)),
            new("d", TimeSpan.FromDays(1)),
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
        [new("day-first", DateOrder.DayFirst), new("month-first", DateOrder.MonthFirst)]
    );
    private readonly Option<char?> mark = command.Choice<char?>(
        "--decimal",
        "The log's decimal mark, where 1,234 leaves it open.",
        [new("point", '.'), new("comma", ',')]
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

    /// <summary>Reads the log if there is one, and tells how it was understood.</summary>
    public ArrivalLog? Read(ParseResult given, Network network, long seed, CancellationToken cancellation)
    {
        if (Path(given) is not { } path)
            return null;
        var options = new LogOptions
        {
            Columns = Headers(given.GetValue(columns) ?? []),
            TimeUnit = given.GetValue(unit),
            Origin = given.GetValue(origin),
            DateOrder = given.GetValue(order),
            DecimalMark = given.GetValue(mark),
            Encoding = given.GetValue(encoding),
            Seed = seed,
        };
        var file = LogFile.Read(path, network, options, cancellation);
        foreach (var note in file.Notes)
            Terminal.Tell($"{path}: {note}");
        Terminal.Tell(file.Warnings);
        return file.Log;
    }

    private static Dictionary<LogRole, string> Headers(string[] columns)
    {
        var headers = new Dictionary<LogRole, string>();
        foreach (var column in columns)
        {
            if (column.Split('=', 2) is not [var role, var header])
                throw Messages.BadInput($"--column must be like arrival=HEADER, not \"{column}\"");
            if (!headers.TryAdd(Role(role), header))
                throw Messages.BadInput($"--column names {role} twice; keep one");
        }

        return headers;
    }

    private static LogRole Role(string name)
    {
        var roles = Enum.GetValues<LogRole>();
        foreach (var role in roles)
        {
            if (Typed.Same(role.ToString(), name))
                return role;
        }

        var known = roles.Select(role => Messages.Keyword(role));
        throw Messages.BadInput($"--column: {Messages.Unknown("role", name, known)}");
    }
}
