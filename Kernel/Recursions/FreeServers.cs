namespace PureQueue;

/// <summary>A station's servers as time goes by: services end, and the level changes.</summary>
internal sealed class FreeServers(Station station, Ledger ledger)
{
    private readonly EarliestFirst ends = new();
    private readonly bool isNumbered = station.Plan.IsNumbered;
    private Crew crew;
    private double clock;
    private double nextTick;

    public void Open()
    {
        crew = new(station.LevelBefore(station.Tick));
        clock = 0;
        nextTick = station.DateOf(station.Tick);
        ends.Clear();
        for (var index = 0; index < station.Present.Count; index++)
        {
            ref readonly var stay = ref station.Stays[index];
            if (!stay.HasStarted)
                continue;
            crew.Take(stay.Seat);
            ends.Add(stay.ServiceEnd, index);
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
            var next = double.MinNative(ends.FirstDate, nextTick);
            if (crew.Free > 0 && next >= date)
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
        var seat = isNumbered ? crew.LowestFreeSeat : Crew.NoSeat;
        crew.Take(seat);
        station.Start(ref stay, date, seat);
        ends.Add(stay.ServiceEnd, index);
    }

    /// <summary>Goes on to the end of the window.</summary>
    public void Close() => FirstFreeFrom(ledger.Until);

    [MethodImpl(AggressiveInlining)]
    private void EndService()
    {
        var index = ends.TakeFirst();
        var wasOver = crew.Free < 0;
        ledger.Event(clock);
        station.Release(index, clock);
        crew.GiveBack(station.Stays[index].Seat);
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
