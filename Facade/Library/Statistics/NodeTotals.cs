using System.Runtime.CompilerServices;

namespace PureQueue;

/// <summary>The sums of one node since the warm-up.</summary>
/// <param name="start">Its level when the sums start.</param>
/// <param name="isSharing">Whether it is a sharing node, whose level is no count of servers.</param>
/// <param name="gauges">What is measured.</param>
internal sealed class NodeTotals(Level start, bool isSharing, Gauges gauges)
{
    private const int MostIdleSeatsListed = 1000;

    private double level = start.Value;
    private double since = start.Date;

    // This is not stored, since it follows from the state.
    private int excess = start.Excess;

    private VisitTotals?[] byClass = [];

    // Seat 1 is at index 0.
    private SeatTime[] seats = [];

    // The time spent with each number of servers on duty, from which each seat's time on duty follows.
    private Dictionary<double, double> timeAtLevel = [];

    /// <summary>The servers on duty, or the share of processors in use, integrated over time.</summary>
    public double LevelArea { get; private set; }

    public double Overtime => seats.Sum(seat => seat.Overtime);

    public NodePeriods? Periods { get; private set; } = gauges.Periods is { } grid ? new(grid) : null;

    public NodeOccupancy? Occupancy { get; private set; } = gauges.KeepsOccupancy ? new() : null;

    /// <summary>Each seat that has been used, from index 0.</summary>
    public Span<SeatTime> Seats => seats;

    public VisitTotals? Find(int cls) => cls < byClass.Length ? byClass[cls] : null;

    public VisitTotals Of(int cls)
    {
        if (cls >= byClass.Length)
            Array.Resize(ref byClass, cls + 1);
        return byClass[cls] ??= new();
    }

    /// <summary>
    /// Adds a note's spell of waiting and its stint, which end now, as far as they lie after the warm-up.
    /// </summary>
    public void AddSpells<TNote>(VisitTotals totals, TNote note, double warmUp)
        where TNote : struct, INote
    {
        var now = note.Date;
        var start = double.MaxNative(note.WaitEnd, warmUp);
        var waitingSince = double.MaxNative(note.WaitingSince, warmUp);
        Periods?.AddSpells(note, waitingSince, start);
        totals.WaitingArea += start - waitingSince;
        totals.HeldArea += now - start;
        if (note.Seat != Crew.NoSeat)
            Hold(note.Seat, start, now, note.OffDutyAt);
    }

    /// <summary>Adds a spell that ends after the warm-up, as far as it lies after it.</summary>
    public void Add(ServerSpell spell, double warmUp)
    {
        spell = spell with { From = Math.Max(spell.From, warmUp) };
        Of(spell.Class).Activities[(int)spell.Activity] += spell.To - spell.From;
        Periods?.Add(spell);
        if (spell.Seat == Crew.NoSeat)
            return;
        if (spell.Sign > 0)
            Hold(spell.Seat, spell.From, spell.To, spell.OffDutyAt);
        else if (spell.Sign < 0)
            Seat(spell.Seat).Held -= spell.To - spell.From;
    }

    public void SetLevel(Level next, double warmUp)
    {
        var span = next.Date - Math.Max(since, warmUp);
        if (span > 0)
        {
            LevelArea += level * span;
            Periods?.Levels.Add(Math.Max(since, warmUp), next.Date, level, excess);
            if (!isSharing)
                timeAtLevel[level] = timeAtLevel.GetValueOrDefault(level) + span;

            // An excess belongs to no one server, and is put down to the first seat beyond the level.
            if (excess > 0)
                Seat((int)level + 1).Overtime += excess * span;
        }

        level = next.Value;
        excess = next.Excess;
        since = next.Date;
    }

    /// <summary>The utilisation of each seat. Of very many, those beyond the last one used are left out.</summary>
    public ImmutableArray<double> SeatUtilisation()
    {
        if (isSharing || double.IsInfinity(LevelArea))
            return [];
        var used = Array.FindLastIndex(seats, seat => seat.Held > 0) + 1;
        var staffed = (int)Math.Min(timeAtLevel.Keys.Append(0).Max(), MostIdleSeatsListed);
        return [.. Enumerable.Range(1, Math.Max(used, staffed)).Select(UtilisationOf)];
    }

    public NodeTotals Copy()
    {
        var copy = (NodeTotals)MemberwiseClone();
        copy.byClass = [.. byClass.Select(totals => totals?.Copy())];
        copy.seats = [.. seats];
        copy.timeAtLevel = new(timeAtLevel);
        copy.Periods = Periods?.Copy();
        copy.Occupancy = Occupancy?.Copy();
        return copy;
    }

    public void Store(Archive archive, int classes)
    {
        level = archive.Number(level);
        since = archive.Number(since);
        LevelArea = archive.Number(LevelArea);
        byClass = archive.List(byClass, totals =>
            archive.Flag(totals is not null) ? (totals ?? new()).Store(archive) : null
        );
        Archive.Expect(byClass.Length <= classes);
        seats = archive.List(seats, seat => new(archive.Number(seat.Held), archive.Number(seat.Overtime)));
        archive.Map(timeAtLevel, archive.Number, archive.Number);
        Periods?.Store(archive);
        Occupancy?.Store(archive, classes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Hold(int number, double from, double to, double offDutyAt)
    {
        ref var seat = ref Seat(number);
        seat.Held += to - from;
        if (offDutyAt < to)
            seat.Overtime += to - Math.Max(offDutyAt, from);
    }

    private ref SeatTime Seat(int seat)
    {
        if (seat > seats.Length)
            Array.Resize(ref seats, Math.Max(seat, seats.Length * 2));
        return ref seats[seat - 1];
    }

    private double UtilisationOf(int seat)
    {
        if (seat > seats.Length || seats[seat - 1] is not { Held: > 0 } time)
            return 0;
        var onDuty = timeAtLevel.Where(pair => pair.Key >= seat).Sum(pair => pair.Value);
        return Math.Min(1, time.Held / (onDuty + time.Overtime));
    }

    /// <summary>The time for which a seat held a customer, and the part of that after the end of its shift.</summary>
    public record struct SeatTime(double Held, double Overtime);
}
