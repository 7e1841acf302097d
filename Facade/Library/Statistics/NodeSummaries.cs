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
        var exposures = periods > 0 ? Exposures(periods) : [];

        NodeSummary Of(int? cls)
        {
            VisitTotals In(int period) =>
                cls is { } index ? byPeriod[index][period] : Sum(byPeriod.ConvertAll(each => each[period]));

            var figures = Figures(cls, cls is { } one ? parts[one] : Sum(parts), span);
            figures.Occupancy = totals.Occupancy?.Shares(cls, span.Time) ?? [];
            figures.Periods = [.. exposures.Select((exposure, period) => Period(period, cls, In(period), exposure))];
            return figures;
        }

        var whole = Of(cls: null);
        whole.ServerUtilisation = node.Timetable is StaffedServers ? [] : totals.SeatUtilisation();
        whole.ByClass = [.. Classes.Select(cls => Of(cls))];
        return whole;
    }

    private static VisitTotals Sum(List<VisitTotals> parts) => parts is [var only] ? only : VisitTotals.Sum(parts);

    private List<Exposure> Exposures(int count)
    {
        var observed = new PeriodAreas(gauges.Periods!);
        observed.AddSpell(gauges.WarmUp, end);
        var periods = totals.Periods!;
        var levels = periods
            .Levels.Areas(count)
            .Zip(periods.Uncounted.Areas(count), (area, uncounted) => uncounted > 0 ? double.PositiveInfinity : area);
        return
        [
            .. observed
                .Areas(count)
                .Zip(levels, periods.Overtime.Areas(count))
                .Select(each => new Exposure(each.First, each.Second, each.Third)),
        ];
    }

    private PeriodSummary Period(int index, int? cls, VisitTotals part, Exposure exposure)
    {
        var length = gauges.Periods!.Length;
        var hasServers = node.Sharing is null && double.IsFinite(exposure.LevelArea);
        return new(index * length, (index + 1) * length, Figures(cls, part, exposure))
        {
            Servers = hasServers ? NodeSummary.Ratio(exposure.LevelArea, exposure.Time) : null,
        };
    }

    private NodeSummary Figures(int? cls, VisitTotals part, Exposure exposure)
    {
        // A sharing node's use is known for the node as a whole only.
        var sharingTime = cls is null || plan.Classes.Length == 1 ? exposure.Time : 0;
        return new(cls is { } index ? plan.Classes[index].Name : node.Name, part, exposure.Time, gauges)
        {
            Overtime = cls is null ? exposure.Overtime : 0,
            TimeInUse = node.Sharing is null ? part.HeldArea : exposure.LevelArea,
            TimeAvailable = node.Sharing is null ? exposure.LevelArea + exposure.Overtime : sharingTime,
        };
    }

    /// <summary>The time observed, with the node's level and its overtime integrated over it.</summary>
    private sealed record Exposure(double Time, double LevelArea, double Overtime);
}
