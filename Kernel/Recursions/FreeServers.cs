namespace PureQueue;

/// <summary>A station's servers as time goes by: services end, and the level changes.</summary>
internal sealed class FreeServers(Station station, ServiceEnds ends, Ledger ledger)
{
    private readonly bool isNumbered = station.Plan.IsNumbered;

    // Its seats are kept apart, in a structure that changes in place.
    private Crew crew;
    private FreeSeats freeSeats;
    private double clock;
    private double nextTick;

    public void Open()
    {
        crew = new(station.LevelBefore(station.Tick));
        clock = 0;
        nextTick = station.DateOf(station.Tick);
        ends.Open(station.Stays.Count);
        station.Gone.Reserve(station.Stays.Count);

        var highestSeat = station.Stays.Count;
        foreach (ref readonly var stay in station.Present.Items)
            highestSeat = Math.Max(highestSeat, stay.Seat);
        freeSeats.Open(highestSeat);
        for (var index = 0; index < station.Present.Count; index++)
        {
            if (station.Stays[index].HasStarted)
                Take(station.Stays[index], index);
        }
    }

    /// <summary>
    /// Goes on to the first date, from one on, at which a server is free; not yet, if none is within the window.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public double FirstFreeFrom(double date)
    {
        while (true)
        {
            var next = double.MinNative(ends.First, nextTick);
            if (crew.Free > 0 & next >= date)
                return clock = double.MaxNative(clock, date);
            if (next >= ledger.Until)
                return Stay.NotYet;

            clock = next;
            if (next < nextTick)
                EndService();
            else
                ChangeLevel();
        }
    }

    [MethodImpl(AggressiveInlining)]
    public void Start(ref Stay stay, int index, double date)
    {
        var work = station.Drawn(station.Works, index);
        station.Start(ref stay, date, isNumbered ? freeSeats.Lowest : Crew.NoSeat, work);
        Take(stay, index);
    }

    /// <summary>Goes on to the end of the window.</summary>
    public void Close() => FirstFreeFrom(ledger.Until);

    [MethodImpl(AggressiveInlining)]
    private void Take(in Stay stay, int index)
    {
        crew.Take(Crew.NoSeat);
        if (isNumbered)
            freeSeats.Take(stay.Seat);
        ends.Add(index, stay.ServiceEnd);
    }

    [MethodImpl(AggressiveInlining)]
    private void EndService()
    {
        ref var stay = ref station.Stays[ends.TakeFirst()];
        ref var gone = ref station.Gone.NextReserved();
        gone = stay;
        gone.Date = clock;
        gone.Kind = HappeningKind.Released;
        stay.Kind = HappeningKind.Released;
        if (isNumbered)
            freeSeats.GiveBack(stay.Seat);

        var wasOver = crew.Free < 0;
        crew.GiveBack(Crew.NoSeat);
        if (wasOver)
            NoteLevel();
    }

    private void ChangeLevel()
    {
        ledger.Tick(clock);
        station.TickAfter++;
        crew = crew.WithLevel(station.LevelBefore(station.TickAfter));
        NoteLevel();

        nextTick = station.DateOf(station.TickAfter);
        if (nextTick <= clock)
            ledger.Doubt(clock);
        if (nextTick <= clock || ledger.IsOverfull)
            nextTick = double.PositiveInfinity;
    }

    private void NoteLevel() => station.Levels.Next() = new(clock, station.Plan.Index, crew.Level, crew.Excess);
}
