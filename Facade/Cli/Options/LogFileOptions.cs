namespace PureQueue.Cli;

/// <summary>The options that read a log.</summary>
internal sealed class LogFileOptions(Command command)
{
    private readonly Option<string[]> columns = command.Repeated(
        "--column",
        "ROLE=HEADER",
        "The log's column for arrival, customer, node, class, service, start, end, count, wait or outcome: "
            + "a header, a number, Date+Time, or Duration:s."
    );
    private readonly Option<string[]> attributes = command.Repeated(
        "--attribute",
        "NAME=HEADER",
        "The log's column for an attribute of the model."
    );
    private readonly Option<string?> sheet = command.Text(
        "--sheet",
        "NAME",
        "The sheet of a workbook that has several."
    );
    private readonly Option<bool> skipBadRows = command.Flag(
        "--skip-bad-rows",
        "Count and leave out the log's rows that cannot be read."
    );
    private readonly Option<bool> ragged = command.Flag(
        "--ragged",
        "The log's short rows only leave out empty cells at their end."
    );
    private readonly Option<TimeSpan?> unit = command.Choice<TimeSpan?>(
        "--time-unit",
        "The model's unit of time, for a log with timestamps.",
        [.. TimeUnits.OfOptions.Select(unit => new Word<TimeSpan?>(unit.Symbol, unit.Length))]
    );
    private readonly Option<string?> origin = command.Text(
        "--origin",
        "DATE",
        "The log's time 0; by default its earliest timestamp."
    );
    private readonly Option<DateOrder?> order = command.Choice<DateOrder?>(
        "--date-order",
        "How to read the log's 03/04/2021.",
        [
            new("day-first", DateOrder.DayFirst),
            new("month-first", DateOrder.MonthFirst),
            new("year-first", DateOrder.YearFirst),
        ]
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

    public Option[] All => [columns, attributes, sheet, skipBadRows, ragged, unit, origin, order, mark, encoding];

    /// <summary>Tells how a log was understood.</summary>
    public static void Tell(string path, IEnumerable<string> notes, IEnumerable<Problem> warnings)
    {
        foreach (var note in notes)
            Terminal.Tell($"{path}: {note}");
        Terminal.Tell(warnings);
    }

    public LogOptions Read(ParseResult given, long seed) =>
        new()
        {
            Columns = Pairs(given, columns, "arrival=HEADER", Role),
            Attributes = Pairs(given, attributes, "size=HEADER", name => name),
            Sheet = given.GetValue(sheet),
            SkipBadRows = given.GetValue(skipBadRows),
            IsRagged = given.GetValue(ragged),
            TimeUnit = given.GetValue(unit),
            Origin = given.GetValue(origin),
            DateOrder = given.GetValue(order),
            DecimalMark = given.GetValue(mark),
            Encoding = given.GetValue(encoding),
            Seed = seed,
        };

    private static Dictionary<TKey, string> Pairs<TKey>(
        ParseResult given,
        Option<string[]> option,
        string example,
        Func<string, TKey> key
    )
        where TKey : notnull
    {
        var headers = new Dictionary<TKey, string>();
        foreach (var pair in given.GetValue(option) ?? [])
        {
            if (pair.Split('=', 2) is not [var name, var header])
                throw Messages.BadInput($"{option.Name} must be like {example}, not \"{pair}\"");
            if (!headers.TryAdd(key(name), header))
                throw Messages.BadInput($"{option.Name} names {name} twice; keep one");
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
