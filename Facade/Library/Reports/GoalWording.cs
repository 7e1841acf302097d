namespace PureQueue;

/// <summary>An experiment's goals and their answer in words.</summary>
internal static class GoalWording
{
    private const int MostListed = 12;
    private const int MostWarnings = 3;

    public static string Question(GoalAnswer answer)
    {
        var goals = Conditions(answer.Experiment, answer.Keys);
        if (answer.Experiment.Objective is not { } objective)
            return goals;
        var best = $"the {(objective.IsMaximised ? "greatest" : "least")} {objective.Expression.Trim()}";
        return goals.Length == 0 ? best : $"{goals}, with {best}";
    }

    /// <summary>The goals as they were written, so that those of one name with <c>[*]</c> are one.</summary>
    public static string Conditions(Experiment experiment, IEnumerable<FigureKey> keys)
    {
        var written = experiment.Goals.Zip(keys).DistinctBy(pair => pair.First.AsWritten);
        return string.Join(" and ", written.Select(pair => Condition(pair.First, pair.Second, experiment)));
    }

    public static string Confidence(double confidence) =>
        confidence switch
        {
            > 0.999 => "over 99.9%",
            < 0.5 => "less than 50%",
            _ => Figure.Percent(confidence)!,
        };

    public static string Answer(GoalAnswer answer)
    {
        var sentence = answer.Scenario is { } chosen ? Advice(answer, chosen) : WithoutChoice(answer);
        return answer.Warnings.IsEmpty
            ? sentence
            : $"{sentence} But {string.Join("; and ", answer.Warnings.Take(MostWarnings))}.";
    }

    /// <summary>A scenario's figure for each goal, or the worst of those that were written as one.</summary>
    public static string Figures(Experiment experiment, IEnumerable<FigureKey> keys, ScenarioResult scenario)
    {
        string Shown(IEnumerable<(Goal Goal, FigureKey Key)> written)
        {
            var (goal, key) = written.MinBy(each => Standing.Of(each.Goal, scenario).Slack);
            var figure = scenario.Show(key) ?? "nothing";
            return goal.Pattern is null ? figure : $"at worst {figure} ({key})";
        }

        return string.Join(" and ", experiment.Goals.Zip(keys).GroupBy(pair => pair.First.AsWritten).Select(Shown));
    }

    private static string Condition(Goal goal, FigureKey key, Experiment experiment)
    {
        var network = experiment.Scenarios[0].Network;
        var bound = key.IsShare ? Figure.Show(goal.Bound * 100) + "%" : Figure.Show(goal.Bound);
        var side = goal.IsAtLeast ? "at least" : "at most";
        var limit = $"{side} {bound}";
        if (goal.Pattern is { } pattern && pattern.StartsWith("nodes[*]", StringComparison.OrdinalIgnoreCase))
            return $"{pattern} {limit}";
        if (goal.Pattern is not null)
            return $"{Condition(goal with { Pattern = null }, key with { Period = null }, experiment)} in every period";
        return key switch
        {
            { Node: { } node, Class: null, Period: null, Figure: "servedWithin" } =>
                $"{limit} served within {network.WithUnit(Figure.Show(experiment.Options.TargetWait))} at {node}",
            { Node: { } node, Class: null, Period: null, Figure: "meanWait" } =>
                $"a mean wait of {side} {network.WithUnit(bound)} at {node}",
            _ => $"{key} {limit}",
        };
    }

    private static string WithoutChoice(GoalAnswer answer)
    {
        if (answer.Meeting.IsEmpty)
            return $"No scenario gives {Question(answer)}.";
        var names = string.Join("; ", answer.Meeting.Take(MostListed).Select(scenario => scenario.Name));
        if (answer.Meeting.Length > MostListed)
            names += Invariant($"; and {answer.Meeting.Length - MostListed:N0} more");
        var reason = answer.UnrankedPath is { } path
            ? $"less {path} is not plainly better; choose with --minimise or --maximise"
            : "the expression is undefined in each";
        return $"For {Question(answer)}, these will do: {names}. None is recommended, since {reason}.";
    }

    private static string Advice(GoalAnswer answer, ScenarioResult chosen)
    {
        var advice = $"For {Question(answer)}, take {chosen.Scenario.InWords}";
        if (answer.Cost is { } cost)
            advice += $", where it is {Figure.Show(cost)}";
        if (answer.Keys.IsEmpty)
            return $"{advice}.";

        advice += $". That gives {Figures(answer.Experiment, answer.Keys, chosen)}";
        if (answer.Confidence is not { } confidence)
            return answer.Keys.Any(key => chosen.Of(key)?.IsUnseen == true)
                ? $"{advice}, which does not rule the event out, so no confidence is claimed."
                : $"{advice}.";
        var percent = Confidence(confidence);
        advice += $", which meets the {(answer.Keys.Length == 1 ? "goal" : "goals")} with {percent} confidence.";
        if (confidence < GoalAnswer.Sure && answer.SureScenario is { } surer)
            advice += $" For 95% confidence, take {surer.Scenario.InWords}.";
        return advice;
    }
}
