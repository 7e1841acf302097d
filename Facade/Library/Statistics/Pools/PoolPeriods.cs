namespace PureQueue;

/// <summary>The sums of one pool, period by period.</summary>
internal sealed class PoolPeriods(PeriodGrid grid)
{
    private PeriodAreas inUse = new(grid);
    private PeriodLevels levels = new(grid);

    // Only the services and their waits are kept in these.
    private PoolSums[] services = [];

    public void AddUse(PoolUse use, double from, double to)
    {
        inUse.AddSpell(from, to, use.InUse);
        levels.Add(from, to, use.Level, use.Excess);
    }

    public void AddService(int period, double wait)
    {
        if (period >= services.Length)
            Array.Resize(ref services, Math.Max(period + 1, 2 * services.Length));
        services[period].Services++;
        services[period].Wait += wait;
    }

    /// <summary>The figures of each period, given the time for which each was observed.</summary>
    public ImmutableArray<PoolPeriodSummary> Summaries(string name, double[] observed)
    {
        var used = inUse.Areas(observed.Length);
        PoolPeriodSummary Of(Exposure exposure, int period)
        {
            var sums = services.ElementAtOrDefault(period) with
            {
                InUse = used[period],
                Level = exposure.LevelArea,
                Overtime = exposure.Overtime,
            };
            return new(period * grid.Length, (period + 1) * grid.Length, new(name, sums, exposure.Time));
        }

        return [.. levels.Exposures(observed).Select(Of)];
    }

    public PoolPeriods Copy() =>
        new(grid)
        {
            inUse = inUse.Copy(),
            levels = levels.Copy(),
            services = [.. services],
        };

    public void Store(Archive archive)
    {
        inUse.Store(archive);
        levels.Store(archive);
        services = archive.List(services, sums => sums.Store(archive));
    }
}
