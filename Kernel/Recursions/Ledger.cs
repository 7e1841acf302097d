namespace PureQueue;

/// <summary>What a sweep of one window comes to, over all nodes.</summary>
internal sealed class Ledger
{
    public readonly EventDates Dates = new();
    public Census Census;

    private Buffer<double> ticks;

    private Census before;
    private long mostSize;
    private bool isBrokenOff;

    public double From { get; private set; }

    /// <summary>The date before which events are worked out.</summary>
    public double Until { get; private set; }

    /// <summary>
    /// The first date at which something happens that the transitions must decide: a tie, or a draw that fails. Only
    /// what comes before it is right.
    /// </summary>
    public double FirstDoubt { get; private set; }

    public double LastEvent => Dates.Last;

    public int Events => Dates.Count + TiedTicks;

    /// <summary>The changes of level that had to be picked from several due. Their order cannot matter.</summary>
    public int TiedTicks { get; private set; }

    public long Arrived => Census.Arrived - before.Arrived;

    /// <summary>What the memory of a sweep follows.</summary>
    public long Size => Math.Max(Dates.Count + ticks.Count, Arrived);

    /// <summary>Whether the window holds too much. The sweep then breaks off, and is of no use.</summary>
    public bool IsOverfull => Size > mostSize || isBrokenOff;

    public void Open(double from, double until, Census census, long mostSize)
    {
        this.mostSize = mostSize;
        From = from;
        Until = until;
        Census = census;
        before = census;
        FirstDoubt = double.PositiveInfinity;
        TiedTicks = 0;
        isBrokenOff = false;
        Dates.Clear();
        ticks.Clear();
    }

    public void BreakOff() => isBrokenOff = true;

    /// <summary>Breaks off if so many visits would not fit.</summary>
    public void Expect(long visits) => isBrokenOff |= visits > mostSize;

    /// <summary>
    /// Notes the events that ended these stays: the ends of their services, or else of their patience.
    /// </summary>
    [MethodImpl(Compiled.Hot)]
    public void AddEnds(ReadOnlySpan<Stay> gone)
    {
        var dates = Dates.Next(gone.Length);
        for (var i = 0; i < gone.Length; i++)
            dates[i] = double.MinNative(gone[i].ServiceEnd, gone[i].Date);
    }

    public void Add(ReadOnlySpan<double> eventDates) => eventDates.CopyTo(Dates.Next(eventDates.Length));

    public void Tick(double date) => ticks.Next() = date;

    public void Doubt(double date) => FirstDoubt = Math.Min(FirstDoubt, date);

    /// <summary>Ends a sweep, and looks for events that share a date, at one node or at two.</summary>
    public void Close()
    {
        Census.Accepted += Arrived - (Census.Rejected - before.Rejected);
        var dates = ticks.Items;
        dates.Sort();
        for (var i = 0; i < dates.Length; i++)
        {
            if (i > 0 && dates[i] == dates[i - 1])
                TiedTicks++;
            else
                Dates.Next(1)[0] = dates[i];
        }
        ticks.Clear();
        Dates.EndRun();
        Doubt(Dates.FirstRepeat());
    }
}
