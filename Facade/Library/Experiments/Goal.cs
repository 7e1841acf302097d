namespace PureQueue;

/// <summary>A bound that a figure is to meet.</summary>
internal sealed record Goal(string Figure, double Bound, bool IsAtLeast)
{
    public bool IsMetBy(Estimate? estimate) => estimate is not null && Margin(estimate) >= 0;

    /// <summary>The one-sided confidence that the true value meets the goal.</summary>
    public double? ConfidenceIn(Estimate estimate) => estimate.ConfidenceWithin(Margin(estimate));

    private double Margin(Estimate estimate) => IsAtLeast ? estimate.Mean - Bound : Bound - estimate.Mean;
}
