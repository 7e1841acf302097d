namespace PureQueue;

/// <summary>The sums of one class at one node, period by period.</summary>
internal sealed class ClassPeriods(PeriodGrid grid)
{
    private VisitTotals?[] visits = [];
    private PeriodAreas?[] activities = new PeriodAreas?[ByActivity<double>.Count];

    public PeriodAreas Waiting { get; private init; } = new(grid);

    public PeriodAreas Held { get; private init; } = new(grid);

    /// <summary>The periods up to the last that has a visit or a release.</summary>
    public int Used => Array.FindLastIndex(visits, totals => totals is not null) + 1;

    public PeriodAreas On(Activity activity) => activities[(int)activity] ??= new(grid);

    public VisitTotals In(int period)
    {
        if (period >= visits.Length)
            Array.Resize(ref visits, Math.Max(period + 1, 2 * visits.Length));
        return visits[period] ??= new();
    }

    /// <summary>The sums of each period, with their time averages.</summary>
    public VisitTotals[] Totals(int count)
    {
        var waiting = Waiting.Areas(count);
        var held = Held.Areas(count);
        var others = Array.ConvertAll(activities, areas => areas?.Areas(count));
        var all = new VisitTotals[count];
        for (var period = 0; period < count; period++)
        {
            all[period] = visits.ElementAtOrDefault(period)?.Copy() ?? new();
            all[period].WaitingArea = waiting[period];
            all[period].HeldArea = held[period];
            for (var activity = 0; activity < others.Length; activity++)
                all[period].Activities[activity] = others[activity]?[period] ?? 0;
        }

        return all;
    }

    public ClassPeriods Copy() =>
        new(grid)
        {
            visits = [.. visits.Select(totals => totals?.Copy())],
            Waiting = Waiting.Copy(),
            Held = Held.Copy(),
            activities = Array.ConvertAll(activities, areas => areas?.Copy()),
        };

    public ClassPeriods Store(Archive archive)
    {
        visits = archive.List(visits, totals =>
            archive.Flag(totals is not null) ? (totals ?? new()).Store(archive) : null
        );
        Archive.Expect(Used <= (grid.InCycle ?? PeriodGrid.MostPeriods + 1));
        Waiting.Store(archive);
        Held.Store(archive);
        foreach (
            var activity in Enum.GetValues<Activity>().Where(each => archive.Flag(activities[(int)each] is not null))
        )
            On(activity).Store(archive);
        return this;
    }
}
