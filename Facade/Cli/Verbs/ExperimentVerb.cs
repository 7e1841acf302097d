namespace PureQueue.Cli;

internal sealed class ExperimentVerb(Command command)
{
    private readonly Argument<string> model = command.Model();
    private readonly DesignOptions design = new(command, isSearch: false);
    private readonly RunnerOptions running = new(command);
    private readonly Option<Shard?> shard = command.Parsed(
        "--shard",
        "I/N",
        "Run only the I-th of N shares into --out; the plain command then merges.",
        "like 2/8",
        ParseShard
    );
    private readonly Option<string?> csv = command.Csv();
    private readonly Option<string?> report = command.Report();
    private readonly Option<bool> asJson = command.AsJson();

    public static Verb Declare() =>
        new(
            "experiment",
            "Run replications, and give 95% intervals and paired comparisons.",
            command => new ExperimentVerb(command).Execute,
            "experiment clinic.yaml --until 480 --replications 100 --report clinic.html",
            "experiment clinic.yaml --until 5000 --warm-up auto --precision 0.02",
            "experiment clinic.yaml --until 480 --replications 100 --vary Doctor.servers=2..5"
                + " --within 10 --goal \"Doctor.servedWithin>=0.8\""
        );

    private static Shard? ParseShard(string text)
    {
        var parts = text.Split('/');
        if (parts.Length == 2 && int.TryParse(parts[0], out var index) && int.TryParse(parts[1], out var count))
            return new(index, count);
        return null;
    }

    private ExitCode Execute(ParseResult given)
    {
        var path = given.GetRequiredValue(model);
        var experiment = design.ReadExperiment(given, path);
        if (given.Has(shard) && (given.Has(report) || given.Has(csv)))
            throw Messages.BadInput(
                "a shard has no results to write; give --report and --csv to the command that merges"
            );
        using var outputs = running.OpenOutputs(given, path, given.GetValue(csv), given.GetValue(report));
        if (given.GetValue(shard) is { } share)
        {
            var stored = running.Use(given, (options, cancellation) =>
                experiment.RunShard(share.Index, share.Count, options, cancellation)
            );
            PrintShard(share, stored, given);
            return ExitCode.Done;
        }

        var outcome = running.Use(given, (options, cancellation) =>
        {
            var run = new ExperimentRun(experiment, options, cancellation);
            return Salvaged.From(run.Run, run.SoFar);
        });
        Deliver(outcome, outputs, given);
        return outputs.CodeFor(outcome.IsInterrupted);
    }

    private void PrintShard(Shard share, int stored, ParseResult given)
    {
        var figures = new OrderedDictionary<string, double>
        {
            ["shard"] = share.Index,
            ["shards"] = share.Count,
            ["stored"] = stored,
        };
        if (given.GetValue(asJson))
            Terminal.PrintJson(Json.Write(json => json.Numbers(figures)));
        else
            Terminal.Print(Invariant($"Shard {share.Index}/{share.Count} has stored its {stored} replications."));
    }

    private void Deliver(Salvaged<ExperimentResult> outcome, Outputs outputs, ParseResult given)
    {
        var result = outcome.Result;
        if (outcome.Failure is { } failure)
            outputs.Fail(failure);
        if (outcome.IsInterrupted)
            Terminal.Tell($"pureq: interrupted after {result.Scenarios[0].Replications} replications");
        if (result.Experiment.Options.IsFromRelease1)
            Terminal.TellOfRelease1(running.Folder(given)!);
        foreach (var warning in result.Warnings)
            Terminal.Tell($"warning: {warning}");
        ExperimentPrinter.Print(result, given.GetValue(asJson));
        outputs.Write(given.GetValue(csv), file => ExperimentTable.Write(result, file));
        outputs.Write(given.GetValue(report), () => result.ToHtml(Terminal.CommandLine));
    }

    private sealed record Shard(int Index, int Count);
}
