namespace PureQueue;

/// <summary>The sentences with which a report sums up a scenario.</summary>
internal static class Findings
{
    private static readonly OrderedDictionary<string, string> Losses = new()
    {
        ["rejected"] = "are turned away",
        ["baulked"] = "decline to join",
        ["reneged"] = "give up waiting",
    };

    public static string LongestWait(ScenarioResult scenario) =>
        Largest(scenario, "meanWait") switch
        {
            null => "Nobody was served.",
            { Estimate.Mean: > 0 } longest =>
                $"The longest wait is at {longest.Node}: {scenario.Network.WithUnit($"{longest.Estimate}")} on average.",
            _ => "Nobody who was served had to wait.",
        };

    /// <summary>How long customers stay, what is busiest, and who is lost.</summary>
    public static string Overview(ScenarioResult scenario)
    {
        var sentences = new List<string>();
        if (scenario["meanTimeInSystem"] is { } time)
            sentences.Add($"Customers who complete spend {scenario.Network.WithUnit($"{time}")} in the system.");
        if (Largest(scenario, "utilisation") is { } busiest)
            sentences.Add($"The busiest node is {busiest.Node}, at {busiest.Estimate.Show(asPercent: true)}.");
        if (Largest(scenario, "utilisation", scenario.Network.Pools.Select(pool => pool.Name)) is { } scarcest)
            sentences.Add($"The busiest pool is {scarcest.Node}, at {scarcest.Estimate.Show(asPercent: true)}.");
        foreach (var (figure, words) in Losses)
        {
            if (Largest(scenario, figure) is { Estimate.Mean: > 0 } worst)
                sentences.Add($"At {worst.Node}, {worst.Estimate} {words}.");
        }

        return string.Join(' ', sentences);
    }

    private static AtNode? Largest(ScenarioResult scenario, string figure) =>
        Largest(scenario, figure, scenario.Network.Nodes.Select(node => node.Name));

    private static AtNode? Largest(ScenarioResult scenario, string figure, IEnumerable<string> names)
    {
        var known =
            from name in names
            let estimate = scenario.Of(name, figure)
            where estimate is not null
            select new AtNode(name, estimate);
        return known.MaxBy(each => each.Estimate.Mean);
    }

    private sealed record AtNode(string Node, Estimate Estimate);
}
