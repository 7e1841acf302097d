using System.Numerics;

namespace PureQueue;

/// <summary>What a sweep of one window comes to, over all nodes.</summary>
internal sealed class Ledger
{
    // A table this sparse seldom has two dates in one place.
    private const int PlacesPerEvent = 6;

    public Census Census;

    /// <summary>Those who left the network, in any way.</summary>
    public Buffer<Moment> Exits;

    private Buffer<double> events;
    private Buffer<double> ticks;
    private Buffer<int> table;
    private long arrivedBefore;
    private long mostSize;

    /// <summary>The date before which events are worked out.</summary>
    public double Until { get; private set; }

    /// <summary>
    /// The first date at which something happens that the transitions must decide: a tie, or a draw that fails. Only
    /// what comes before it is right.
    /// </summary>
    public double FirstDoubt { get; private set; }

    public double LastEvent { get; private set; }

    public int Events => events.Count + TiedTicks;

    /// <summary>The changes of level that had to be picked from several due. Their order cannot matter.</summary>
    public int TiedTicks { get; private set; }

    public long Arrived => Census.Arrived - arrivedBefore;

    /// <summary>What the memory of a sweep follows.</summary>
    public long Size => Math.Max(events.Count + ticks.Count, Arrived);

    /// <summary>Whether the window holds too much. The sweep then breaks off, and is of no use.</summary>
    public bool IsOverfull => Size > mostSize;

    public void Open(double until, Census census, long mostSize)
    {
        this.mostSize = mostSize;
        Until = until;
        Census = census;
        arrivedBefore = census.Arrived;
        FirstDoubt = double.PositiveInfinity;
        TiedTicks = 0;
        Exits.Clear();
        events.Clear();
        ticks.Clear();
    }

    public void Event(double date) => events.Next() = date;

    public void Tick(double date) => ticks.Next() = date;

    public void Doubt(double date) => FirstDoubt = Math.Min(FirstDoubt, date);

    /// <summary>Looks for events that share a date, at one node or at two.</summary>
    public void FindTies()
    {
        var dates = ticks.Items;
        dates.Sort();
        for (var i = 0; i < dates.Length; i++)
        {
            if (i > 0 && dates[i] == dates[i - 1])
                TiedTicks++;
            else
                Event(dates[i]);
        }
        ticks.Clear();
        DoubtRepeats(events.Items);
    }

    /// <summary>
    /// An open hash table of positions, counted from 1. A <see cref="HashSet{T}"/> costs as much as all the rest.
    /// </summary>
    private void DoubtRepeats(ReadOnlySpan<double> dates)
    {
        var bits = 1 + BitOperations.Log2((uint)(PlacesPerEvent * dates.Length));
        table.Clear();
        var places = table.Next(1 << bits);
        places.Clear();

        var last = 0.0;
        for (var i = 0; i < dates.Length; i++)
        {
            var date = dates[i];
            var place = (int)(BitConverter.DoubleToUInt64Bits(date) * Hash.Draw >> (64 - bits));
            while (places[place] != 0 && dates[places[place] - 1] != date)
                place = (place + 1) & (places.Length - 1);
            if (places[place] != 0)
                Doubt(date);
            places[place] = i + 1;
            last = double.MaxNative(last, date);
        }
        LastEvent = last;
    }
}
