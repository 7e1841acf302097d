namespace PureQueue;

/// <summary>A goal and its answer in words.</summary>
internal static class GoalWording
{
    public static string Question(GoalAnswer answer)
    {
        var bound = answer.Key.IsShare ? Figure.Show(answer.Goal.Bound * 100) + "%" : Figure.Show(answer.Goal.Bound);
        var limit = answer.Goal.IsAtLeast ? $"at least {bound}" : $"at most {bound}";
        return answer.Key switch
        {
            { Node: { } node, Class: null, Figure: "servedWithin" } =>
                $"{limit} served within {Figure.Show(answer.TargetWait)} at {node}",
            { Node: { } node, Class: null, Figure: "meanWait" } => $"a mean wait of {limit} at {node}",
            _ => $"{answer.Key} {limit}",
        };
    }

    public static string Answer(GoalAnswer answer)
    {
        if (answer.Scenario is not { } chosen)
            return $"No scenario gives {Question(answer)}.";
        var figure = answer.Estimate!.Show(answer.Key.IsShare);
        var advice = $"For {Question(answer)}, take {chosen.Scenario.InWords}. That gives {figure}";
        if (answer.Confidence is not { } confidence)
            return $"{advice}.";

        var percent = confidence > 0.999 ? "over 99.9%" : Figure.Percent(confidence);
        advice += $", which meets the goal with {percent} confidence.";
        if (confidence < GoalAnswer.Sure && answer.SureScenario is { } surer)
            advice += $" For 95% confidence, take {surer.Scenario.InWords}.";
        return advice;
    }
}
