namespace PureQueue;

/// <summary>
/// Tells when dates have grown so large that a double can no longer hold a service's length beside them.
/// </summary>
internal static class ClockResolution
{
    private const double CoarseShare = 0.01;

    // Below this, the means of the services are not worth working out.
    private const double FineTick = 1e-12;
    private const int MostWarnings = 10;

    public static IEnumerable<string> Warnings(State state)
    {
        var tick = Math.BitIncrement(state.Time) - state.Time;
        if (tick < FineTick)
            return [];
        var flows = state.Plan.Flows;
        bool IsUnresolved(double? mean) => mean > 0 && tick > CoarseShare * mean;

        var unresolved = flows.Reachable.Where(at => IsUnresolved(flows.Settings(at).LeastServiceTime));
        var cause = Invariant($"at time {state.Time:G4} the clock moves in steps of {tick:G2}");
        return unresolved
            .Select(at => state.Plan.NameOf(at.Node))
            .Distinct()
            .Take(MostWarnings)
            .Select(node =>
                $"{cause}, and cannot resolve the services at \"{node}\"; count time from nearer the start"
            );
    }
}
