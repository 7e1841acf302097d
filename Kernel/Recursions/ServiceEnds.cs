namespace PureQueue;

/// <summary>
/// The ends of one station's services within a window, earliest first. The window is cut into so many moments that few
/// have two ends, and each has a sorted list. Unlike a heap, that takes no longer with more servers.
/// </summary>
internal sealed class ServiceEnds(Ledger ledger)
{
    private const int None = -1;

    // The last moment holds an end that never comes.
    private const int Never = BitSet.Size - 1;

    // Lists this long would make a window take quadratic time. A shorter window has shorter moments.
    private const int MostStepsPerStay = 64;

    private readonly int[] firstOfMoment = GC.AllocateUninitializedArray<int>(BitSet.Size);
    private BitSet occupied;
    private Buffer<Entry> byStay;
    private double from;
    private double until;
    private double momentsPerTime;
    private long stepsLeft;

    // Where the earliest end is, which spares a search that all the rest would wait for.
    private int firstMoment;
    private int firstStay;

    /// <summary>The earliest end; not yet, if there is none.</summary>
    public double First { get; private set; }

    public void Open(int stays)
    {
        from = ledger.From;
        until = ledger.Until;
        momentsPerTime = Math.Min((Never - 1) / (until - from), double.MaxValue);
        stepsLeft = (long)MostStepsPerStay * stays;
        byStay.Clear();
        byStay.Next(stays + 1)[stays] = new(Stay.NotYet, None);
        firstOfMoment[Never] = stays;
        occupied = default;
        occupied.Add(Never);
        First = Stay.NotYet;
    }

    [MethodImpl(AggressiveInlining)]
    public void Add(int stay, double end)
    {
        if (end >= until)
            return;

        var moment = double.ConvertToIntegerNative<int>((end - from) * momentsPerTime);
        if (end <= First)
        {
            First = end;
            firstMoment = moment;
            firstStay = stay;
        }
        if (occupied.Contains(moment))
        {
            Insert(stay, end, moment);
            return;
        }

        occupied.Add(moment);
        firstOfMoment[moment] = stay;
        byStay[stay] = new(end, None);
    }

    /// <summary>Takes the earliest end, and gives whose it is.</summary>
    [MethodImpl(AggressiveInlining)]
    public int TakeFirst()
    {
        var stay = firstStay;
        var next = byStay[stay].Next;
        if (next == None)
        {
            firstMoment = occupied.RemoveLowest(firstMoment);
            next = firstOfMoment[firstMoment];
        }
        else
        {
            firstOfMoment[firstMoment] = next;
        }

        firstStay = next;
        First = byStay[next].End;
        return stay;
    }

    [MethodImpl(Compiled.Hot)]
    private void Insert(int stay, double end, int moment)
    {
        ref var link = ref firstOfMoment[moment];
        for (; link != None && byStay[link].End < end && stepsLeft > 0; stepsLeft--)
            link = ref byStay[link].Next;
        byStay[stay] = new(end, link);
        link = stay;
        if (stepsLeft == 0)
            ledger.BreakOff();
    }

    private struct Entry(double end, int next)
    {
        public readonly double End = end;
        public int Next = next;
    }
}
