namespace PureQueue.Cli;

internal sealed class CheckVerb(Command command)
{
    private readonly Argument<string> model = command.Model();
    private readonly ModelOptions reading = new(command);

    public static Verb Declare() =>
        new(
            "check",
            "List every problem of a model, with its line.",
            command => new CheckVerb(command).Execute,
            "check clinic.yaml"
        );

    private ExitCode Execute(ParseResult given)
    {
        var path = given.GetRequiredValue(model);
        var network = reading.Load(given, path);
        var nodes = Figure.Count(network.Nodes.Length, "node");
        var classes = Figure.Count(network.Classes.Length, "class");
        Terminal.Print($"{path}: ok, {nodes} and {classes}");
        Terminal.Print(
            Recursion.Obstacle(network) is { } obstacle
                ? $"engine: kernel, since {obstacle.Path} {obstacle.Message}"
                : "engine: recursion, where only figures are wanted"
        );
        return ExitCode.Done;
    }
}
