namespace PureQueue.Cli;

internal sealed class RunVerb : Verb
{
    private readonly Argument<string> model;
    private readonly StopOptions stop;
    private readonly Option<long?> seed;
    private readonly Option<Func<long, RandomSource>?> compat;
    private readonly Option<double?> within;
    private readonly OutputOptions output;
    private readonly LogFileOptions log;

    public RunVerb()
        : base(
            "run",
            "Simulate a model once.",
            "run clinic.yaml --until 480",
            "run clinic.yaml --customers 10000 --warm-up 100 --records records.csv --json",
            "run clinic.yaml --until 100 --compat ciw --seed 1",
            "run clinic.yaml --log visits.csv --column arrival=Arrived --time-unit min"
        )
    {
        model = Command.File("MODEL", "A JSON or YAML model file.");
        stop = new(Command);
        seed = Command.Whole("--seed", "S", "The seed; by default 0.", long.MinValue);
        compat = Command.Choice<Func<long, RandomSource>>(
            "--compat",
            "Use Ciw's random stream and tie policy.",
            [("ciw", RandomSource.Ciw)]
        );
        within = Command.Time("--within", "WAIT", "Also report the share served within this wait.");
        output = new(Command, isLive: true);
        log = new(Command);
    }

    /// <summary>Runs to a stop with progress and checkpoints, writes the files, and prints the results, even after Ctrl-C.</summary>
    public static int Conclude(Simulation run, Stop stop, Outputs outputs, bool asJson, CancellationToken cancellation)
    {
        outputs.Checkpoint(run);
        var reason = Terminal.WithProgress(progress =>
            run.Run(
                stop,
                new Progress(share =>
                {
                    progress.Report(share);
                    outputs.Checkpoint(run);
                }),
                cancellation
            )
        );
        outputs.Finish(run);
        SummaryPrinter.Print(run.Summary, asJson);
        return reason == StopReason.Interrupted ? Program.Interrupted : Program.Done;
    }

    public override int Execute(ParseResult given)
    {
        var (path, logPath, number) = (given.GetRequiredValue(model), log.Path(given), given.GetValue(seed) ?? 0);
        var network = Load(path, hasLog: logPath is not null);
        var (until, warmUp) = (stop.Read(given, logPath is not null), given.GetValue(output.WarmUp) ?? 0);
        if (warmUp > 0 && warmUp >= until.Time && !output.Saves(given))
            throw new InputException("--warm-up must be before --until, or nothing would be measured");

        using var interrupt = new Interrupt();
        using var outputs = output.Open(given, [path, logPath]);
        var options = new SimulationOptions
        {
            Source = given.GetValue(compat)?.Invoke(number) ?? RandomSource.Keyed(number),
            WarmUp = warmUp,
            TargetWait = given.GetValue(within),
            KeepRecords = false,
            Tracker = given.GetValue(output.Track),
            Log = logPath is null ? null : log.Read(given, network, number, interrupt.Token),
            MaxPresent = (int?)given.GetValue(output.MaxPresent!) ?? Plan.DefaultMaxPresent,
        };
        if (given.Has(compat) && network.Ties == TiePolicy.Ordered)
            Terminal.Tell($"{path}: warning: ties: has no effect, since --compat ciw brings Ciw's tie policy");
        return Conclude(
            new(network, options, outputs.Recorders),
            until,
            outputs,
            given.GetValue(output.Json),
            interrupt.Token
        );
    }
}
