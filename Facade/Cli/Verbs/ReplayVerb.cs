namespace PureQueue.Cli;

internal sealed class ReplayVerb : Verb
{
    private readonly Argument<string> trace;
    private readonly Option<double?> at;
    private readonly OutputOptions output;

    public ReplayVerb()
        : base(
            "replay",
            "Run a trace again without drawing anything, and verify it.",
            "replay day.trace --records again.csv",
            "replay day.trace --at 240"
        )
    {
        trace = Command.File("TRACE", "A file from --trace.");
        at = Command.Time("--at", "T", "Stop at T, and show who is where.");
        output = new(Command, isLive: false);
    }

    public override int Execute(ParseResult given)
    {
        var path = given.GetRequiredValue(trace);
        using var reader = new TraceReader(path, null, given.GetValue(output.Track));
        using var interrupt = new Interrupt();
        using var outputs = output.Open(given, [path]);
        var stored = reader.Start.WithWarmUp(given.GetValue(output.WarmUp));
        var run = outputs.Follow(stored);
        var isComplete = Terminal.WithProgress(progress =>
            reader.Play(run, given.GetValue(at), progress, interrupt.Token)
        );
        outputs.Finish(run);
        SummaryPrinter.Print(run.Summary, given.GetValue(output.Json), given.Has(at) ? run.State : null);
        return isComplete ? Program.Done : Program.Interrupted;
    }
}
