namespace PureQueue.Properties;

/// <summary>One way in which a run can end.</summary>
public sealed record Ending
{
    private readonly State start;

    internal Ending(
        string label,
        double score,
        double probability,
        State start,
        State state,
        IEnumerable<ScheduledEvent> path
    )
    {
        this.start = start;
        Label = label;
        Score = score;
        Probability = probability;
        State = state;
        Path = [.. path];
        Deadlock = state.FindDeadlock();
    }

    /// <summary>The description of its last state.</summary>
    public string Label { get; }

    /// <summary>The sum of the scores of its steps.</summary>
    public double Score { get; }

    /// <summary>Its probability, when every tie is broken uniformly at random.</summary>
    public double Probability { get; }

    /// <summary>One last state with this label and score.</summary>
    public State State { get; }

    /// <summary>
    /// One order of events that leads to that state; <see cref="Stepping.Apply(State, ScheduledEvent)"/> follows it.
    /// </summary>
    public ImmutableArray<ScheduledEvent> Path { get; }

    /// <summary>The deadlock in which it ends, if any.</summary>
    public Deadlock? Deadlock { get; }

    /// <summary>Its <see cref="Path"/> as a page that plays it.</summary>
    public Animation Animate() => Animation.Of(start, Steps());

    /// <summary>The probability, the label and the score.</summary>
    public override string ToString() =>
        Invariant($"{Probability:0.######}: {(Deadlock is null ? "" : "deadlock; ")}{Label}; score {Score:G10}");

    private IEnumerable<Transition> Steps()
    {
        var state = start;
        foreach (var due in Path)
        {
            var step = state.Apply(due);
            yield return step;
            state = step.After;
        }
    }
}

/// <summary>
/// Every order of simultaneous events from a state, with equal states merged. Other draws are as the state's seed gives
/// them, so for a model with random times the answer is for that seed.
/// </summary>
public sealed class Exploration
{
    private Exploration(Explorer search)
    {
        Endings = [.. search.Endings.OrderByDescending(ending => ending.Probability).ThenBy(ending => ending.Score)];
        States = search.States;
        Unexplored = search.Unexplored;
        IsComplete = search.IsComplete;
    }

    /// <summary>The distinct endings, likeliest first.</summary>
    public ImmutableArray<Ending> Endings { get; }

    /// <summary>The number of distinct states examined.</summary>
    public int States { get; }

    /// <summary>The probability of the orders that the bound cut off.</summary>
    public double Unexplored { get; }

    /// <summary>Whether every order was followed to its end. If not, the absence of an ending proves nothing.</summary>
    public bool IsComplete { get; }

    /// <summary>
    /// Whether the ending depends on tie-breaking; null if the bound was reached before that was known.
    /// </summary>
    public bool? DependsOnTies => Settled(Endings.Length > 1);

    /// <summary>Whether some order deadlocks; null if the bound was reached before that was known.</summary>
    public bool? CanDeadlock => Settled(Endings.Any(ending => ending.Deadlock is not null));

    /// <summary>Follows every order until a date, a deadlock or exhaustion.</summary>
    /// <param name="start">Where to start.</param>
    /// <param name="until">The date before which events are carried out.</param>
    /// <param name="label">What matters of a last state; by default the counts of customers and of each node.</param>
    /// <param name="score">
    /// What matters of a step, summed along the way; by default the waiting times of its records.
    /// </param>
    /// <param name="maxStates">The bound on the states examined.</param>
    public static Exploration Of(
        State start,
        double until,
        Func<State, string>? label = null,
        Func<Transition, double>? score = null,
        int maxStates = 100_000
    )
    {
        ArgumentNullException.ThrowIfNull(start);
        ArgumentOutOfRangeException.ThrowIfLessThan(until, start.Time);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(maxStates);
        var search = new Explorer(start, until, label ?? Describe, score ?? WaitingTimes, maxStates);
        search.Explore();
        return new(search);
    }

    /// <summary>The endings, one to a line, and the bound if it was reached.</summary>
    public override string ToString() =>
        string.Join('\n', Endings)
        + (
            IsComplete
                ? ""
                : Invariant($"\n{Unexplored:0.######}: not explored, since the bound of {States} states was reached")
        );

    private static string Describe(State state)
    {
        var counts = state.Customers;
        var lost = Invariant($"{counts.Rejected} rejected, {counts.Baulked} baulked, {counts.Reneged} reneged");
        return Invariant($"{counts.Completed} completed, {lost}; {string.Join("; ", state.Nodes)}");
    }

    private static double WaitingTimes(Transition step) => step.Records.Sum(record => record.WaitingTime ?? 0);

    /// <summary>What was found is so. What was not found is settled only if the search was complete.</summary>
    private bool? Settled(bool wasFound) => wasFound || IsComplete ? wasFound : null;
}
