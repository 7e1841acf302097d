using System.Text.RegularExpressions;

namespace PureQueue.Cli;

internal sealed partial class ExperimentVerb : Verb
{
    private readonly Argument<string> model;
    private readonly StopOptions stop;
    private readonly Option<long?> replications,
        maxReplications,
        seed,
        threads,
        maxPresent;
    private readonly Option<double?> precision,
        warmUp,
        within;
    private readonly Option<string?> precisionOf,
        goal,
        folder,
        csv,
        report,
        cluster;
    private readonly Option<string[]> vary;
    private readonly Option<(int Index, int Count)?> shard;
    private readonly Option<bool> asJson;
    private readonly SecurityOptions security;

    public ExperimentVerb()
        : base(
            "experiment",
            "Run replications, and give 95% intervals and paired comparisons.",
            "experiment clinic.yaml --until 480 --replications 100 --report clinic.html",
            "experiment clinic.yaml --until 5000 --warm-up auto --precision 0.02",
            "experiment clinic.yaml --until 480 --replications 100 --vary Doctor.servers=2..5 --within 10 --goal \"Doctor.servedWithin>=0.8\""
        )
    {
        model = Command.File("MODEL", "A JSON or YAML model file.");
        stop = new(Command);
        replications = Command.Whole("--replications", "N", "The runs of each scenario.", 1, 10_000_000);
        precision = Command.Parsed(
            "--precision",
            "SHARE",
            "Add runs until the interval's half-width is this share of the mean.",
            "a share, such as 0.02",
            text => Share(text) is > 0 and < 1 and var share ? share : (double?)null
        );
        precisionOf = Command.Text(
            "--precision-of",
            "FIGURE",
            "The figure for --precision, such as Desk.meanWait; by default every node's mean wait."
        );
        maxReplications = Command.Whole(
            "--max-replications",
            "N",
            "Where --precision gives up; by default 10,000.",
            2,
            10_000_000
        );
        seed = Command.Whole("--seed", "S", "The seed; by default 0.", long.MinValue);
        warmUp = Command.Parsed(
            "--warm-up",
            "W|auto",
            "Leave out the time before W, or find W by MSER-5.",
            "a number, 0 or more, or auto",
            text =>
                Item.Same(text, "auto") ? double.NaN
                : Form.ParseNumber(text) is >= 0 and var time ? time
                : (double?)null
        );
        vary = Command.Repeated(
            "--vary",
            "PATH=A,B,C",
            "Sweep a number of the model, such as Desk.servers=2,3,4 or 2..9. Several make a grid."
        );
        within = Command.Time("--within", "WAIT", "Also estimate servedWithin, the share served within this wait.");
        goal = Command.Text("--goal", "FIGURE>=X", "Pick the smallest swept values that meet a goal; also with <=.");
        threads = Command.Whole("--threads", "N", "The threads to use; by default one for each core.", 1, 1024);
        folder = Command.Text("--out", "DIR", "Keep each replication here, so that the same command can carry on.");
        shard = Command.Parsed<(int, int)?>(
            "--shard",
            "I/N",
            "Run only the I-th of N shares into --out; the plain command then merges.",
            "like 2/8",
            text =>
                text.Split('/') is [var index, var count]
                && int.TryParse(index, out var i)
                && int.TryParse(count, out var n)
                    ? (i, n)
                    : null
        );
        cluster = Command.Text("--cluster", "HOST:PORT", "Run on the cluster of the worker at this address.");
        security = new(Command);
        csv = Command.Text("--csv", "FILE", "Write every figure of every replication as a tidy table.");
        report = Command.Text("--report", "FILE.html", "Write a report that opens offline.");
        asJson = Command.Flag("--json", "Print the results as JSON.");
        maxPresent = Command.Whole(
            "--max-present",
            "N",
            "Fail beyond N customers present; by default 10 million.",
            1,
            int.MaxValue
        );
    }

    public override int Execute(ParseResult given)
    {
        var (experiment, reportPath, csvPath) = (Plan(given), given.GetValue(report), given.GetValue(csv));
        given.Needs(cluster, security.All);
        if (given.Has(shard) && (reportPath ?? csvPath) is not null)
            throw new InputException(
                "a shard has no results to write; give --report and --csv to the command that merges"
            );
        if (given.Has(cluster) && given.Has(threads))
            throw new InputException("--threads has no effect with --cluster; give it to each worker");
        Outputs.RefuseOverlap([reportPath, csvPath], [given.GetValue(model)]);
        foreach (
            var path in new[] { reportPath, csvPath }
                .OfType<string>()
                .Where(path =>
                    Path.GetDirectoryName(Path.GetFullPath(path))
                    != Path.GetFullPath(given.GetValue(folder) ?? path).TrimEnd('/')
                )
        )
            new AtomicFile(path).Dispose();

        using var interrupt = new Interrupt();
        var runner = given.GetValue(cluster) is { } address
            ? security.Connect(given, address, interrupt.Token)
            : Runner.Threads((int?)given.GetValue(threads) ?? Environment.ProcessorCount);
        using var connection = runner as IDisposable;
        var options = new ExperimentOptions { Runner = runner, Folder = given.GetValue(folder) };
        if (given.GetValue(shard) is var (index, count))
        {
            var stored = Terminal.WithProgress(progress =>
                experiment.RunShard(index, count, options with { Progress = progress }, interrupt.Token)
            );
            Console.Out.WriteLine(
                given.GetValue(asJson)
                    ? Json.Write(json => json.Numbers(("shard", index), ("shards", count), ("stored", stored)))
                    : Invariant($"Shard {index}/{count} has stored its {stored} replications.")
            );
            return Program.Done;
        }

        var (result, isWhole) = Terminal.WithProgress(progress =>
            RunOrSalvage(new(experiment, options with { Progress = progress }, interrupt.Token))
        );
        if (!isWhole)
            Terminal.Tell($"pureq: interrupted after {result.Scenarios[0].Replications} replications");
        foreach (var warning in result.Warnings)
            Terminal.Tell($"warning: {warning}");
        ExperimentPrinter.Print(result, given.GetValue(asJson));
        if (csvPath is not null)
            result.WriteCsv(csvPath);
        if (reportPath is not null)
            AtomicFile.WriteText(reportPath, result.ToHtml(Terminal.CommandLine));
        return isWhole ? Program.Done : Program.Interrupted;
    }

    private static (ExperimentResult Result, bool IsWhole) RunOrSalvage(Campaign campaign)
    {
        try
        {
            return (campaign.Run(), true);
        }
        catch (OperationCanceledException)
        {
            if (campaign.SoFar() is { } result)
                return (result, false);
            throw;
        }
    }

    private static double? Share(string text) =>
        text.TrimEnd().EndsWith('%') ? Form.ParseNumber(text.TrimEnd().TrimEnd('%')) / 100 : Form.ParseNumber(text);

    private static IEnumerable<double> Values(string item) =>
        item.Split("..") switch
        {
            [var only] when Form.ParseNumber(only) is { } number => [number],
            [var only] when Item.Same(only, "infinite") => [double.PositiveInfinity],
            [var first, var last]
                when int.TryParse(first, out var from)
                    && int.TryParse(last, out var to)
                    && (long)to - from is >= 0 and < 10_000 => Enumerable
                .Range(from, to - from + 1)
                .Select(value => (double)value),
            _ => throw new InputException(
                $"--vary: \"{item}\" is not a number, infinite, or a rising range of whole numbers such as 2..9"
            ),
        };

    [GeneratedRegex("^(.+?)([<>])=(.+)$")]
    private static partial Regex GoalPattern();

    private Experiment Plan(ParseResult given)
    {
        given.Needs(precision, precisionOf, maxReplications);
        if (!given.Has(replications) && !given.Has(precision))
            throw new InputException("say how many runs, with --replications N or --precision 0.02");
        var experiment = Experiment
            .Of(Load(given.GetRequiredValue(model)), stop.Read(given))
            .WithSeed(given.GetValue(seed) ?? 0);
        if (given.GetValue(replications) is { } count)
            experiment = experiment.WithReplications((int)count);
        if (given.GetValue(precision) is { } share)
            experiment = experiment.WithPrecision(
                share,
                given.GetValue(precisionOf),
                (int?)given.GetValue(maxReplications) ?? Math.Max(10_000, experiment.Replications)
            );
        if (given.GetValue(warmUp) is { } time)
            experiment = double.IsNaN(time) ? experiment.WithAutoWarmUp() : experiment.WithWarmUp(time);
        if (given.GetValue(within) is { } wait)
            experiment = experiment.WithTargetWait(wait);
        if (given.GetValue(maxPresent) is { } most)
            experiment = experiment.WithMaxPresent((int)most);
        foreach (var sweep in given.GetValue(vary) ?? [])
        {
            var split = sweep.LastIndexOf('=');
            if (split <= 0)
                throw new InputException($"--vary must be like Desk.servers=2,3,4, not \"{sweep}\"");
            experiment = experiment.WithSweep(
                sweep[..split].Trim(),
                [.. sweep[(split + 1)..].Split(',').SelectMany(Values)]
            );
        }

        if (given.GetValue(goal) is not { } text)
            return experiment;
        if (
            GoalPattern().Match(text) is not { Success: true, Groups: var parts }
            || Share(parts[3].Value) is not { } bound
        )
            throw new InputException(
                $"--goal must be like \"Desk.servedWithin>=0.8\" or \"Desk.meanWait<=2\", in quotes, not \"{text}\""
            );
        return parts[2].Value == ">"
            ? experiment.WithGoalAtLeast(parts[1].Value.Trim(), bound)
            : experiment.WithGoalAtMost(parts[1].Value.Trim(), bound);
    }
}
