namespace PureQueue;

/// <summary>
/// For each of the first nodes, its servers beside its customers period by period, and how long they wait.
/// </summary>
internal sealed class PeriodCharts(ScenarioResult scenario)
{
    public const int MostNodes = 4;

    private readonly double length = scenario.Layout.PeriodLength;

    public Markup Draw()
    {
        var nodes = scenario.Network.Nodes.Select(node => node.Name).Take(MostNodes);
        return Markup.Of($"""<div class="charts">{nodes.SelectMany(Charts)}</div>""");
    }

    private IEnumerable<Markup> Charts(string node)
    {
        Func<int, double?> Mean(string figure) =>
            period => scenario.Of(new(node, null, figure) { Period = period })?.Mean;

        var waiting = Mean("meanWaiting");
        var present = Mean("meanPresent");
        var chart = new LineChart($"Staffing and customers at {node}", "time")
        {
            End = length * scenario.Layout.Periods,
        };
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
