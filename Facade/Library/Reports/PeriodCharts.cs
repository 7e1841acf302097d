namespace PureQueue;

/// <summary>
/// For each of the first nodes, its servers beside its customers period by period, and how long they wait; and the use
/// of the first pools.
/// </summary>
internal sealed class PeriodCharts(ScenarioResult scenario)
{
    public const int MostNodes = 4;

    private readonly double length = scenario.Layout.PeriodLength;

    public Markup Draw()
    {
        var nodes = scenario.Network.Nodes.Select(node => node.Name).Take(MostNodes);
        var pools = scenario.Network.Pools.Select(pool => pool.Name).Take(MostNodes);
        return Markup.Of($"""<div class="charts">{nodes.SelectMany(Charts)}{pools.Select(PoolChart)}</div>""");
    }

    private Func<int, double?> MeanAt(string part, string figure) =>
        period => scenario.Of(new(part, null, figure) { Period = period })?.Mean;

    private LineChart Chart(string title) =>
        new(title, scenario.Network.InUnit("time")) { End = length * scenario.Layout.Periods };

    private Markup PoolChart(string pool) =>
        Chart($"Size and use of {pool}")
            .Draw([Steps("Size", MeanAt(pool, "size")), Steps("In use", MeanAt(pool, "meanInUse"))]);

    private IEnumerable<Markup> Charts(string node)
    {
        Func<int, double?> Mean(string figure) => MeanAt(node, figure);

        var waiting = Mean("meanWaiting");
        var present = Mean("meanPresent");
        var chart = Chart($"Staffing and customers at {node}");
        yield return chart.Draw([
            Steps("Servers on duty", Mean("servers")),
            Steps("Waiting", waiting),
            Steps("With a server", period => present(period) - waiting(period)),
        ]);

        var shares = chart with { Title = $"Service at {node}, by the period of entering", IsShare = true };
        var lost = Mean("lostShare");
        var losesAny = scenario.Of(node, "lostShare")?.Mean > 0;
        yield return shares.Draw([
            Steps("In target", Mean("servedWithin")),
            Steps("Had to wait", Mean("waitedShare")),
            Steps("Lost", losesAny ? lost : _ => null),
        ]);
    }

    /// <summary>A line that is level within each period.</summary>
    private Series Steps(string name, Func<int, double?> value)
    {
        var corners =
            from period in Enumerable.Range(0, scenario.Layout.Periods)
            from edge in new[] { period, period + 1 }
            select new Point(edge * length, value(period) ?? double.NaN);
        return new(name, [.. corners]);
    }
}
