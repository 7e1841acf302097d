using System.Runtime.InteropServices;

namespace PureQueue;

/// <summary>One node during a window of time: who was there, who comes, who leaves and who stays.</summary>
internal sealed class Station(Ledger ledger)
{
    /// <summary>
    /// Those who are here between two windows, in their order of entering. A sweep leaves them as they are.
    /// </summary>
    public Buffer<Stay> Present;

    /// <summary>A copy of those, followed by all who come from outside or from another section.</summary>
    public Buffer<Stay> Stays;

    /// <summary>Those who left after service or on losing patience, by date.</summary>
    public Buffer<Stay> Gone;

    /// <summary>Those who lost patience, before they are put among those gone.</summary>
    public Buffer<Stay> Reneged;

    public Buffer<Stay> Rejected;

    /// <summary>Those who are here at the end of the last sweep, in their order of entering.</summary>
    public Buffer<Stay> Remaining;

    public Buffer<Level> Levels;

    /// <summary>The key of each newcomer, if this is the first of a section.</summary>
    public Buffer<ulong> Keys;

    /// <summary>The service time of each newcomer to the section, or NaN where it could not be drawn ahead.</summary>
    public Buffer<double> Works;

    /// <summary>The same for their patience, in a section that has any.</summary>
    public Buffer<double> Patiences;

    public NodePlan Plan { get; set; } = null!;

    /// <summary>The ordinal of the next change of level, between two windows.</summary>
    public long Tick { get; set; }

    /// <summary>The same at the end of the last sweep.</summary>
    public long TickAfter { get; set; }

    public Span<Stay> Newcomers => Stays.Items[Present.Count..];

    /// <summary>The level that holds until the change of an ordinal.</summary>
    public int LevelBefore(long tick) =>
        Plan.Timetable is StaffedServers table ? table.LevelBefore(tick) : Plan.Node.Servers.InitialPlaces;

    public double DateOf(long tick) => Plan.Timetable?.DateOf(tick) ?? double.PositiveInfinity;

    public void Open()
    {
        Stays.ClearAndTrim();
        Gone.ClearAndTrim();
        Rejected.ClearAndTrim();
        Remaining.ClearAndTrim();
        Levels.Clear();
        Reneged.ClearAndTrim();
        TickAfter = Tick;
        Stays.Add(Present.Items);
    }

    /// <summary>Takes the end of the last sweep as the start of the next.</summary>
    public void Keep()
    {
        Tick = TickAfter;
        (Present, Remaining) = (Remaining, Present);
        foreach (ref var stay in Present.Items)
            stay.IsCarried = true;
    }

    /// <summary>
    /// Draws a time for many customers at once, which is several times as quick, unless it depends on the class or the
    /// date.
    /// </summary>
    public static void DrawAhead(Sampler? common, ReadOnlySpan<ulong> keys, ref Buffer<double> drawn)
    {
        drawn.ClearAndTrim();
        var times = drawn.Next(keys.Length);
        if (common is { IsRenewal: true })
            common.Distribution.SampleEach(keys, common.Purpose.Key, times);

        // A draw that fails only counts once it is needed.
        if (common is not { IsRenewal: true } || !AreSound(times))
            times.Fill(double.NaN);
    }

    /// <summary>What was drawn ahead for one of the stays; NaN if nothing was.</summary>
    [MethodImpl(AggressiveInlining)]
    public double Drawn(in Buffer<double> times, int stay) =>
        stay < Present.Count ? double.NaN : times[stay - Present.Count];

    /// <summary>Starts a service. Its time is drawn now, unless it is given.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Start(ref Stay stay, double date, int seat, double work = double.NaN)
    {
        stay.Kind = HappeningKind.Started;
        stay.Seat = seat;
        stay.WaitEnd = date;
        stay.ServiceEnd = double.IsNaN(work) ? After(date, Plan.For(stay.Class).Service!, stay.Key) : date + work;
    }

    /// <summary>Tells the ledger of the services that ended here, and of those who lost patience.</summary>
    public void NoteEvents()
    {
        // Only the first at a node can be blocked, and their service ended in the window in which they were.
        var gone = Gone.Items;
        var wasBlocked = Present.Items is [{ Kind: HappeningKind.Blocked }, ..];
        if (wasBlocked && gone.IsEmpty)
            return;

        ledger.AddEnds(wasBlocked ? gone[1..] : gone);
        if (Remaining.Items is [{ Kind: HappeningKind.Blocked } blocked, ..])
            ledger.Add([blocked.ServiceEnd]);
        ledger.Dates.EndRun();
    }

    /// <summary>When a customer's patience runs out.</summary>
    public double DeadlineOf(in Stay stay) =>
        Plan.For(stay.Class).Patience is { } patience
            ? After(stay.Arrival, patience, stay.Key)
            : double.PositiveInfinity;

    public void Reject(ref Stay stay)
    {
        stay.Kind = HappeningKind.Rejected;
        stay.WaitEnd = stay.Arrival;
        Rejected.Next() = stay;
    }

    public void Renege(ref Stay stay, double date)
    {
        stay.Kind = HappeningKind.Reneged;
        stay.WaitEnd = date;
        stay.Date = date;
        Reneged.Next() = stay;
    }

    [MethodImpl(AggressiveInlining)]
    public int ClassAfterService(in Stay stay) =>
        Plan.For(stay.Class).ClassChange.IsDefault ? stay.Class : Keyed.ChangedClass(Plan, stay.Key, stay.Class);

    /// <summary>
    /// Whether no time is negative, NaN, or so long that a date could overflow. Such numbers order as their bits do.
    /// </summary>
    private static bool AreSound(Span<double> times) =>
        !MemoryMarshal.Cast<double, long>(times).ContainsAnyExceptInRange(0, BitConverter.DoubleToInt64Bits(1e200));

    /// <summary>
    /// The date at which a time that is drawn is over. One that is negative or endless is left to the transitions.
    /// </summary>
    [MethodImpl(NoInlining)]
    private double After(double date, Sampler sampler, ulong key)
    {
        var time = Keyed.Draw(sampler, key, date);
        if (time >= 0 && date + time < double.PositiveInfinity)
            return date + time;
        ledger.Doubt(date);
        return Stay.NotYet;
    }
}
