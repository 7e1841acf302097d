namespace PureQueue.Cli;

internal sealed class ResumeVerb : Verb
{
    private readonly Argument<string> snapshot;
    private readonly StopOptions stop;
    private readonly Option<string?> model;
    private readonly OutputOptions output;

    public ResumeVerb()
        : base(
            "resume",
            "Go on with a saved run. Times and counts are from time 0.",
            "resume noon.snapshot --until 480",
            "resume noon.snapshot --until 480 --model more-desks.yaml"
        )
    {
        snapshot = Command.File("SNAPSHOT", "A file from --save.");
        stop = new(Command);
        model = Command.Text("--model", "CHANGED", "Go on under this model instead.");
        output = new(Command, isLive: true);
    }

    public override int Execute(ParseResult given)
    {
        var (path, changed) = (given.GetRequiredValue(snapshot), given.GetValue(model));
        var stored = Snapshot
            .Read(path, null, given.GetValue(output.Track), (int?)given.GetValue(output.MaxPresent!))
            .WithWarmUp(given.GetValue(output.WarmUp));
        var (until, network) = (
            stop.Read(given, stored.Options.Log is not null),
            changed is null ? null : Load(changed, stored.Options.Log is not null)
        );
        if (stored is { Tracking: null, Options.Tracker: not null })
            Terminal.Tell(
                Invariant(
                    $"{path}: warning: was not saved with this tracker, which therefore starts at time {stored.State.Time}"
                )
            );

        using var interrupt = new Interrupt();
        using var outputs = output.Open(given, [changed], path);
        var run = outputs.Follow(stored);
        if (network is not null)
            run.ChangeNetwork(network);
        return RunVerb.Conclude(run, until, outputs, given.GetValue(output.Json), interrupt.Token);
    }
}
