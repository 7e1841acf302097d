namespace PureQueue;

/// <summary>A bound that a figure is to meet.</summary>
internal sealed record Goal(string Figure, double Bound, bool IsAtLeast)
{
    /// <summary>The name with <c>[*]</c> that stood for this figure among others, if any.</summary>
    public string? Pattern { get; init; }

    public Goal AsWritten => new(Pattern ?? Figure, Bound, IsAtLeast);

    public bool IsMetBy(ScenarioResult scenario) =>
        IsVacuousIn(scenario) || (IsAtLeast ? scenario[Figure]?.Mean >= Bound : scenario[Figure]?.Mean <= Bound);

    /// <summary>The one-sided confidence that the true value meets the goal; null where none can be claimed.</summary>
    public double? ConfidenceIn(ScenarioResult scenario)
    {
        // An event that no run had in one of many periods is taken at the far end of its interval.
        if (
            IsVacuousIn(scenario)
            || (
                Pattern is not null
                && scenario[Figure] is { IsUnseen: true } unseen
                && (IsAtLeast ? unseen.Low >= Bound : unseen.High <= Bound)
            )
        )
            return 1;
        return scenario[Figure]?.ConfidenceIn(Bound, IsAtLeast);
    }

    /// <summary>A period in which nobody comes has nothing to miss.</summary>
    private bool IsVacuousIn(ScenarioResult scenario) =>
        scenario[Figure] is null
        && scenario.Key(Figure) is { Period: not null } key
        && !(scenario.Of(key with { Figure = "arrived" })?.Mean > 0);
}
