namespace PureQueue.Cli;

/// <summary>The options that end a run. The first condition met ends it.</summary>
internal sealed class StopOptions(Command command)
{
    private readonly Option<double?> until = command.Time("--until", "T", "Stop with the clock at T.");
    private readonly Option<long?> customers = command.Whole(
        "--customers",
        "N",
        "Stop when N customers have been counted.",
        0
    );
    private readonly Option<Counting?> count = command.Choice(
        "--count",
        "What --customers counts; by default complete.",
        Enum.GetValues<Counting>().Select(kind => (Spec.Keyword(kind), (Counting?)kind))
    );
    private readonly Option<bool> deadlock = command.Flag("--until-deadlock", "Stop at the first deadlock.");

    /// <summary>The stop. A run on a log needs none, since it ends with the log.</summary>
    public Stop Read(ParseResult given, bool hasLog = false)
    {
        given.Needs(customers, count);
        var stops = new[]
        {
            given.GetValue(until) is { } time ? Stop.AtTime(time) : null,
            given.GetValue(customers) is { } number
                ? Stop.AfterCustomers(number, given.GetValue(count) ?? Counting.Complete)
                : null,
            given.GetValue(deadlock) ? Stop.AtDeadlock : null,
        }
            .OfType<Stop>()
            .ToList();
        return stops.Count > 0 ? stops.Aggregate((a, b) => a.Or(b))
            : hasLog ? Stop.WhenExhausted
            : throw new InputException("say when to stop, with --until T, --customers N or --until-deadlock");
    }
}
