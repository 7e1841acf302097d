using System.Text.RegularExpressions;

namespace PureQueue.Cli;

/// <summary>The options that say what an experiment is, as against where it runs and what it writes.</summary>
internal sealed partial class DesignOptions(Command command)
{
    private const int MostReplications = 10_000_000;
    private const int UsualMostReplications = 10_000;
    private const int LongestRange = 10_000;

    private readonly StopOptions stop = new(command);
    private readonly Option<int?> replications = command.Count(
        "--replications",
        "N",
        "The runs of each scenario.",
        1,
        MostReplications
    );
    private readonly Option<double?> precision = command.Parsed(
        "--precision",
        "SHARE",
        "Add runs until the interval's half-width is this share of the mean.",
        "a share, such as 0.02",
        ParsePrecision
    );
    private readonly Option<string?> precisionOf = command.Text(
        "--precision-of",
        "FIGURE",
        "The figure for --precision, such as Desk.meanWait; by default every node's mean wait."
    );
    private readonly Option<int?> maxReplications = command.Count(
        "--max-replications",
        "N",
        "Where --precision gives up; by default 10,000.",
        2,
        MostReplications
    );
    private readonly Option<long?> seed = command.Seed();
    private readonly Option<WarmUp?> warmUp = command.Parsed(
        "--warm-up",
        "W|auto",
        "Leave out the time before W, or find W by MSER-5.",
        "a number, 0 or more, or auto",
        ParseWarmUp
    );
    private readonly Option<string[]> vary = command.Repeated(
        "--vary",
        "PATH=A,B,C",
        "Sweep a number of the model, such as Desk.servers=2,3,4 or 2..9. Several make a grid."
    );
    private readonly Option<double?> within = command.Within();
    private readonly Option<string?> goal = command.Text(
        "--goal",
        "FIGURE>=X",
        "Pick the smallest swept values that meet a goal; also with <=."
    );
    private readonly Option<int?> maxPresent = command.MaxPresent();

    public Experiment Read(ParseResult given, string modelPath)
    {
        given.Needs(precision, precisionOf, maxReplications);
        if (!given.Has(replications) && !given.Has(precision))
            throw Messages.BadInput("say how many runs, with --replications N or --precision 0.02");

        var experiment = Experiment.Of(Verb.Load(modelPath), stop.Read(given)).WithSeed(given.GetValue(seed) ?? 0);
        if (given.GetValue(replications) is { } count)
            experiment = experiment.WithReplications(count);
        if (given.GetValue(precision) is { } share)
        {
            var most = given.GetValue(maxReplications) ?? Math.Max(UsualMostReplications, experiment.Replications);
            experiment = experiment.WithPrecision(share, given.GetValue(precisionOf), most);
        }

        if (given.GetValue(warmUp) is { } chosen)
            experiment = chosen.Time is { } time ? experiment.WithWarmUp(time) : experiment.WithAutoWarmUp();
        if (given.GetValue(within) is { } wait)
            experiment = experiment.WithTargetWait(wait);
        if (given.GetValue(maxPresent) is { } limit)
            experiment = experiment.WithMaxPresent(limit);
        foreach (var sweep in given.GetValue(vary) ?? [])
            experiment = WithSweep(experiment, sweep);
        return given.GetValue(goal) is { } text ? WithGoal(experiment, text) : experiment;
    }

    private static double? ParsePrecision(string text)
    {
        var share = Values.Share(text);
        return share is > 0 and < 1 ? share : null;
    }

    private static WarmUp? ParseWarmUp(string text)
    {
        if (Typed.Same(text, "auto"))
            return new(Time: null);
        return Values.Time(text) is { } time ? new(time) : null;
    }

    private static Experiment WithSweep(Experiment experiment, string sweep)
    {
        var sign = sweep.LastIndexOf('=');
        if (sign <= 0)
            throw Messages.BadInput($"--vary must be like Desk.servers=2,3,4, not \"{sweep}\"");
        var values = sweep[(sign + 1)..].Split(',').SelectMany(SweptValues);
        return experiment.WithSweep(sweep[..sign].Trim(), [.. values]);
    }

    private static IEnumerable<double> SweptValues(string text)
    {
        var ends = text.Split("..");
        if (ends.Length == 1 && Typed.Number(text) is { } number)
            return [number];
        if (Typed.Same(text, "infinite"))
            return [double.PositiveInfinity];
        if (ends.Length == 2 && int.TryParse(ends[0], out var first) && int.TryParse(ends[1], out var last))
        {
            var count = (long)last - first + 1;
            if (count is > 0 and <= LongestRange)
                return Enumerable.Range(first, (int)count).Select(value => (double)value);
        }

        throw Messages.BadInput(
            $"--vary: \"{text}\" is not a number, infinite, or a rising range of whole numbers such as 2..9"
        );
    }

    private static Experiment WithGoal(Experiment experiment, string goal)
    {
        const string examples = "\"Desk.servedWithin>=0.8\" or \"Desk.meanWait<=2\"";
        var parts = GoalPattern().Match(goal).Groups;
        var bound = Values.Share(parts["bound"].Value)
            ?? throw Messages.BadInput($"--goal must be like {examples}, in quotes, not \"{goal}\"");
        var figure = parts["figure"].Value.Trim();
        return parts["sign"].Value == ">"
            ? experiment.WithGoalAtLeast(figure, bound)
            : experiment.WithGoalAtMost(figure, bound);
    }

    [GeneratedRegex("^(?<figure>.+?)(?<sign>[<>])=(?<bound>.+)$")]
    private static partial Regex GoalPattern();

    /// <param name="Time">Its length, or null to find one.</param>
    private sealed record WarmUp(double? Time);
}
