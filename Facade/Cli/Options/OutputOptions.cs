namespace PureQueue.Cli;

/// <summary>The options that say what a run, or its replay, gathers and writes.</summary>
internal sealed class OutputOptions(Command command)
{
    public Option<double?> WarmUp { get; } =
        command.Time("--warm-up", "W", "Leave the time before W out of the summary.");

    public Option<Tracker?> Track { get; } = command.Track();

    public Option<string?> Records { get; } =
        command.Text("--records", "FILE", "Write every record as CSV, or to FILE.csv.gz, FILE.parquet or FILE.xlsx.");

    public Option<bool> Unfinished { get; } =
        command.Flag("--unfinished", "Add a record for each customer still present.");

    public Option<string?> Report { get; } = command.Report();

    public Option<bool> AsJson { get; } = command.AsJson();

    public OutputRequest Read(ParseResult given)
    {
        given.Needs(Records, Unfinished);
        return new()
        {
            Records = given.GetValue(Records),
            WithUnfinished = given.GetValue(Unfinished),
            Report = given.GetValue(Report),
        };
    }
}
