namespace PureQueue;

/// <summary>Makes the summary of one node from its final sums, with those of its classes and periods.</summary>
internal sealed class NodeSummaries(NodePlan node, Plan plan, Statistics final)
{
    private readonly NodeTotals totals = final.Nodes[node.Index];
    private readonly Gauges gauges = final.Gauges;
    private readonly double end = final.Closing!.Value;

    private IEnumerable<int> Classes => Enumerable.Range(0, plan.Classes.Length);

    public NodeSummary Whole(int periods)
    {
        var parts = Classes.Select(cls => totals.Find(cls) ?? new()).ToList();
        var span = new Exposure(end - gauges.WarmUp, totals.LevelArea, totals.Overtime);
        var byPeriod = periods > 0 ? Classes.Select(cls => totals.Periods!.Of(cls).Totals(periods)).ToList() : [];
        var exposures = periods > 0 ? totals.Periods!.Levels.Exposures(final.Observed(periods)) : [];

        NodeSummary Of(int? cls)
        {
            VisitTotals In(int period) =>
                cls is { } index ? byPeriod[index][period] : Sum(byPeriod.ConvertAll(each => each[period]));
            return new(NameOf(cls), cls is { } one ? parts[one] : Sum(parts), gauges, TimesOf(cls, span))
            {
                Occupancy = totals.Occupancy?.Shares(cls, span.Time) ?? [],
                Periods = [.. exposures.Select((exposure, period) => Period(period, cls, In(period), exposure))],
                ServerUtilisation = cls is not null || node.Timetable is StaffedServers ? [] : totals.SeatUtilisation(),
                ByClass = cls is null ? [.. Classes.Select(each => Of(each))] : [],
            };
        }

        return Of(cls: null);
    }

    private static VisitTotals Sum(List<VisitTotals> parts) => parts is [var only] ? only : VisitTotals.Sum(parts);

    private PeriodSummary Period(int index, int? cls, VisitTotals part, Exposure exposure)
    {
        var length = gauges.Periods!.Length;
        var hasServers = node.Sharing is null && double.IsFinite(exposure.LevelArea);
        return new(index * length, (index + 1) * length, new(NameOf(cls), part, gauges, TimesOf(cls, exposure)))
        {
            Servers = hasServers ? NodeSummary.Ratio(exposure.LevelArea, exposure.Time) : null,
        };
    }

    private string NameOf(int? cls) => cls is { } index ? plan.Classes[index].Name : node.Name;

    private ServerTimes TimesOf(int? cls, Exposure exposure)
    {
        var isOfAll = cls is null || plan.Classes.Length == 1;
        var overtime = cls is null ? exposure.Overtime : 0;
        if (node.Sharing is null)
            return new(exposure.Time, Available: exposure.LevelArea + exposure.Overtime, overtime, isOfAll);

        // A sharing node's use is known for the node as a whole only.
        return new(exposure.Time, Available: isOfAll ? exposure.Time : 0, overtime, isOfAll)
        {
            Shared = exposure.LevelArea,
        };
    }
}

/// <summary>The times against which a node's sums are set.</summary>
/// <param name="Span">The time that was observed.</param>
/// <param name="Available">The time that its servers, or a sharing node's processors, had.</param>
/// <param name="Overtime">The part of that after their shifts.</param>
/// <param name="IsOfAll">Whether the sums are those of every class.</param>
internal readonly record struct ServerTimes(double Span, double Available, double Overtime, bool IsOfAll)
{
    /// <summary>At a sharing node, the time of its processors that was used.</summary>
    public double? Shared { get; init; }
}
