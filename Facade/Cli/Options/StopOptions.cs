namespace PureQueue.Cli;

/// <summary>The options that end a run. The first condition met ends it.</summary>
internal sealed class StopOptions(Command command)
{
    private readonly Option<double?> until = command.Time("--until", "T", "Stop with the clock at T.");
    private readonly Option<long?> customers = command.Parsed(
        "--customers",
        "N",
        "Stop when N customers have been counted.",
        "a whole number, 0 or more",
        text => Values.Whole(text, least: 0)
    );
    private readonly Option<Counting?> count = command.Keyword<Counting>(
        "--count",
        "What --customers counts; by default complete."
    );
    private readonly Option<bool> deadlock = command.Flag("--until-deadlock", "Stop at the first deadlock.");
    private readonly Option<bool> drain = command.Flag(
        "--drain",
        "Close the doors at --until, and run on until the network is empty or stuck."
    );

    public double? TimeLimit(ParseResult given) => given.GetValue(until);

    /// <summary>The stop. A run on a log needs none, since it ends with the log.</summary>
    public Stop Read(ParseResult given, bool hasLog = false)
    {
        given.Needs(customers, count);
        given.Needs(until, drain);
        if (given.Has(drain) && (given.Has(customers) || given.Has(deadlock)))
            throw Messages.BadInput(
                "--drain runs until the network is empty or stuck, so it cannot go with --customers or --until-deadlock"
            );
        if (given.Has(drain))
            return Stop.AfterDraining(TimeLimit(given)!.Value);

        var stops = new List<Stop>();
        if (TimeLimit(given) is { } time)
            stops.Add(Stop.AtTime(time));
        if (given.GetValue(customers) is { } number)
            stops.Add(Stop.AfterCustomers(number, given.GetValue(count) ?? Counting.Complete));
        if (given.GetValue(deadlock))
            stops.Add(Stop.AtDeadlock);

        if (stops.Count > 0)
            return stops.Aggregate((a, b) => a.Or(b));
        return hasLog
            ? Stop.WhenExhausted
            : throw Messages.BadInput("say when to stop, with --until T, --customers N or --until-deadlock");
    }
}
