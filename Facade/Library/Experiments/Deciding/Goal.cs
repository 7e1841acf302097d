namespace PureQueue;

/// <summary>A bound that a figure is to meet.</summary>
internal sealed record Goal(string Figure, double Bound, bool IsAtLeast)
{
    public bool IsMetBy(ScenarioResult scenario) =>
        IsAtLeast ? scenario[Figure]?.Mean >= Bound : scenario[Figure]?.Mean <= Bound;

    /// <summary>The one-sided confidence that the true value meets the goal; null where none can be claimed.</summary>
    public double? ConfidenceIn(ScenarioResult scenario) => scenario[Figure]?.ConfidenceIn(Bound, IsAtLeast);
}
