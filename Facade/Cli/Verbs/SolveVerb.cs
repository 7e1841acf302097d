namespace PureQueue.Cli;

internal sealed class SolveVerb(Command command)
{
    private readonly Argument<string> model = command.Model();
    private readonly ModelOptions reading = new(command);
    private readonly Option<double?> within = command.Within();
    private readonly Option<bool> asJson = command.AsJson();

    public static Verb Declare() =>
        new(
            "solve",
            "Give the exact long-run figures, where theory has them.",
            command => new SolveVerb(command).Execute,
            "solve line.yaml",
            "solve line.yaml --json"
        );

    private ExitCode Execute(ParseResult given)
    {
        var path = given.GetRequiredValue(model);
        var network = reading.Load(given, path);
        var solution = given.GetValue(within) is { } wait ? Theory.SolveWithin(network, wait) : Theory.Solve(network);
        if (!solution.IsSolved)
        {
            Terminal.Tell(
                $"{path}: has no exact solution here, since {solution.Reason}; estimate it with pureq experiment"
            );
            return ExitCode.Failed;
        }

        if (
            given.Has(within)
            && solution.Nodes.FirstOrDefault(node => node is { ServedWithin: null, Throughput: > 0 }) is { } unknown
        )
            Terminal.Tell(
                $"{path}: warning: theory has no servedWithin at \"{unknown.Name}\"; estimate it with pureq experiment"
            );
        SolutionPrinter.Print(solution, given.GetValue(asJson));
        return ExitCode.Done;
    }
}
