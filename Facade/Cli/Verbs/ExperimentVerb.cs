namespace PureQueue.Cli;

internal sealed class ExperimentVerb(Command command)
{
    private readonly Argument<string> model = command.Model();
    private readonly DesignOptions design = new(command);
    private readonly Option<int?> threads = command.Threads();
    private readonly Option<Engine?> engine = command.Engine();
    private readonly Option<string?> folder = command.Text(
        "--out",
        "DIR",
        "Keep each replication here, so that the same command can carry on."
    );
    private readonly Option<Shard?> shard = command.Parsed(
        "--shard",
        "I/N",
        "Run only the I-th of N shares into --out; the plain command then merges.",
        "like 2/8",
        ParseShard
    );
    private readonly Option<string?> cluster = command.Text(
        "--cluster",
        "HOST:PORT",
        "Run on the cluster of the worker at this address."
    );
    private readonly SecurityOptions security = new(command);
    private readonly Option<string?> csv = command.Text(
        "--csv",
        "FILE",
        "Write every figure of every replication as a tidy table."
    );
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

    /// <summary>Runs an experiment. One that is interrupted gives what it has, if it has anything.</summary>
    private static Outcome RunOrSalvage(ExperimentRun run)
    {
        try
        {
            return new(run.Run(), ExitCode.Done);
        }
        catch (OperationCanceledException)
        {
            if (run.SoFar() is { } result)
                return new(result, ExitCode.Interrupted);
            throw;
        }
    }

    private ExitCode Execute(ParseResult given)
    {
        var experiment = design.Read(given, given.GetRequiredValue(model));
        RefuseConflicts(given);
        CheckOutputs(given);

        using var interrupt = new Interrupt();
        var runner = given.GetValue(cluster) is { } address
            ? security.Connect(given, address, interrupt.Token)
            : Runner.Threads(given.GetValue(threads) ?? Environment.ProcessorCount);
        using var connection = runner as IDisposable;
        var options = new ExperimentOptions
        {
            Runner = runner,
            Folder = given.GetValue(folder),
            Engine = given.GetValue(engine) ?? Engine.Auto,
        };
        if (given.GetValue(shard) is { } share)
        {
            var stored = ProgressBar.During(progress =>
                experiment.RunShard(share.Index, share.Count, options with { Progress = progress }, interrupt.Token)
            );
            PrintShard(share, stored, given);
            return ExitCode.Done;
        }

        var outcome = ProgressBar.During(progress =>
            RunOrSalvage(new(experiment, options with { Progress = progress }, interrupt.Token))
        );
        Deliver(outcome, given);
        return outcome.Code;
    }

    private void RefuseConflicts(ParseResult given)
    {
        given.Needs(cluster, security.All);
        if (given.Has(shard) && (given.Has(report) || given.Has(csv)))
            throw Messages.BadInput(
                "a shard has no results to write; give --report and --csv to the command that merges"
            );
        if (given.Has(cluster) && given.Has(threads))
            throw Messages.BadInput("--threads has no effect with --cluster; give it to each worker");
    }

    /// <summary>
    /// Refuses a bad path before the work, unless it is in the experiment's folder, which may not exist yet.
    /// </summary>
    private void CheckOutputs(ParseResult given)
    {
        string?[] paths = [given.GetValue(report), given.GetValue(csv)];
        OutputRequest.RefuseOverlap(paths, [given.GetValue(model)]);
        foreach (var path in paths.OfType<string>())
        {
            if (!IsInFolder(path, given.GetValue(folder)))
                AtomicFile.CheckWritable(path);
        }
    }

    private static bool IsInFolder(string path, string? folder)
    {
        if (string.IsNullOrEmpty(folder) || path.Length == 0)
            return false;
        return Path.GetDirectoryName(Path.GetFullPath(path))
            == Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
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

    private void Deliver(Outcome outcome, ParseResult given)
    {
        var result = outcome.Result;
        if (outcome.Code == ExitCode.Interrupted)
            Terminal.Tell($"pureq: interrupted after {result.Scenarios[0].Replications} replications");
        if (result.Experiment.Options.IsFromRelease1)
            Terminal.TellOfRelease1(given.GetValue(folder)!);
        foreach (var warning in result.Warnings)
            Terminal.Tell($"warning: {warning}");
        ExperimentPrinter.Print(result, given.GetValue(asJson));
        if (given.GetValue(csv) is { } csvPath)
            result.WriteCsv(csvPath);
        if (given.GetValue(report) is { } reportPath)
            AtomicFile.WriteText(reportPath, result.ToHtml(Terminal.CommandLine));
    }

    private sealed record Shard(int Index, int Count);

    private sealed record Outcome(ExperimentResult Result, ExitCode Code);
}
