using System.Text.RegularExpressions;

namespace PureQueue.Cli;

/// <summary>The options that say what an experiment is, as against where it runs and what it writes.</summary>
internal sealed partial class DesignOptions(Command command, bool isSearch)
{
    private const int MostReplications = 10_000_000;
    private const int UsualMostReplications = 10_000;

    private readonly ModelOptions model = new(command);
    private readonly StopOptions stop = new(command);
    private readonly Option<int?> replications = command.Count(
        "--replications",
        "N",
        isSearch ? "The fewest fresh runs that confirm the answer." : "The runs of each scenario.",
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
        isSearch
            ? "The most runs of one candidate; by default it depends on their size."
            : "Where --precision gives up; by default 10,000.",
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
        isSearch
            ? "A number to choose, such as Desk.servers=2..9; [*] stands for every item of a list."
            : "Sweep a number of the model, such as Desk.servers=2,3,4 or 2..9 or 0.5..1.5:0.25. Several make a grid."
    );
    private readonly FigureOptions figures = new(command);
    private readonly Option<Tracker?> track = command.Track();
    private readonly Option<Average?> average = command.Keyword<Average>(
        "--average",
        "Count each customer once (the default), or take the mean of the runs' own figures."
    );
    private readonly Option<string[]> goals = command.Repeated(
        "--goal",
        "FIGURE>=X",
        "Pick among the scenarios that meet this, and every other goal; also with <=."
    );
    private readonly Option<string?> minimise = command.Text(
        "--minimise",
        "EXPRESSION",
        "Pick the least of a sum such as \"3*Desk.servers + 20*Desk.rejected\"."
    );
    private readonly Option<string?> maximise = command.Text(
        "--maximise",
        "EXPRESSION",
        "Pick the greatest of such a sum."
    );
    private readonly Option<int?> maxPresent = command.MaxPresent();

    public Experiment ReadExperiment(ParseResult given, string modelPath)
    {
        given.Needs(precision, precisionOf, maxReplications);
        if (!given.Has(replications) && !given.Has(precision))
            throw Messages.BadInput("say how many runs, with --replications N or --precision 0.02");
        return Sweeps(given)
            .Aggregate(Read(given, modelPath), (experiment, sweep) => experiment.WithSweep(sweep.Path, sweep.Numbers));
    }

    public Optimisation ReadSearch(ParseResult given, string modelPath)
    {
        given.Needs(precision, precisionOf);
        var search = Sweeps(given)
            .Aggregate(Optimisation.Of(Read(given, modelPath)), (sofar, sweep) =>
                sofar.Varying(sweep.Path, sweep.Numbers)
            );
        return given.GetValue(maxReplications) is { } most ? search.WithMaxReplications(most) : search;
    }

    private IEnumerable<Sweep> Sweeps(ParseResult given) => given.GetValue(vary)?.Select(Sweep.Parse) ?? [];

    private Experiment Read(ParseResult given, string modelPath)
    {
        var experiment = Experiment
            .Of(model.Load(given, modelPath), stop.Read(given))
            .WithSeed(given.GetValue(seed) ?? 0);
        if (given.GetValue(replications) is { } count)
            experiment = experiment.WithReplications(count);
        if (given.GetValue(precision) is { } share)
        {
            var most = given.GetValue(maxReplications) ?? Math.Max(UsualMostReplications, experiment.Replications);
            experiment = experiment.WithPrecision(share, given.GetValue(precisionOf), most);
        }

        if (given.GetValue(warmUp) is { } chosen)
            experiment = chosen.Time is { } time ? experiment.WithWarmUp(time) : experiment.WithAutoWarmUp();
        experiment = experiment
            .Measuring(figures.ApplyTo(experiment.Options, given))
            .WithTracker(given.GetValue(track));
        if (given.GetValue(average) is { } way)
            experiment = experiment.WithAverage(way);
        if (given.GetValue(maxPresent) is { } limit)
            experiment = experiment.WithMaxPresent(limit);

        return WithQuestion(experiment, given);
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

    private static Experiment WithGoal(Experiment experiment, string goal)
    {
        const string examples = "\"Desk.servedWithin>=0.8\" or \"Desk.meanWait<=2\"";
        var parts = GoalPattern().Match(goal).Groups;
        var bound = Values.Share(parts["bound"].Value)
            ?? throw Messages.BadInput($"--goal must be like {examples}, in quotes, not \"{goal}\"");
        var figure = parts["figure"].Value.Trim();
        return parts["sign"].Value == ">"
            ? experiment.AndGoalAtLeast(figure, bound)
            : experiment.AndGoalAtMost(figure, bound);
    }

    [GeneratedRegex("^(?<figure>.+?)(?<sign>[<>])=(?<bound>.+)$")]
    private static partial Regex GoalPattern();

    private Experiment WithQuestion(Experiment experiment, ParseResult given)
    {
        if (given.Has(minimise) && given.Has(maximise))
            throw Messages.BadInput("give --minimise or --maximise, not both");
        experiment = (given.GetValue(goals) ?? []).Aggregate(experiment, WithGoal);
        if (given.GetValue(minimise) is { } cost)
            return experiment.Minimising(cost);
        return given.GetValue(maximise) is { } gain ? experiment.Maximising(gain) : experiment;
    }

    /// <param name="Time">Its length, or null to find one.</param>
    private sealed record WarmUp(double? Time);
}
