namespace PureQueue;

/// <summary>The answer to an experiment's goals, and to what it is to minimise or maximise.</summary>
public sealed class GoalAnswer
{
    /// <summary>The confidence below which a surer scenario is offered too.</summary>
    internal const double Sure = 0.95;

    private GoalAnswer(Experiment experiment, ScenarioResult first)
    {
        Experiment = experiment;
        Keys = [.. experiment.Goals.Select(goal => first.Key(goal.Figure))];
    }

    /// <summary>The scenarios whose estimates meet every goal, in the experiment's order.</summary>
    public ImmutableArray<ScenarioResult> Meeting { get; private init; }

    /// <summary>
    /// The best of those: by the expression if there is one, or else the one with the fewest servers and places. It is
    /// null if none meets the goals, or if other numbers are swept and nothing says which way is better.
    /// </summary>
    public ScenarioResult? Scenario { get; private init; }

    /// <summary>That scenario's estimate of the first goal's figure.</summary>
    public Estimate? Estimate => Keys.IsEmpty ? null : Scenario?.Of(Keys[0]);

    /// <summary>
    /// The one-sided confidence, from 0 to 1, that it truly meets every goal; for several, Bonferroni's lower bound. It
    /// is null where a goal rests on an event that no run had.
    /// </summary>
    public double? Confidence => Scenario is null ? null : ConfidenceIn(Scenario);

    /// <summary>The value of the expression in that scenario.</summary>
    public double? Cost { get; private init; }

    /// <summary>What undermines the answer, such as a queue that never settles in that scenario.</summary>
    public ImmutableArray<string> Warnings { get; private init; }

    internal Experiment Experiment { get; }

    /// <summary>The figure of each goal.</summary>
    internal ImmutableArray<FigureKey> Keys { get; }

    /// <summary>A swept path of which less is not plainly better, if that keeps the answer from choosing.</summary>
    internal string? UnrankedPath { get; private init; }

    /// <summary>The best scenario that is <see cref="Sure"/> to meet the goals, if any.</summary>
    internal ScenarioResult? SureScenario { get; private set; }

    /// <summary>The answer as a sentence.</summary>
    public override string ToString() => GoalWording.Answer(this);

    /// <param name="experiment">The goals and the objective.</param>
    /// <param name="scenarios">What to choose from.</param>
    /// <param name="general">The warnings that concern every scenario.</param>
    internal static GoalAnswer To(
        Experiment experiment,
        ImmutableArray<ScenarioResult> scenarios,
        IEnumerable<string> general
    )
    {
        var objective = experiment.Objective;
        double? CostOf(ScenarioResult scenario) =>
            objective is null
                ? scenario.Scenario.Settings.Sum(setting => setting.Value)
                : WeightedSum.Parse(objective, scenario.Scenario, scenario.Layout).In(scenario);

        var meeting = scenarios.Where(scenario => experiment.Goals.All(goal => goal.IsMetBy(scenario))).ToList();
        var unranked = objective is null ? UnrankedPathOf(scenarios) : null;
        var costed = meeting.Where(scenario => unranked is null && CostOf(scenario) is not null);
        var ranked = (
            objective is { IsMaximised: true } ? costed.OrderByDescending(CostOf) : costed.OrderBy(CostOf)
        ).ToList();
        var best = ranked.FirstOrDefault();
        IEnumerable<ScenarioResult> named = best is null ? meeting : [best];
        var caveats = named.SelectMany(scenario =>
            Caveats.OfAdvice(scenario).Select(caveat => best is null ? $"{scenario.Name}: {caveat}" : caveat)
        );
        var answer = new GoalAnswer(experiment, scenarios[0])
        {
            Meeting = [.. meeting],
            Scenario = best,
            Cost = best is null || objective is null ? null : CostOf(best),
            UnrankedPath = unranked,
            Warnings = [.. general, .. caveats],
        };
        answer.SureScenario = ranked.Find(scenario => answer.ConfidenceIn(scenario) >= Sure);
        return answer;
    }

    /// <summary>A number that has one value only is no choice, whatever it is.</summary>
    private static string? UnrankedPathOf(ImmutableArray<ScenarioResult> scenarios)
    {
        var others = scenarios
            .SelectMany(scenario => scenario.Scenario.Settings)
            .Where(setting => !setting.IsCapacity)
            .Distinct();
        return others.CountBy(setting => setting.Path).FirstOrDefault(path => path.Value > 1).Key;
    }

    private double? ConfidenceIn(ScenarioResult scenario)
    {
        var risk = Experiment.Goals.Aggregate((double?)0, (sum, goal) => sum + (1 - goal.ConfidenceIn(scenario)));
        return risk is { } known && Experiment.Goals.Count > 0 ? Math.Max(0, 1 - known) : null;
    }
}
