namespace PureQueue;

/// <summary>An unbroken spell of service.</summary>
/// <param name="Visit">Who is served.</param>
/// <param name="Start">When it started.</param>
/// <param name="Work">The time planned, or at a sharing node the work.</param>
/// <param name="End">The date at which it ends, or at a sharing node the virtual time.</param>
/// <param name="Order">Orders the stints that end together.</param>
/// <param name="Seat">The server within its shift, from 1, or <see cref="Crew.NoSeat"/>.</param>
/// <param name="Shift">The shift of that server, at a node that has shifts.</param>
internal sealed record Stint(
    Visit Visit,
    double Start,
    double Work,
    double End,
    long Order,
    int Seat,
    Shift? Shift = null
)
{
    public bool HasSeat => Seat != Crew.NoSeat;

    /// <summary>The server's number in records.</summary>
    public long? Server => HasSeat ? (Shift?.ServersBefore ?? 0) + Seat : null;

    /// <summary>The date from which this stint's server works overtime.</summary>
    public double OffDutyAt => Shift?.End ?? double.PositiveInfinity;
}

/// <summary>A stint among those in service, which sort by their ends.</summary>
internal readonly record struct Ending(double Key, Stint? Stint) : IKeyed<Ending>
{
    public Ending(Stint stint)
        : this(stint.End, stint) { }

    private long Order => Stint?.Order ?? long.MaxValue;

    /// <summary>Sorts after every stint that has this end.</summary>
    public static Ending After(double end) => new(end, null);

    public int CompareTo(Ending other)
    {
        if (Key != other.Key)
            return Key < other.Key ? -1 : 1;
        return Order.CompareTo(other.Order);
    }
}
