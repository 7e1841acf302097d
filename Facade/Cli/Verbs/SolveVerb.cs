namespace PureQueue.Cli;

internal sealed class SolveVerb(Command command)
{
    private readonly Argument<string> model = command.Model();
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
        var solution = Theory.Solve(Verb.Load(path));
        if (!solution.IsSolved)
        {
            Terminal.Tell(
                $"{path}: has no exact solution here, since {solution.Reason}; estimate it with pureq experiment"
            );
            return ExitCode.Failed;
        }

        SolutionPrinter.Print(solution, given.GetValue(asJson));
        return ExitCode.Done;
    }
}
