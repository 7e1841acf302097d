namespace PureQueue;

/// <summary>
/// Warnings of schedules that give much more capacity than their counts say. Each shift brings a new crew, and the old
/// one finishes its customers beside it, which is seldom what a table of half-hours or of beds means.
/// </summary>
internal static class CrewOverlaps
{
    private const double MaterialShare = 0.03;

    public static IEnumerable<Problem> Of(Flows flows, OfferedTraffic traffic)
    {
        var byNode = flows
            .Reachable.Zip(traffic.Rates, (at, rate) => (at.Node, Demand: Demand.At(flows, at, rate)))
            .ToLookup(each => each.Node, each => each.Demand);
        foreach (var (index, node) in flows.Network.Nodes.Index())
        {
            if (
                node.Servers is not ScheduledServers { Preemption: null } shifts
                || shifts.Counts.Contains(Servers.Unlimited)
            )
                continue;
            var share = AddedShare(shifts, [.. byNode[index].Where(demand => demand.Rate > 0)]);
            if (share >= MaterialShare)
                yield return new($"{Validation.PathOf(node)}.servers", Warning(share), isWarning: true);
        }
    }

    private static string Warning(double share) =>
        "each shift of a schedule brings a new crew while the last finishes its customers, "
        + Invariant($"which here adds about {share * 100:0}% to the capacity; ")
        + "if only the level changes, use { type: staffing, ends, counts }";

    /// <summary>The time that outgoing servers work beside their replacements, over the time scheduled.</summary>
    private static double AddedShare(ScheduledServers shifts, List<Demand> demands)
    {
        var work = demands.Sum(demand => demand.Work);
        var residual = demands.Sum(demand => demand.WorkInHand) / work;
        var replaced = shifts.Counts.Select(
            (count, i) => Math.Min(count, shifts.Counts[(i + 1) % shifts.Counts.Length])
        );
        var periods = new Periods(shifts.ShiftEnds.ToSeq());
        return replaced.Sum(count => Math.Min(count, work)) * residual / (periods.Mean(shifts.Counts) * periods.Cycle);
    }
}
