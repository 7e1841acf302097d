namespace PureQueue;

/// <summary>How one candidate stands to one goal.</summary>
/// <param name="Slack">How far it is on the right side of the bound, as a share of the bound.</param>
/// <param name="Error">The standard error of that.</param>
/// <param name="Estimate">The figure; null if no run defines it.</param>
internal readonly record struct Standing(double Slack, double Error, Estimate? Estimate)
{
    // A figure that nobody was served for is worse than any that is merely missed.
    private const double Undefined = -1000;

    public static Standing Unknown => new(Undefined, 0, null);

    public static Standing Of(Goal goal, ScenarioResult scenario)
    {
        if (scenario[goal.Figure] is not { } estimate)
            return goal.IsMetBy(scenario) ? new(1, 0, null) : Unknown;
        var scale = goal.Bound == 0 ? 1 : Math.Abs(goal.Bound);
        var worst = (goal.IsAtLeast ? estimate.Low : estimate.High) ?? estimate.Mean;
        var slack = goal.IsAtLeast ? estimate.Mean - goal.Bound : goal.Bound - estimate.Mean;
        return new(
            slack / scale,
            Math.Abs(worst - estimate.Mean) / Student.Factor(Math.Max(1, scenario.Replications - 1)) / scale,
            estimate
        );
    }

    /// <summary>By how much it falls short of clearing the bound by so many standard errors.</summary>
    public double Shortfall(double errors) => Math.Max(0, errors * Error - Slack);
}

/// <summary>What some runs show of a candidate.</summary>
/// <param name="Candidate">The place of each number in its range.</param>
/// <param name="Runs">How many.</param>
/// <param name="Cost">What is to be least.</param>
/// <param name="Goals">How it stands to each goal.</param>
internal sealed record Assessment(Seq<int> Candidate, int Runs, double Cost, ImmutableArray<Standing> Goals)
{
    public double Shortfall(double errors) => Goals.Sum(goal => goal.Shortfall(errors));

    /// <summary>Lower is better: first the shortfall, and then the cost.</summary>
    public (double Shortfall, double Cost) Rank(double errors) => (Shortfall(errors), Cost);
}
