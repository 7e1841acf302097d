namespace PureQueue.Cli;

internal sealed class RunVerb(Command command)
{
    private readonly Argument<string> model = command.Model();
    private readonly ModelOptions reading = new(command);
    private readonly StopOptions stop = new(command);
    private readonly Option<long?> seed = command.Seed();
    private readonly Option<Func<long, RandomSource>?> compat = command.Choice<Func<long, RandomSource>>(
        "--compat",
        "Use Ciw's random stream and tie policy.",
        [new("ciw", RandomSource.Ciw)]
    );
    private readonly Option<Engine?> engine = command.Engine();
    private readonly FigureOptions figures = new(command);
    private readonly OutputOptions output = new(command);
    private readonly LiveOptions live = new(command);
    private readonly AnimationOptions animation = new(command);
    private readonly Option<string?> log = command.Text(
        "--log",
        "FILE",
        "Take arrivals, and any classes, routes and service times, from a log; - is standard input."
    );
    private readonly LogFileOptions logReading = new(command);

    public static Verb Declare() =>
        new(
            "run",
            "Simulate a model once.",
            command => new RunVerb(command).Execute,
            "run clinic.yaml --until 480",
            "run clinic.yaml --customers 10000 --warm-up 100 --records records.csv --json",
            "run clinic.yaml --until 480 --animate day.html --beside-set Doctor.servers=3",
            "run clinic.yaml --until 100 --compat ciw --seed 1",
            "run clinic.yaml --log visits.csv --column arrival=Arrived --time-unit min"
        );

    private static ArrivalLog ReadLog(string path, Network network, LogOptions options, CancellationToken cancellation)
    {
        var file = LogFile.Read(path, network, options, cancellation);
        LogFileOptions.Tell(path, file.Notes, file.Warnings);
        return file.Log;
    }

    private ExitCode Execute(ParseResult given)
    {
        var path = given.GetRequiredValue(model);
        given.Needs(log, logReading.All);
        var logPath = given.GetValue(log);
        if (path == OutputPath.Standard && logPath == path)
            throw Messages.BadInput("standard input can hold the model or the log, but not both");
        var network = reading.Load(given, path, hasLog: logPath is not null);
        var until = stop.Read(given, hasLog: logPath is not null);
        var warmUp = given.GetValue(output.WarmUp);
        if (warmUp > 0 && warmUp >= stop.TimeLimit(given) && !given.Has(live.Save))
            throw Messages.BadInput("--warm-up must be before --until, or nothing would be measured");

        var other = animation.OtherModel(given, network, hasLog: logPath is not null);
        var request = animation.AddTo(live.AddTo(output.Read(given), given), given, reading.Title(given, path));
        using var outputs = request.Open(inputs: [path, logPath, animation.OtherPath(given)]);
        using var interrupt = new Interrupt();
        var options = Options(given, network, interrupt.Token);
        if (given.Has(compat) && network.Ties == TiePolicy.Ordered)
            Terminal.Tell($"{path}: warning: ties: has no effect, since --compat ciw brings Ciw's tie policy");
        if (other is not null)
            outputs.Animation!.PlayBeside(camera =>
                new Simulation(other, options, camera).Run(camera.Shortened(until), cancellation: interrupt.Token)
            );
        var run = outputs.WritesAny
            ? new Simulation(network, options, outputs.Recorders)
            : new CompiledModel(network, until, options, given.GetValue(engine) ?? Engine.Auto).Start(options);
        return outputs.Conclude(run, until, given.GetValue(output.AsJson), interrupt.Token);
    }

    private SimulationOptions Options(ParseResult given, Network network, CancellationToken cancellation)
    {
        var number = given.GetValue(seed) ?? 0;
        var options = new SimulationOptions
        {
            Source = given.GetValue(compat)?.Invoke(number) ?? RandomSource.Keyed(number),
            WarmUp = given.GetValue(output.WarmUp) ?? 0,

            KeepRecords = false,
            Tracker = given.GetValue(output.Track),
            Log = given.GetValue(log) is { } path
                ? ReadLog(path, network, logReading.Read(given, number), cancellation)
                : null,
        };
        options = figures.ApplyTo(options, given);
        return given.GetValue(live.MaxPresent) is { } limit ? options with { MaxPresent = limit } : options;
    }
}
