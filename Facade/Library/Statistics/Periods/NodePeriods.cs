namespace PureQueue;

/// <summary>The sums of one node, period by period.</summary>
internal sealed class NodePeriods(PeriodGrid grid)
{
    private ClassPeriods?[] byClass = [];

    /// <summary>The node's <see cref="Level"/>, where that is finite.</summary>
    public PeriodAreas Levels { get; private init; } = new(grid);

    /// <summary>The time for which it was not.</summary>
    public PeriodAreas Uncounted { get; private init; } = new(grid);

    public PeriodAreas Overtime { get; private init; } = new(grid);

    public int Used => byClass.Select(periods => periods?.Used ?? 0).DefaultIfEmpty().Max();

    public ClassPeriods Of(int cls)
    {
        if (cls >= byClass.Length)
            Array.Resize(ref byClass, cls + 1);
        return byClass[cls] ??= new(grid);
    }

    /// <summary>
    /// A visit belongs to the period in which it entered, or to the last if that was after the closing.
    /// </summary>
    public void AddVisit<TNote>(TNote note, Gauges gauges, double? closing)
        where TNote : struct, INote
    {
        var entered = note.Arrival;

        // A period that is never seen again would get only the long visits from before the warm-up.
        if (grid.InCycle is null && entered < gauges.WarmUp)
            return;
        var period =
            grid.InCycle is null && entered >= closing ? grid.CountUntil(closing.Value) - 1 : grid.IndexOf(entered);
        Of(note.Class).In(period).Add(note, gauges);
    }

    public void AddRelease<TNote>(TNote note)
        where TNote : struct, INote => Of(note.Class).In(grid.IndexOf(note.Date)).Releases++;

    public void AddSpells<TNote>(TNote note, double waitingSince, double start)
        where TNote : struct, INote
    {
        var periods = Of(note.Class);
        periods.Waiting.AddSpell(waitingSince, start);
        periods.Held.AddSpell(start, note.Date);
        if (note.Seat != Crew.NoSeat)
            Overtime.AddSpell(Math.Max(note.OffDutyAt, start), note.Date);
    }

    public void AddLevel(double from, double to, double level, int excess)
    {
        if (double.IsFinite(level))
            Levels.AddSpell(from, to, level);
        else
            Uncounted.AddSpell(from, to);
        if (excess > 0)
            Overtime.AddSpell(from, to, excess);
    }

    public NodePeriods Copy() =>
        new(grid)
        {
            byClass = [.. byClass.Select(periods => periods?.Copy())],
            Levels = Levels.Copy(),
            Uncounted = Uncounted.Copy(),
            Overtime = Overtime.Copy(),
        };

    public void Store(Archive archive)
    {
        byClass = archive.List(byClass, periods =>
            archive.Flag(periods is not null) ? (periods ?? new(grid)).Store(archive) : null
        );
        Levels.Store(archive);
        Uncounted.Store(archive);
        Overtime.Store(archive);
    }
}
