using System.Numerics;

namespace PureQueue;

/// <summary>
/// A Markov chain's stationary weights by Grassmann, Taksar and Heyman's elimination, which never subtracts and so
/// keeps its digits even for very rare states. Jumps stay within a band, apart from those to state 0.
/// </summary>
internal sealed class Elimination(int count, int band)
{
    private const double MostCells = 1.5e7;
    private const double RescaleAbove = 1e200;

    private readonly double[][] banded = [.. Enumerable.Range(0, count).Select(_ => new double[2 * band + 1])];
    private readonly double[] toFirst = new double[count];

    // Each state's rate towards the states below it, at the time that it was eliminated.
    private readonly double[] leaving = new double[count];

    /// <summary>The weights, or null if the band is too wide.</summary>
    public static double[]? Weights(List<List<Jump>> jumps)
    {
        var spans = jumps.SelectMany(
            (own, from) => own.Where(jump => jump.To > 0).Select(jump => Math.Abs(jump.To - from))
        );
        var band = spans.DefaultIfEmpty().Max();
        if ((double)jumps.Count * band > MostCells)
            return null;

        var elimination = new Elimination(jumps.Count, band);
        foreach (var (from, own) in jumps.Index())
        {
            foreach (var jump in own)
                elimination.Rate(from, jump.To) += jump.Rate;
        }

        for (var last = jumps.Count - 1; last > 0; last--)
            elimination.Eliminate(last);
        var weights = elimination.BackSubstitute();
        return weights.All(double.IsFinite) ? weights : null;
    }

    private static void AddScaled(Span<double> target, ReadOnlySpan<double> source, double factor)
    {
        var i = 0;
        for (; i + Vector<double>.Count <= source.Length; i += Vector<double>.Count)
        {
            var sum = new Vector<double>(target[i..]) + new Vector<double>(source[i..]) * factor;
            sum.CopyTo(target[i..]);
        }

        for (; i < source.Length; i++)
            target[i] += source[i] * factor;
    }

    private ref double Rate(int from, int to) => ref to == 0 ? ref toFirst[from] : ref banded[from][to - from + band];

    /// <summary>
    /// Removes the last state left: what jumped into it goes straight on to where it would have gone.
    /// </summary>
    private void Eliminate(int last)
    {
        var lowest = Math.Max(1, last - band);
        var onward = banded[last].AsSpan(lowest - last + band, last - lowest);
        leaving[last] = toFirst[last];
        foreach (var rate in onward)
            leaving[last] += rate;

        for (var from = lowest; from < last; from++)
        {
            var share = Rate(from, last) / leaving[last];
            if (share > 0)
            {
                toFirst[from] += share * toFirst[last];
                AddScaled(banded[from].AsSpan(lowest - from + band, onward.Length), onward, share);
            }
        }

        if (last > band)
            return;
        for (var to = lowest; to < last; to++)
            Rate(0, to) += Rate(0, last) / leaving[last] * Rate(last, to);
    }

    private double[] BackSubstitute()
    {
        var weights = new double[count];
        weights[0] = 1;
        for (var state = 1; state < count; state++)
        {
            for (var from = Math.Max(0, state - band); from < state; from++)
                weights[state] += weights[from] * Rate(from, state) / leaving[state];
            var scale = weights[state];
            if (scale > RescaleAbove)
            {
                for (var i = 0; i <= state; i++)
                    weights[i] /= scale;
            }
        }

        return weights;
    }
}
