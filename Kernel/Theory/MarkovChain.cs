using System.Numerics;

namespace PureQueue;

/// <summary>A continuous-time Markov chain, as each state's moves. State 0 is the start, and states were numbered breadth first.</summary>
internal sealed class MarkovChain(List<List<(int To, double Rate)>> moves)
{
    /// <summary>The long-run probability of each state; null if that is not unique or cannot be computed.</summary>
    public double[]? Stationary()
    {
        // The chain must end up in one closed class. Hopping to a state that cannot return finds such a class.
        var (root, entering) = (0, Entering());
        while (Reach(root).Except(Graph.Reach([root], to => entering[to])).LastOrDefault(-1) is >= 0 and var stranded)
            root = stranded;
        if (Graph.Reach([root], to => entering[to]).Count < moves.Count)
            return null;

        var recurrent = Reach(root);
        var index = recurrent.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        var closed = new MarkovChain([
            .. recurrent.Select(state => moves[state].Select(move => (index[move.To], move.Rate)).ToList()),
        ]);
        if ((closed.Eliminate() ?? closed.Iterate()) is not { } weights)
            return null;
        var total = weights.Sum();
        return [.. moves.Select((_, state) => index.TryGetValue(state, out var i) ? weights[i] / total : 0)];
    }

    /// <summary>The mean time from the start to one of these states; null if they may never be reached, or the chain is too large.</summary>
    public double? MeanTimeTo(List<int> targets)
    {
        var entering = Entering();
        if (Graph.Reach(targets, to => entering[to]).Count < moves.Count)
            return null;

        // With the targets merged into a state that restarts the chain after a mean time of 1, the answer is the odds against that state.
        var ends = targets.ToHashSet();
        var renewed = new MarkovChain([
            [(1, 1)],
            .. moves.Select(
                (list, state) =>
                    ends.Contains(state)
                        ? [(0, 1)]
                        : list.Select(move => (ends.Contains(move.To) ? 0 : move.To + 1, move.Rate)).ToList()
            ),
        ]);
        return
            renewed.Eliminate() is { } weights
            && weights.Skip(1).Sum() / weights[0] is < double.PositiveInfinity and var time
            ? time
            : null;
    }

    private List<int> Reach(int from) => Graph.Reach([from], state => moves[state].Select(move => move.To));

    private ILookup<int, int> Entering() =>
        moves
            .SelectMany((list, from) => list.Select(move => (move.To, From: from)))
            .ToLookup(edge => edge.To, edge => edge.From);

    /// <summary>
    /// Stationary weights by Grassmann, Taksar and Heyman's elimination, which never subtracts and so keeps its digits
    /// even for very rare states. Moves stay within a band, apart from those to state 0. It is null if the band is too wide.
    /// </summary>
    private double[]? Eliminate()
    {
        var count = moves.Count;
        var band = moves
            .SelectMany((list, from) => list.Where(move => move.To > 0).Select(move => Math.Abs(move.To - from)))
            .DefaultIfEmpty()
            .Max();
        if ((double)count * band > 1.5e7)
            return null;
        var (rates, toFirst, leaving) = (
            moves.Select(_ => new double[2 * band + 1]).ToArray(),
            new double[count],
            new double[count]
        );
        ref double Rate(int from, int to) => ref to == 0 ? ref toFirst[from] : ref rates[from][to - from + band];
        foreach (var (from, list) in moves.Index())
        foreach (var (to, rate) in list)
            Rate(from, to) += rate;

        for (var last = count - 1; last > 0; last--)
        {
            var low = Math.Max(1, last - band);
            var row = rates[last].AsSpan(low - last + band, last - low);
            leaving[last] = toFirst[last];
            foreach (var rate in row)
                leaving[last] += rate;
            for (var from = low; from < last; from++)
            {
                if (Rate(from, last) / leaving[last] is not (> 0 and var share))
                    continue;
                toFirst[from] += share * toFirst[last];
                AddScaled(rates[from].AsSpan(low - from + band, row.Length), row, share);
            }

            for (var to = low; to < last && last <= band; to++)
                Rate(0, to) += Rate(0, last) / leaving[last] * Rate(last, to);
        }

        var weights = new double[count];
        weights[0] = 1;
        for (var state = 1; state < count; state++)
        {
            for (var from = Math.Max(0, state - band); from < state; from++)
                weights[state] += weights[from] * Rate(from, state) / leaving[state];
            if (weights[state] is > 1e200 and var scale)
                for (var i = 0; i <= state; i++)
                    weights[i] /= scale;
        }

        return weights.All(double.IsFinite) ? weights : null;
    }

    private static void AddScaled(Span<double> target, ReadOnlySpan<double> source, double factor)
    {
        var i = 0;
        for (; i + Vector<double>.Count <= source.Length; i += Vector<double>.Count)
            (new Vector<double>(target[i..]) + new Vector<double>(source[i..]) * factor).CopyTo(target[i..]);
        for (; i < source.Length; i++)
            target[i] += source[i] * factor;
    }

    /// <summary>Stationary weights by Gauss–Seidel sweeps, for a chain too wide to eliminate. It is null if they do not settle.</summary>
    private double[]? Iterate()
    {
        var edges = moves
            .SelectMany(
                (list, from) => list.Where(move => move.To != from).Select(move => (From: from, move.To, move.Rate))
            )
            .ToList();
        var byTarget = edges.ToLookup(edge => edge.To);
        var (entering, leaving, weights) = (
            moves.Select((_, to) => byTarget[to].ToArray()).ToArray(),
            new double[moves.Count],
            moves.Select(_ => 1.0).ToArray()
        );
        foreach (var edge in edges)
            leaving[edge.From] += edge.Rate;
        for (var sweep = 0L; sweep * edges.Count < 4e9; sweep++)
        {
            double change = 0,
                total = 0;
            for (var state = 0; state < weights.Length; state++)
            {
                var inflow = 0.0;
                foreach (var edge in entering[state])
                    inflow += weights[edge.From] * edge.Rate;

                // Damping keeps a periodic chain from cycling.
                var step = 0.95 * (inflow / leaving[state] - weights[state]);
                (change, total) = (change + Math.Abs(step), total + (weights[state] += step));
            }

            if (change < 1e-13 * total)
                return weights;
        }

        return null;
    }
}
