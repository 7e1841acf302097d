namespace PureQueue;

/// <summary>Probabilities from counts.</summary>
internal static class Shares
{
    /// <summary>Shares to the digits that so many observations support. The greatest takes up the rounding.</summary>
    public static double[] Rounded(double[] shares, int observations)
    {
        var rounded = Array.ConvertAll(shares, share => (decimal)TimeFit.Round(share, observations));
        var greatest = Array.IndexOf(shares, shares.Max());
        rounded[greatest] += 1 - rounded.Sum();
        return rounded[greatest] >= 0 ? Array.ConvertAll(rounded, share => (double)share) : shares;
    }

    /// <summary>
    /// Whether groups choose among the same outcomes in different shares, by likelihood with Schwarz's penalty.
    /// </summary>
    public static bool DifferByGroup(IEnumerable<(int Group, int Outcome)> choices)
    {
        var cells = choices.CountBy(choice => choice).ToList();
        var groups = cells.AggregateBy(cell => cell.Key.Group, 0.0, (sum, cell) => sum + cell.Value).ToDictionary();
        var outcomes = cells.AggregateBy(cell => cell.Key.Outcome, 0.0, (sum, cell) => sum + cell.Value).ToDictionary();
        var total = groups.Values.Sum();
        var gain = cells.Sum(cell =>
            cell.Value * Math.Log(cell.Value * total / (groups[cell.Key.Group] * outcomes[cell.Key.Outcome]))
        );
        var freedom = (groups.Count - 1) * (outcomes.Count - 1);

        // With many cells Schwarz's penalty would hide a real difference, so a test at one in 1,000 is enough too.
        return freedom > 0
            && 2 * gain
                > Math.Min(freedom * Math.Log(total), MathNet.Numerics.Distributions.ChiSquared.InvCDF(freedom, 0.999));
    }
}
