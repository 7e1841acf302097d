namespace PureQueue.Cli;

/// <summary>The arguments and options that several commands have.</summary>
internal static class CommonOptions
{
    public static Argument<string> Model(this Command command) => command.File("MODEL", "A JSON or YAML model file.");

    public static Option<long?> Seed(this Command command) =>
        command.Parsed("--seed", "S", "The seed; by default 0.", "a whole number", text => Values.Whole(text));

    public static Option<double?> Within(this Command command) =>
        command.Time("--within", "WAIT", "Also give servedWithin, the share served within this wait.");

    public static Option<Tracker?> Track(this Command command) =>
        command.Choice<Tracker>(
            "--track",
            "Report the share of time in each state of this tracker.",
            [.. Tracker.Named.Select(tracker => new Word<Tracker>(tracker.Name, tracker))]
        );

    public static Option<string?> Report(this Command command) =>
        command.Text("--report", "FILE.html", "Write a report that opens offline.");

    public static Option<string?> Csv(this Command command) =>
        command.Text("--csv", "FILE", "Write every figure of every replication as a tidy table.");

    public static Option<bool> AsJson(this Command command) => command.Flag("--json", "Print the results as JSON.");

    public static Option<int?> Threads(this Command command) =>
        command.Count("--threads", "N", "The replications to run at once; by default one for each core.", 1, 1024);

    public static Option<Engine?> Engine(this Command command) =>
        command.Keyword<Engine>(
            "--engine",
            "With kernel, carry out every event even where recursions would be quicker."
        );

    public static Option<int?> MaxPresent(this Command command) =>
        command.Count("--max-present", "N", "Fail beyond N customers present; by default 10 million.", 1, int.MaxValue);
}
