namespace PureQueue;

public abstract partial record Servers
{
    /// <summary>
    /// Services that start at slots only. The slots repeat, with the last one's date as the length of the cycle.
    /// </summary>
    /// <param name="slots">The dates of the first cycle's slots, before the offset.</param>
    /// <param name="sizes">How many services each slot starts.</param>
    /// <param name="offset">A delay added to every slot.</param>
    /// <param name="capacitated">Whether those still in service or blocked count against a slot's size.</param>
    /// <param name="preemption">
    /// For capacitated slots: what happens to services beyond a slot's size; null lets them finish.
    /// </param>
    public static Servers Slotted(
        IEnumerable<double> slots,
        IEnumerable<int> sizes,
        double offset = 0,
        bool capacitated = false,
        Preemption? preemption = null
    )
    {
        var dates = slots.ToSeq();
        var numbers = sizes.ToSeq();
        return Require.Valid(
            new SlottedServers(dates, numbers, offset, capacitated, preemption),
            Require.Rising(dates, nameof(slots)),
            Require.Length(numbers.Count, dates.Count, nameof(sizes))
                ?? Require.Each(numbers.Select(size => (double)size), Require.NonNegative, nameof(sizes)),
            Require.NonNegative(offset),
            Require.Defined(preemption)
                ?? Require.That(
                    preemption != Preemption.Reroute,
                    nameof(preemption),
                    "cannot be reroute at slots; use resume, restart or resample"
                )
        );
    }
}

/// <summary>Servers that start services at slots only.</summary>
public sealed record SlottedServers : Servers, ITimetable
{
    private readonly Seq<double> slots;
    private readonly Seq<int> sizes;
    private readonly int largest;

    internal SlottedServers(Seq<double> slots, Seq<int> sizes, double offset, bool capacitated, Preemption? preemption)
    {
        this.slots = slots;
        this.sizes = sizes;
        Offset = offset;
        Capacitated = capacitated;
        Preemption = preemption;
        largest = sizes.DefaultIfEmpty().Max();
    }

    /// <summary>The dates of the first cycle's slots, before the offset.</summary>
    public ImmutableArray<double> Slots => slots.Items;

    /// <summary>How many services each slot starts.</summary>
    public ImmutableArray<int> Sizes => sizes.Items;

    /// <summary>The delay added to every slot.</summary>
    public double Offset { get; }

    /// <summary>Whether those still in service or blocked count against a slot's size.</summary>
    public bool Capacitated { get; }

    /// <summary>What happens to services beyond a capacitated slot's size; null lets them finish.</summary>
    public Preemption? Preemption { get; }

    EventKind ITimetable.Kind => EventKind.Slot;

    internal override int InitialPlaces => 0;

    internal override bool IsNumbered => false;

    double ITimetable.DateOf(long tick) => Offset + slots[(int)(tick % slots.Count)] + tick / slots.Count * slots[^1];

    internal int SizeOf(long tick) => sizes[(int)(tick % sizes.Count)];

    internal override bool CanStartMore(int blocked, long nextTick) => largest > (Capacitated ? blocked : 0);

    internal override double Load(double customers, double work) =>
        customers * slots[^1] / sizes.Sum(size => (double)size);

    internal override ServerRule Rule() => new SlotRule(this);

    internal override object Describe() =>
        new Spec(
            "slotted",
            ("slots", slots),
            ("sizes", sizes),
            ("offset", Offset == 0 ? null : Offset),
            ("capacitated", Capacitated ? true : null),
            ("preemption", Preemption)
        );
}
