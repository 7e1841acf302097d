namespace PureQueue;

/// <summary>A move of a Markov chain to another state.</summary>
internal readonly record struct Jump(int To, double Rate);

/// <summary>
/// A continuous-time Markov chain, as each state's jumps. State 0 is the start, and states were numbered breadth first.
/// </summary>
internal sealed class MarkovChain(List<List<Jump>> jumps)
{
    /// <summary>The long-run probability of each state; null if that is not unique or cannot be computed.</summary>
    public double[]? Stationary()
    {
        var root = RecurrentState();
        if (LeadingTo([root]).Count < jumps.Count)
            return null;

        var recurrent = ReachedFrom(root);
        var numbers = recurrent.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        var closed = recurrent.ConvertAll(state =>
            jumps[state].ConvertAll(jump => jump with { To = numbers[jump.To] })
        );
        if ((Elimination.Weights(closed) ?? GaussSeidel.Weights(closed)) is not { } weights)
            return null;
        var total = weights.Sum();
        return [.. jumps.Select((_, state) => numbers.TryGetValue(state, out var i) ? weights[i] / total : 0)];
    }

    /// <summary>
    /// The mean time from the start to one of these states; null if they may never be reached, or the chain is too
    /// large.
    /// </summary>
    public double? MeanTimeTo(List<int> targets)
    {
        if (LeadingTo(targets).Count < jumps.Count)
            return null;

        // The targets are merged into a new first state, which restarts the chain after a mean time of 1. The answer
        // is then the odds against that state.
        var ends = targets.ToHashSet();
        int Renumbered(int state) => ends.Contains(state) ? 0 : state + 1;
        List<Jump> Renewed(List<Jump> own, int state) =>
            ends.Contains(state)
                ? [new(To: 0, Rate: 1)]
                : own.ConvertAll(jump => jump with { To = Renumbered(jump.To) });

        List<Jump> restart = [new(To: 1, Rate: 1)];
        if (Elimination.Weights([restart, .. jumps.Select(Renewed)]) is not { } weights)
            return null;
        var time = weights.Skip(1).Sum() / weights[0];
        return double.IsFinite(time) ? time : null;
    }

    /// <summary>A state of a closed class, found by hopping to states from which there is no way back.</summary>
    private int RecurrentState()
    {
        var state = 0;
        while (ReachedFrom(state).Except(LeadingTo([state])).ToList() is [.., var stranded])
            state = stranded;
        return state;
    }

    private List<int> ReachedFrom(int start) => Graph.Reach([start], state => jumps[state].Select(jump => jump.To));

    private List<int> LeadingTo(List<int> targets)
    {
        var edges = jumps.SelectMany((own, from) => own.Select(jump => new Edge(from, jump.To)));
        var senders = edges.ToLookup(edge => edge.To, edge => edge.From);
        return Graph.Reach(targets, state => senders[state]);
    }
}
