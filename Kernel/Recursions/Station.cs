namespace PureQueue;

/// <summary>One node during a window of time: who was there, who comes, and who leaves.</summary>
internal sealed class Station(NodePlan plan, Ledger ledger)
{
    public readonly NodePlan Plan = plan;

    /// <summary>
    /// Those who are here between two windows, in their order of entering. A sweep leaves them as they are.
    /// </summary>
    public Buffer<Stay> Present;

    /// <summary>A copy of those, followed by all who come.</summary>
    public Buffer<Stay> Stays;

    /// <summary>Those of the stays who left, or were turned away.</summary>
    public Buffer<Moment> Gone;

    public Buffer<Level> Levels;

    /// <summary>The ordinal of the next change of level, between two windows.</summary>
    public long Tick { get; set; }

    /// <summary>The same at the end of the last sweep.</summary>
    public long TickAfter { get; set; }

    /// <summary>Those who came in this window.</summary>
    public Span<Stay> Newcomers => Stays.Items[Present.Count..];

    /// <summary>The level that holds until the change of an ordinal.</summary>
    public int LevelBefore(long tick) =>
        Plan.Timetable is StaffedServers table ? table.LevelBefore(tick) : Plan.Node.Servers.InitialPlaces;

    public double DateOf(long tick) => Plan.Timetable?.DateOf(tick) ?? double.PositiveInfinity;

    public void Open()
    {
        Stays.ClearAndTrim();
        Gone.ClearAndTrim();
        Levels.Clear();
        TickAfter = Tick;
        Present.Items.CopyTo(Stays.Next(Present.Count));
    }

    /// <summary>Takes the end of the last sweep as the start of the next.</summary>
    public void Keep()
    {
        Tick = TickAfter;
        Present.ClearAndTrim();
        foreach (ref readonly var stay in Stays.Items)
        {
            if (!stay.IsRecord)
                Present.Next() = stay;
        }
    }

    [MethodImpl(AggressiveInlining)]
    public void Start(ref Stay stay, double date, int seat)
    {
        var work = Keyed.Draw(Plan.For(stay.Class).Service!, stay.Key, date);
        stay.Kind = HappeningKind.Started;
        stay.Seat = seat;
        stay.WaitEnd = date;
        stay.ServiceEnd = Sound(date, work);
    }

    /// <summary>When a customer's patience runs out.</summary>
    [MethodImpl(AggressiveInlining)]
    public double DeadlineOf(in Stay stay) =>
        Plan.For(stay.Class).Patience is { } patience
            ? Sound(stay.Arrival, Keyed.Draw(patience, stay.Key, stay.Arrival))
            : double.PositiveInfinity;

    [MethodImpl(AggressiveInlining)]
    public void Release(int index, double date)
    {
        ref var stay = ref Stays[index];
        stay.Kind = HappeningKind.Released;
        stay.Date = date;
        Gone.Next() = new(date, Plan.Index, index);
    }

    /// <summary>Ends a stay that has had no service.</summary>
    public void Lose(int index, HappeningKind kind, double date)
    {
        ref var stay = ref Stays[index];
        stay.Kind = kind;
        stay.WaitEnd = date;
        stay.Date = date;
        Gone.Next() = new(date, Plan.Index, index);
    }

    [MethodImpl(AggressiveInlining)]
    public int ClassAfterService(in Stay stay) =>
        Plan.For(stay.Class).ClassChange.IsDefault ? stay.Class : Keyed.ChangedClass(Plan, stay);

    /// <summary>
    /// The date at which a time that was drawn is over. One that is negative or endless is left to the transitions.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private double Sound(double from, double time)
    {
        var date = from + time;
        if (time >= 0 && date < double.PositiveInfinity)
            return date;
        ledger.Doubt(from);
        return Stay.NotYet;
    }
}
