namespace PureQueue;

/// <summary>The answer of an <see cref="Optimisation"/>.</summary>
public sealed class OptimisationResult
{
    internal OptimisationResult(SearchSpace space, ExperimentResult confirmation)
    {
        Space = space;
        Confirmation = confirmation;
    }

    /// <summary>
    /// Whether the answer met every goal on its fresh runs. If not, it is the nearest that was found.
    /// </summary>
    public bool IsMet => Confirmation.Experiment.Goals.All(goal => goal.IsMetBy(Scenario));

    /// <summary>The numbers chosen, by path.</summary>
    public IReadOnlyDictionary<string, double> Settings => Scenario.Settings;

    /// <summary>The objective's value there; null if a figure in it is undefined.</summary>
    public double? Cost => Space.CostOf(Scenario);

    /// <summary>The answer's model and figures, from replications that played no part in choosing it.</summary>
    public ScenarioResult Scenario => Confirmation.Scenarios[0];

    /// <summary>All the replications that were spent, those of the confirmation included.</summary>
    public long Runs { get; internal init; }

    /// <summary>
    /// What undermines the answer, such as a queue that never settles, or a number at the end of its range.
    /// </summary>
    public ImmutableArray<string> Warnings { get; internal init; }

    internal SearchSpace Space { get; }

    internal ExperimentResult Confirmation { get; }

    /// <summary>The most that is known of each candidate.</summary>
    internal ImmutableArray<Assessment> Tried { get; init; }

    /// <summary>The dearest of the cheaper candidates that missed a goal.</summary>
    internal Assessment? NextCheaper { get; init; }

    /// <summary>The result as <c>pureq optimise --json</c> prints it.</summary>
    public string ToJson() => OptimisationJson.Of(this);

    /// <summary>A report, as one page that opens offline.</summary>
    /// <param name="command">The command that reproduces it, if any.</param>
    public string ToHtml(string? command = null) => OptimisationPage.Render(this, command);

    /// <summary>The answer, what was tried, and what the next cheaper candidate missed.</summary>
    public override string ToString() => string.Join('\n', new OptimisationWording(this).Sentences());
}
