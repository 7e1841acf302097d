namespace PureQueue.Cli;

internal sealed class ReplayVerb(Command command)
{
    private readonly Argument<string> trace = command.File("TRACE", "A file from --trace.");
    private readonly Option<double?> at = command.Time("--at", "T", "Stop at T, and show who is where.");
    private readonly FigureOptions figures = new(command);
    private readonly OutputOptions output = new(command);
    private readonly AnimationOptions animation = new(command, isReplay: true);

    public static Verb Declare() =>
        new(
            "replay",
            "Run a trace again without drawing anything, and verify it.",
            command => new ReplayVerb(command).Execute,
            "replay day.trace --records again.csv",
            "replay day.trace --at 240",
            "replay day.trace --animate morning.html --to 240"
        );

    private ExitCode Execute(ParseResult given)
    {
        var path = given.GetRequiredValue(trace);
        using var reader = new TraceReader(path, network: null, given.GetValue(output.Track));

        var request = animation.AddTo(output.Read(given), given, Path.GetFileName(path));
        using var outputs = request.Open(inputs: [path, animation.OtherPath(given)]);
        using var interrupt = new Interrupt();
        if (animation.OtherPath(given) is { } otherPath)
        {
            using var other = new TraceReader(otherPath, network: null, tracker: null);
            AnimationOptions.RequireSameUnit(reader.Start.State.Network, other.Start.State.Network, otherPath);
            outputs.Animation!.PlayBeside(camera =>
                other.Play(new(other.Start.Apart(), [camera]), given.GetValue(at), cancellation: interrupt.Token)
            );
        }

        var run = outputs.Follow(figures.ApplyTo(reader.Start.WithWarmUp(given.GetValue(output.WarmUp)), path, given));
        var code = outputs.Conclude(run, progress => reader.Play(run, given.GetValue(at), progress, interrupt.Token));
        SummaryPrinter.Print(run, given.GetValue(output.AsJson), listsPresent: given.Has(at));
        return code;
    }
}
