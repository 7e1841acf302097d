namespace PureQueue.Cli;

internal sealed class ResumeVerb(Command command)
{
    private readonly Argument<string> snapshot = command.File("SNAPSHOT", "A file from --save.");
    private readonly StopOptions stop = new(command);
    private readonly Option<string?> model = command.Text("--model", "CHANGED", "Go on under this model instead.");
    private readonly Option<long?> reseed = command.Parsed(
        "--reseed",
        "S",
        "Draw from here on with this seed.",
        "a whole number",
        text => Values.Whole(text)
    );
    private readonly ModelOptions reading = new(command);
    private readonly FigureOptions figures = new(command);
    private readonly OutputOptions output = new(command);
    private readonly LiveOptions live = new(command);
    private readonly AnimationOptions animation = new(command);

    public static Verb Declare() =>
        new(
            "resume",
            "Go on with a saved run. Times and counts are from time 0.",
            command => new ResumeVerb(command).Execute,
            "resume noon.snapshot --until 480",
            "resume noon.snapshot --until 480 --model more-desks.yaml"
        );

    private ExitCode Execute(ParseResult given)
    {
        var path = given.GetRequiredValue(snapshot);
        var saved = Snapshot.Read(path, network: null, given.GetValue(output.Track), given.GetValue(live.MaxPresent));
        var past = figures.ApplyTo(saved.WithWarmUp(given.GetValue(output.WarmUp)), path, given);
        var hasLog = past.Options.Log is not null;
        var until = stop.Read(given, hasLog);
        var modelPath = given.GetValue(model);
        var changed = modelPath is null
            ? reading.Change(given, past.State.Network, path, hasLog)
            : reading.Load(given, modelPath, hasLog);
        if (past is { Tracking: null, Options.Tracker: not null })
        {
            var start = Invariant($"therefore starts at time {past.State.Time}");
            Terminal.Tell($"{path}: warning: was not saved with this tracker, which {start}");
        }

        var other = animation.OtherModel(given, changed, hasLog);
        var title = reading.Title(given, modelPath ?? path);
        var request = animation.AddTo(live.AddTo(output.Read(given), given), given, title);
        using var outputs = request.Open(inputs: [modelPath, animation.OtherPath(given)], resumed: path);
        using var interrupt = new Interrupt();
        if (other is not null)
        {
            outputs.Animation!.PlayBeside(camera =>
                Altered(new(past.Apart(), [camera]), other, given)
                    .Run(camera.Shortened(until), cancellation: interrupt.Token)
            );
        }

        var run = Altered(
            outputs.Follow(past),
            modelPath is not null || reading.ChangesAny(given) ? changed : null,
            given
        );
        return outputs.Conclude(run, until, given.GetValue(output.AsJson), interrupt.Token);
    }

    private Simulation Altered(Simulation run, Network? changed, ParseResult given)
    {
        if (given.GetValue(reseed) is { } seed)
            run.Reseed(seed);
        if (changed is not null)
            run.ChangeNetwork(changed);
        return run;
    }
}
