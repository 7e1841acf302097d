namespace PureQueue.Properties;

/// <summary>The search behind an <see cref="Exploration"/>: breadth first, by the number of events.</summary>
internal sealed class Explorer(
    State start,
    double until,
    Func<State, string> label,
    Func<Transition, double> score,
    int maxStates
)
{
    // Scores are sums, which differ in their last bits by the order of adding.
    private const int ScoreDecimals = 9;

    private readonly Dictionary<Outcome, Branch> ended = [];

    public int States { get; private set; } = 1;

    public double Unexplored { get; private set; }

    public bool IsComplete { get; private set; } = true;

    public IEnumerable<Ending> Endings =>
        ended.Select(pair => new Ending(
            pair.Key.Label,
            pair.Key.Score,
            pair.Value.Probability,
            start,
            pair.Value.State,
            pair.Value.Path.Reverse()
        ));

    public void Explore()
    {
        // The frontier holds all orders after the same number of events, which is when those that commute meet again.
        var frontier = new Dictionary<Position, Branch> { [new(start, 0)] = new(start, 1, []) };
        while (frontier.Count > 0)
        {
            var next = new Dictionary<Position, Branch>();
            foreach (var (position, branch) in frontier)
                Follow(position, branch, next);
            frontier = next;
        }
    }

    /// <summary>Adds a branch's probability to its like, and tells whether it is the first of its kind.</summary>
    private static bool Merge<T>(Dictionary<T, Branch> branches, T key, Branch branch)
        where T : notnull
    {
        if (branches.TryAdd(key, branch))
            return true;
        branches[key] = branches[key] with { Probability = branches[key].Probability + branch.Probability };
        return false;
    }

    private void Follow(Position position, Branch branch, Dictionary<Position, Branch> next)
    {
        var state = position.State;
        var isDeadlocked = state.FindDeadlock() is not null;
        if (isDeadlocked || state.IsExhausted || state.NextDate >= until)
        {
            Merge(ended, new(label(state), position.Score, isDeadlocked), branch);
            return;
        }

        var due = state.Due;
        var probability = branch.Probability / due.Length;
        foreach (var each in due)
        {
            if (States >= maxStates)
            {
                Unexplored += probability;
                IsComplete = false;
                continue;
            }

            var step = state.Apply(each);
            var after = new Position(step.After, Math.Round(position.Score + score(step), ScoreDecimals));
            if (Merge(next, after, new(step.After, probability, branch.Path.Push(each))))
                States++;
        }
    }

    private readonly record struct Position(State State, double Score);

    private readonly record struct Outcome(string Label, double Score, bool IsDeadlocked);

    private sealed record Branch(State State, double Probability, ImmutableStack<ScheduledEvent> Path);
}
