namespace PureQueue;

/// <summary>The answer of a search, in words.</summary>
internal sealed class OptimisationWording(OptimisationResult result)
{
    private const int MostNamed = 3;

    private readonly SearchSpace space = result.Space;
    private readonly ScenarioResult scenario = result.Scenario;

    private string CostName =>
        space.Experiment.Objective?.Expression.Trim()
        ?? (space.CountsServerTime ? "the server time" : "the count of servers and places");

    public IEnumerable<string> Sentences()
    {
        var question = GoalWording.Conditions(space.Experiment, space.Keys);
        var chosen =
            $"{Settings(scenario.Scenario.Settings)}, where {CostName} is {Figure.Show(result.Cost) ?? "undefined"}";
        if (!result.IsMet)
            yield return $"Nothing that was found in these ranges gives {question}. The nearest is {chosen}.";
        else
            yield return question.Length == 0 ? $"Take {chosen}." : $"For {question}, take {chosen}.";
        if (space.Keys.Length > 0)
            yield return Confirmed();
        yield return Invariant(
            $"The search tried {Figure.Count(result.Tried.Length, "candidate")}, in {result.Runs:N0} runs."
        );
        if (result.NextCheaper is { } cheaper)
            yield return Missed(cheaper);
    }

    /// <summary>The numbers that one path stands for are listed together.</summary>
    public string Settings(IEnumerable<Setting> settings)
    {
        var groups = settings.GroupBy(setting => space.Dimensions.First(each => each.Path == setting.Path).Written);
        bool IsTable(IGrouping<string, Setting> group) =>
            group.Count() > MostNamed
            && group.Count() == space.Dimensions.Count(each => each.Written == group.Key)
            && !group.Key.EndsWith(".servers", StringComparison.Ordinal);
        return string.Join(
            " and ",
            groups.SelectMany(group =>
                IsTable(group)
                    ? [$"{group.Key} = {string.Join(", ", group.Select(setting => setting.Text))}"]
                    : group.Select(setting => setting.InWords)
            )
        );
    }

    /// <summary>How a candidate differs from the answer.</summary>
    public string Change(Assessment other)
    {
        var changed = space
            .Dimensions.Zip(other.Candidate, (each, place) => each.At(place))
            .Except(scenario.Scenario.Settings)
            .ToList();
        return changed.Count switch
        {
            0 => "the answer",
            > 2 * MostNamed => Invariant($"{changed.Count} numbers changed"),
            _ => Settings(changed),
        };
    }

    /// <summary>The goal that a candidate comes nearest to missing, or misses most, with its figure.</summary>
    public string? Worst(Assessment candidate)
    {
        if (candidate.Goals.IsEmpty)
            return null;
        var (goal, standing) = candidate.Goals.Index().MinBy(each => each.Item.Slack - each.Item.Error);
        return $"{space.Keys[goal]} {standing.Estimate?.Show(space.Keys[goal].IsShare) ?? "undefined"}";
    }

    private string Confirmed()
    {
        var goals = space.Experiment.Goals;

        var gives = Invariant(
            $"On {scenario.Replications:N0} fresh runs that gives {GoalWording.Figures(space.Experiment, space.Keys, scenario)}"
        );
        if (!result.IsMet)
            return $"{gives}.";
        if (result.Confirmation.Goal!.Confidence is not { } confidence)
            return $"{gives}. An event that no run had is not ruled out, so no confidence is claimed.";
        return $"{gives}, which meets the {(goals.Count == 1 ? "goal" : "goals")} with {GoalWording.Confidence(confidence)} confidence.";
    }

    private string Missed(Assessment cheaper)
    {
        var verdict = cheaper.Shortfall(errors: 0) > 0 ? "misses" : "is too close to call";
        return $"The next cheaper, with {Change(cheaper)}, at {Figure.Show(space.Sign * cheaper.Cost)}, {verdict}: {Worst(cheaper)}.";
    }
}
