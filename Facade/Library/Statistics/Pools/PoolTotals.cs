namespace PureQueue;

/// <summary>The sums of one pool since the warm-up.</summary>
internal sealed class PoolTotals
{
    private const int MostInOccupancy = 1_000_000;

    // Only its date is stored, since the rest follows from the state.
    private PoolUse use;
    private PoolSums sums;
    private PoolPeriods? periods;
    private TimeAtCounts? occupancy;

    public PoolTotals(PoolUse start, Gauges gauges)
    {
        use = start with { InUse = 0 };
        periods = gauges.Periods is { } grid ? new(grid) : null;
        occupancy = gauges.KeepsOccupancy ? new() : null;
        SetUse(start, gauges.WarmUp);
    }

    public void SetUse(PoolUse next, double warmUp)
    {
        var from = Math.Max(use.Date, warmUp);
        if (next.Date > from)
        {
            sums.InUse += use.InUse * (next.Date - from);
            sums.Level += use.Level * (next.Date - from);
            sums.Overtime += use.Excess * (next.Date - from);
            periods?.AddUse(use, from, next.Date);
        }

        if (occupancy is not null && next.InUse > MostInOccupancy)
            throw new SimulationException(
                "--occupancy has a limit of a million units of one pool in use; count them in larger units"
            );
        occupancy?.Add(next.InUse - use.InUse, next.Date, warmUp);
        use = next;
    }

    /// <summary>Counts a service that took some of its units, at the release.</summary>
    public void AddService(in Note note, Gauges gauges, double? closing)
    {
        if (!gauges.Counts(note.Arrival, note.Date))
            return;
        var wait = note.WaitEnd - note.WaitingSince + note.Interruptions.Waited;
        sums.Services++;
        sums.Wait += wait;
        if (gauges.PeriodOfVisit(note.Arrival, closing) is { } period)
            periods!.AddService(period, wait);
    }

    /// <summary>The figures, once the span has been closed.</summary>
    public PoolSummary Summary(string name, Statistics final, int periodCount)
    {
        var span = final.Closing!.Value - final.Gauges.WarmUp;
        return new(name, sums, span)
        {
            Periods = periods?.Summaries(name, final.Observed(periodCount)) ?? [],
            Occupancy = occupancy?.Shares(span) ?? [],
        };
    }

    public PoolTotals Copy()
    {
        var copy = (PoolTotals)MemberwiseClone();
        copy.periods = periods?.Copy();
        copy.occupancy = occupancy?.Copy();
        return copy;
    }

    public void Store(Archive archive)
    {
        use = use with { Date = archive.Number(use.Date) };
        sums = sums.Store(archive);
        periods?.Store(archive);
        occupancy?.Store(archive);
    }
}

/// <summary>A pool's counts integrated over some time, and the services that took it then.</summary>
internal record struct PoolSums(double InUse, double Level, double Overtime, long Services, double Wait)
{
    public readonly PoolSums Store(Archive archive) =>
        new(
            archive.Number(InUse),
            archive.Number(Level),
            archive.Number(Overtime),
            archive.Count(Services),
            archive.Number(Wait)
        );
}
