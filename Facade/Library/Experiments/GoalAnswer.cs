namespace PureQueue;

/// <summary>The answer to an experiment's goal.</summary>
public sealed class GoalAnswer
{
    /// <summary>The confidence below which a surer scenario is offered too.</summary>
    internal const double Sure = 0.95;

    private GoalAnswer(Goal goal, FigureKey key, double? targetWait)
    {
        Goal = goal;
        Key = key;
        TargetWait = targetWait;
    }

    /// <summary>
    /// Of the scenarios whose mean meets the goal, the one with the smallest sum of swept values, or else the first;
    /// null if none does.
    /// </summary>
    public ScenarioResult? Scenario { get; private init; }

    /// <summary>That scenario's estimate of the figure.</summary>
    public Estimate? Estimate => Scenario?[Goal.Figure];

    /// <summary>The one-sided Student confidence, from 0 to 1, that its true mean meets the goal.</summary>
    public double? Confidence => Estimate is { } estimate ? Goal.ConfidenceIn(estimate) : null;

    internal Goal Goal { get; }

    internal FigureKey Key { get; }

    internal double? TargetWait { get; }

    /// <summary>The first scenario that is <see cref="Sure"/> to meet the goal, if any.</summary>
    internal ScenarioResult? SureScenario { get; private init; }

    /// <summary>The answer as a sentence.</summary>
    public override string ToString() => GoalWording.Answer(this);

    internal static GoalAnswer To(Goal goal, ImmutableArray<ScenarioResult> scenarios, double? targetWait)
    {
        var ranked = scenarios.OrderBy(scenario => scenario.Scenario.Settings.Sum(setting => setting.Value)).ToList();
        var meeting = ranked.FindAll(scenario => goal.IsMetBy(scenario[goal.Figure]));
        return new(goal, ranked[0].Key(goal.Figure), targetWait)
        {
            Scenario = meeting.FirstOrDefault(),
            SureScenario = meeting.Find(scenario => goal.ConfidenceIn(scenario[goal.Figure]!) >= Sure),
        };
    }
}
