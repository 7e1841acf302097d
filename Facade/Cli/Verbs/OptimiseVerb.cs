namespace PureQueue.Cli;

internal sealed class OptimiseVerb(Command command)
{
    private readonly Argument<string> model = command.Model();
    private readonly DesignOptions design = new(command, isSearch: true);
    private readonly RunnerOptions running = new(command);
    private readonly Option<string?> saved = command.Text(
        "--save-model",
        "FILE",
        "Write the model with the numbers chosen."
    );
    private readonly Option<string?> csv = command.Csv();
    private readonly Option<string?> report = command.Report();
    private readonly Option<bool> asJson = command.AsJson();

    public static Verb Declare() =>
        new(
            "optimise",
            "Find the cheapest servers, pools, buffers or rota that meet some goals.",
            command => new OptimiseVerb(command).Execute,
            "optimise clinic.yaml --until 480 --vary Reception.servers=1..5 --vary Doctor.servers=1..9 --goal \"meanTimeInSystem<=20\"",
            "optimise calls.yaml --until 1440 --periods 30 --within 0.5 --vary \"Agents.servers.counts[*]=1..80\""
                + " --goal \"Agents.periods[*].servedWithin>=0.8\" --save-model rota.json"
        );

    private ExitCode Execute(ParseResult given)
    {
        var path = given.GetRequiredValue(model);
        var search = design.ReadSearch(given, path);
        var modelPath = given.GetValue(saved);
        using var outputs = running.OpenOutputs(given, path, given.GetValue(csv), given.GetValue(report), modelPath);
        var (result, isInterrupted, failure) = running.Use(given, (options, cancellation) =>
        {
            var run = new OptimisationRun(search, options, cancellation);
            return Salvaged.From(run.Run, run.SoFar);
        });

        if (failure is not null)
            outputs.Fail(failure);
        foreach (var warning in result.Warnings)
            Terminal.Tell($"warning: {warning}");
        Print(result, given.GetValue(asJson));
        if (result.IsMet)
            outputs.Write(modelPath, () => ModelFile.ToJson(result.Scenario.Network));
        else if (modelPath is not null)
            Terminal.Tell($"{modelPath}: is not written, since the goals are not met");
        outputs.Write(given.GetValue(csv), file => ExperimentTable.Write(result.Confirmation, file));
        outputs.Write(given.GetValue(report), () => result.ToHtml(Terminal.CommandLine));
        return result.IsMet || isInterrupted ? outputs.CodeFor(isInterrupted) : ExitCode.Failed;
    }

    private static void Print(OptimisationResult result, bool asJson)
    {
        if (asJson)
        {
            Terminal.PrintJson(result.ToJson());
            return;
        }

        foreach (var sentence in new OptimisationWording(result).Sentences())
            Terminal.Print(sentence);
        ExperimentPrinter.PrintFigures(result.Confirmation);
    }
}
