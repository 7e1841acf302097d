namespace PureQueue;

/// <summary>Some time that was observed, with a level and its overtime integrated over it.</summary>
internal sealed record Exposure(double Time, double LevelArea, double Overtime);

/// <summary>The level of a node's servers or of a pool, period by period.</summary>
internal sealed class PeriodLevels(PeriodGrid grid)
{
    private PeriodAreas finite = new(grid);

    // The time for which the level was infinite.
    private PeriodAreas uncounted = new(grid);

    public PeriodAreas Overtime { get; private init; } = new(grid);

    public void Add(double from, double to, double level, int excess)
    {
        if (double.IsFinite(level))
            finite.AddSpell(from, to, level);
        else
            uncounted.AddSpell(from, to);
        if (excess > 0)
            Overtime.AddSpell(from, to, excess);
    }

    /// <summary>Each period's, given the time for which each was observed.</summary>
    public List<Exposure> Exposures(double[] observed)
    {
        var levels = finite
            .Areas(observed.Length)
            .Zip(uncounted.Areas(observed.Length), (area, time) => time > 0 ? double.PositiveInfinity : area);
        return
        [
            .. observed
                .Zip(levels, Overtime.Areas(observed.Length))
                .Select(each => new Exposure(each.First, each.Second, each.Third)),
        ];
    }

    public PeriodLevels Copy() =>
        new(grid)
        {
            finite = finite.Copy(),
            uncounted = uncounted.Copy(),
            Overtime = Overtime.Copy(),
        };

    public void Store(Archive archive)
    {
        finite.Store(archive);
        uncounted.Store(archive);
        Overtime.Store(archive);
    }
}
