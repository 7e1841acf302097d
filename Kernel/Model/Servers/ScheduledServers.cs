namespace PureQueue;

public abstract partial record Servers
{
    /// <summary>Shifts that repeat. Each change replaces all servers by new ones.</summary>
    /// <param name="shiftEnds">The date at which each shift of the first cycle ends, before the offset.</param>
    /// <param name="counts">The servers in each shift, which may be 0 or <see cref="Unlimited"/>.</param>
    /// <param name="offset">The date at which the first shift starts. Until then there are no servers.</param>
    /// <param name="preemption">What happens to services under way at a change; null finishes them as overtime.</param>
    public static Servers Schedule(
        IEnumerable<double> shiftEnds,
        IEnumerable<int> counts,
        double offset = 0,
        Preemption? preemption = null
    )
    {
        var ends = shiftEnds.ToSeq();
        var numbers = counts.ToSeq();
        return Require.Valid(
            new ScheduledServers(ends, numbers, offset, preemption),
            Require.Rising(ends, nameof(shiftEnds)),
            Require.Length(numbers.Count, ends.Count, nameof(counts))
                ?? Require.Each(numbers.Select(count => (double)count), Require.NonNegative, nameof(counts)),
            Require.NonNegative(offset),
            Require.Defined(preemption)
        );
    }
}

/// <summary>Servers that work in shifts.</summary>
public sealed record ScheduledServers : Servers, ITimetable
{
    private readonly Seq<double> ends;
    private readonly Seq<int> counts;
    private readonly bool everStaffed;

    internal ScheduledServers(Seq<double> ends, Seq<int> counts, double offset, Preemption? preemption)
    {
        this.ends = ends;
        this.counts = counts;
        Offset = offset;
        Preemption = preemption;
        everStaffed = counts.Any(count => count > 0);
    }

    /// <summary>The date at which each shift of the first cycle ends, before the offset.</summary>
    public ImmutableArray<double> ShiftEnds => ends.Items;

    /// <summary>The servers in each shift.</summary>
    public ImmutableArray<int> Counts => counts.Items;

    /// <summary>The date at which the first shift starts.</summary>
    public double Offset { get; }

    /// <summary>What happens to services under way at a change; null finishes them as overtime.</summary>
    public Preemption? Preemption { get; }

    EventKind ITimetable.Kind => EventKind.ShiftChange;

    internal override int InitialPlaces => 0;

    internal override bool IsNumbered => true;

    double ITimetable.DateOf(long tick)
    {
        if (tick == 0)
            return Offset;
        var (cycles, shift) = Math.DivRem(tick - 1, ends.Count);
        return Offset + ends[(int)shift] + cycles * ends[^1];
    }

    /// <summary>The servers that the change of this ordinal brings.</summary>
    internal int CountFrom(long tick) => counts[(int)(tick % counts.Count)];

    // A blocked customer's server stays on beside the new ones, so every staffed shift can start someone.
    internal override bool CanStartMore(int blocked, long nextTick) => everStaffed;

    internal override double Load(double customers, double work)
    {
        return Counts.Contains(Unlimited) ? 0 : work / new Periods(ends).Mean(counts);
    }

    internal override ServerRule Rule() => new ShiftRule(this);

    internal override object Describe() =>
        new Spec(
            "schedule",
            ("shiftEnds", ends),
            ("counts", counts.Select(Describe)),
            ("offset", Offset == 0 ? null : Offset),
            ("preemption", Preemption)
        );
}
