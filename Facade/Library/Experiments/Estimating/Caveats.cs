namespace PureQueue;

/// <summary>What makes a scenario's estimates less than they seem.</summary>
internal static class Caveats
{
    private const int FewUnfinished = 5;
    private const double SmallShareUnfinished = 0.05;

    public static IEnumerable<string> Of(ScenarioResult scenario)
    {
        foreach (var caveat in OfQueues(scenario))
            yield return caveat;
        foreach (var warning in scenario.Runs[0].Warnings)
            yield return warning;
        if (scenario["deadlocked"] is { Mean: > 0 } deadlocked)
            yield return $"{Figure.Percent(deadlocked.Mean)} of the replications end in deadlock";
    }

    /// <summary>Those, and the capacity that a scenario has beyond what its numbers say.</summary>
    public static IEnumerable<string> OfAdvice(ScenarioResult scenario)
    {
        var flows = new Flows(scenario.Network);
        return Of(scenario).Concat(CrewOverlaps.Of(flows, Traffic.Estimate(flows)).Select(overlap => overlap.Message));
    }

    public static IEnumerable<string> OfQueues(ScenarioResult scenario)
    {
        // In a closed network, everyone is always in the middle of a visit.
        var isOpen = scenario.Network.Nodes.Any(node =>
            node.AllSettings.Any(settings => settings.Arrivals is not null)
        );
        // After a warm-up, the visits that end early in the span stand in for those that are unfinished at its end.
        var isBalanced = new Gauges(scenario.Options) is { WarmUp: > 0, Visits: Visits.Ended };
        foreach (var (index, node) in scenario.Network.Nodes.Index())
        {
            if (KeepsGrowing([.. scenario.Runs.Select(run => run.Quarters[index])]))
            {
                yield return $"the queue at \"{node.Name}\" never settles: "
                    + "it is still growing at the end, so its figures depend on the length of the run";
            }

            var unfinished = scenario.Of(node.Name, "unfinished")!.Mean;
            var share = unfinished / (unfinished + scenario.Of(node.Name, "served")!.Mean);
            if (isOpen && !isBalanced && unfinished >= FewUnfinished && share > SmallShareUnfinished)
            {
                yield return $"{Figure.Percent(share)} of the visits to \"{node.Name}\" are unfinished at the end, "
                    + "and their waits are in no mean";
            }
        }
    }

    /// <summary>
    /// Tells a queue that grows without end by its mean length in the quarters of each run. From empty, steady growth
    /// makes the last quarter 7/3 of the second, and a load of exactly 1 about 1.5. The rise must be of that size, of
    /// at least two customers, and beyond chance; with one run, it must be plain.
    /// </summary>
    private static bool KeepsGrowing(List<double[]> quarters)
    {
        var means = Enumerable.Range(0, 4).Select(quarter => quarters.Average(run => run[quarter])).ToList();
        var risesThroughout = means[0] < means[1] && means[1] < means[2] && means[2] < means[3];
        if (!risesThroughout || means[3] <= 1.35 * means[1])
            return false;
        var rise = Estimate.Of(quarters.Select(run => run[3] - run[1]))!;
        return rise.Low is { } low ? low > 0 && rise.Mean >= 2 : rise.Mean >= 20;
    }
}
