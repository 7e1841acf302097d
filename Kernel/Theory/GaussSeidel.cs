namespace PureQueue;

/// <summary>A Markov chain's stationary weights by Gauss–Seidel sweeps, for a chain too wide to eliminate.</summary>
internal static class GaussSeidel
{
    private const double MostWork = 4e9;
    private const double Tolerance = 1e-13;

    // Damping keeps a periodic chain from cycling.
    private const double Damping = 0.95;

    /// <summary>The weights, or null if they do not settle.</summary>
    public static double[]? Weights(List<List<Jump>> jumps)
    {
        var entering = jumps.ConvertAll(_ => new List<Inflow>());
        var leaving = new double[jumps.Count];
        foreach (var (from, own) in jumps.Index())
        {
            foreach (var jump in own.Where(jump => jump.To != from))
            {
                entering[jump.To].Add(new(from, jump.Rate));
                leaving[from] += jump.Rate;
            }
        }

        var weights = jumps.Select(_ => 1.0).ToArray();
        var workPerSweep = entering.Sum(inflows => inflows.Count);
        for (var sweep = 0L; sweep * workPerSweep < MostWork; sweep++)
        {
            if (SweepSettles(weights, entering, leaving))
                return weights;
        }

        return null;
    }

    private static bool SweepSettles(double[] weights, List<List<Inflow>> entering, double[] leaving)
    {
        var change = 0.0;
        var total = 0.0;
        for (var state = 0; state < weights.Length; state++)
        {
            var flow = 0.0;
            foreach (var inflow in entering[state])
                flow += weights[inflow.From] * inflow.Rate;
            var step = Damping * (flow / leaving[state] - weights[state]);
            weights[state] += step;
            change += Math.Abs(step);
            total += weights[state];
        }

        return change < Tolerance * total;
    }

    private readonly record struct Inflow(int From, double Rate);
}
