namespace PureQueue.Cli;

/// <summary>
/// The options that a replay lacks: it draws nothing, so it has no future to save and no decisions to trace.
/// </summary>
internal sealed class LiveOptions(Command command)
{
    public Option<string?> Save { get; } =
        command.Text("--save", "SNAPSHOT", "Save the run when it stops or is interrupted, for pureq resume.");

    public Option<CheckpointPeriod?> CheckpointEvery { get; } =
        command.Parsed(
            "--checkpoint-every",
            "T|Ns",
            "Also save as it goes: every T of simulated time, or with 30s every 30 real seconds.",
            "a positive time, such as 1000 or 30s",
            CheckpointPeriod.Parse
        );

    public Option<string?> Trace { get; } =
        command.Text("--trace", "TRACE", "Write every random decision, for pureq replay.");

    public Option<int?> MaxPresent { get; } = command.MaxPresent();

    public OutputRequest AddTo(OutputRequest request, ParseResult given)
    {
        given.Needs(Save, CheckpointEvery);
        return request with
        {
            Snapshot = given.GetValue(Save),
            CheckpointPeriod = given.GetValue(CheckpointEvery),
            Trace = given.GetValue(Trace),
        };
    }
}
