namespace PureQueue;

/// <summary>The sums of one node, period by period.</summary>
internal sealed class NodePeriods(PeriodGrid grid)
{
    private ClassPeriods?[] byClass = [];

    public PeriodLevels Levels { get; private init; } = new(grid);

    public int Used => byClass.Select(periods => periods?.Used ?? 0).DefaultIfEmpty().Max();

    public ClassPeriods Of(int cls)
    {
        if (cls >= byClass.Length)
            Array.Resize(ref byClass, cls + 1);
        return byClass[cls] ??= new(grid);
    }

    public void AddVisit<TNote>(TNote note, Gauges gauges, double? closing)
        where TNote : struct, INote
    {
        if (gauges.PeriodOfVisit(note.Arrival, closing) is { } period)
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
            Levels.Overtime.AddSpell(Math.Max(note.OffDutyAt, start), note.Date);
    }

    public void Add(ServerSpell spell)
    {
        Of(spell.Class).On(spell.Activity).AddSpell(spell.From, spell.To);
        if (spell.Seat != Crew.NoSeat && spell.Sign > 0)
            Levels.Overtime.AddSpell(Math.Max(spell.OffDutyAt, spell.From), spell.To);
    }

    public NodePeriods Copy() =>
        new(grid) { byClass = [.. byClass.Select(periods => periods?.Copy())], Levels = Levels.Copy() };

    public void Store(Archive archive)
    {
        byClass = archive.List(byClass, periods =>
            archive.Flag(periods is not null) ? (periods ?? new(grid)).Store(archive) : null
        );
        Levels.Store(archive);
    }
}
