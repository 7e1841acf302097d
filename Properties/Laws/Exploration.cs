namespace PureQueue.Properties;

/// <summary>One way in which a run can end.</summary>
public sealed record Ending
{
    internal Ending(string label, double score, double probability, State state, IEnumerable<ScheduledEvent> path) =>
        (Label, Score, Probability, State, Path, Deadlock) = (
            label,
            score,
            probability,
            state,
            [.. path],
            state.FindDeadlock()
        );

    /// <summary>The description of its last state.</summary>
    public string Label { get; }

    /// <summary>The sum of the scores of its steps.</summary>
    public double Score { get; }

    /// <summary>Its probability, when every tie is broken uniformly at random.</summary>
    public double Probability { get; }

    /// <summary>One last state with this label and score.</summary>
    public State State { get; }

    /// <summary>One order of events that leads to that state; <see cref="Stepping.Apply(State, ScheduledEvent)"/> follows it.</summary>
    public ImmutableArray<ScheduledEvent> Path { get; }

    /// <summary>The deadlock in which it ends, if any.</summary>
    public Deadlock? Deadlock { get; }

    /// <summary>The probability, the label and the score.</summary>
    public override string ToString() =>
        Invariant($"{Probability:0.######}: {(Deadlock is null ? "" : "deadlock; ")}{Label}; score {Score:G10}");
}

/// <summary>
/// Every order of simultaneous events from a state, with equal states merged. Other draws are as the state's seed gives
/// them, so for a model with random times the answer is for that seed.
/// </summary>
public sealed class Exploration
{
    private Exploration(IEnumerable<Ending> endings, int states, double unexplored) =>
        (Endings, States, Unexplored) = ([.. endings], states, unexplored);

    /// <summary>The distinct endings, likeliest first.</summary>
    public ImmutableArray<Ending> Endings { get; }

    /// <summary>The number of distinct states examined.</summary>
    public int States { get; }

    /// <summary>The probability of the orders that the bound cut off.</summary>
    public double Unexplored { get; }

    /// <summary>Whether every order was followed to its end. If not, the absence of an ending proves nothing.</summary>
    public bool IsComplete { get; private init; }

    /// <summary>Whether the ending depends on tie-breaking; null if the bound was reached before that was known.</summary>
    public bool? DependsOnTies =>
        Endings.Length > 1 ? true
        : IsComplete ? false
        : null;

    /// <summary>Whether some order deadlocks; null if the bound was reached before that was known.</summary>
    public bool? CanDeadlock =>
        Endings.Any(ending => ending.Deadlock is not null) ? true
        : IsComplete ? false
        : null;

    /// <summary>Follows every order until a date, a deadlock or exhaustion.</summary>
    /// <param name="start">Where to start.</param>
    /// <param name="until">The date before which events are carried out.</param>
    /// <param name="label">What matters of a last state; by default the counts of customers and of each node.</param>
    /// <param name="score">What matters of a step, summed along the way; by default the waiting times of its records.</param>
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
        (label, score) = (label ?? Describe, score ?? (step => step.Records.Sum(record => record.WaitingTime ?? 0)));

        // The frontier holds all orders after the same number of events, which is when those that commute meet again.
        Dictionary<(State State, double Score), Branch> frontier = new() { [(start, 0)] = new(start, 1, []) };
        Dictionary<(string Label, double Score, bool IsDeadlocked), Branch> ended = [];
        var (states, unexplored, isComplete) = (1, 0.0, true);
        while (frontier.Count > 0)
        {
            Dictionary<(State, double), Branch> next = [];
            foreach (var ((state, sum), branch) in frontier)
            {
                var isDeadlocked = state.FindDeadlock() is not null;
                if (isDeadlocked || state.IsExhausted || state.NextDate >= until)
                {
                    Merge(ended, (label(state), sum, isDeadlocked), branch);
                    continue;
                }

                var due = state.Due;
                foreach (var each in due)
                {
                    if (states >= maxStates)
                        (unexplored, isComplete) = (unexplored + branch.Probability / due.Length, false);
                    else if (
                        state.Apply(each) is var step
                        && Merge(
                            next,
                            (step.After, Math.Round(sum + score(step), 9)),
                            new(step.After, branch.Probability / due.Length, branch.Path.Push(each))
                        )
                    )
                        states++;
                }
            }

            frontier = next;
        }

        var endings = ended.Select(pair => new Ending(
            pair.Key.Label,
            pair.Key.Score,
            pair.Value.Probability,
            pair.Value.State,
            pair.Value.Path.Reverse()
        ));
        return new(
            endings.OrderByDescending(ending => ending.Probability).ThenBy(ending => ending.Score),
            states,
            unexplored
        )
        {
            IsComplete = isComplete,
        };
    }

    /// <summary>The endings, one to a line, and the bound if it was reached.</summary>
    public override string ToString() =>
        string.Join('\n', Endings)
        + (
            IsComplete
                ? ""
                : Invariant($"\n{Unexplored:0.######}: not explored, since the bound of {States} states was reached")
        );

    private static string Describe(State state) =>
        Invariant(
            $"{state.Customers.Completed} completed, {state.Customers.Rejected} rejected, {state.Customers.Baulked} baulked, {state.Customers.Reneged} reneged; {string.Join("; ", state.Nodes)}"
        );

    /// <summary>Adds a branch's probability to its like, and tells whether it is the first of its kind.</summary>
    private static bool Merge<T>(Dictionary<T, Branch> branches, T key, Branch branch)
        where T : notnull
    {
        if (branches.TryAdd(key, branch))
            return true;
        branches[key] = branches[key] with { Probability = branches[key].Probability + branch.Probability };
        return false;
    }

    private sealed record Branch(State State, double Probability, ImmutableStack<ScheduledEvent> Path);
}
