namespace PureQueue;

/// <summary>An unbroken spell of service.</summary>
internal sealed class Stint
{
    public readonly Visit Visit;
    public readonly double Start;

    /// <summary>The time planned, or at a sharing node the work.</summary>
    public readonly double Work;

    /// <summary>The date at which it ends, or at a sharing node the virtual time.</summary>
    public readonly double End;

    /// <summary>Orders the stints that end together.</summary>
    public readonly long Order;

    /// <summary>The server within its shift, from 1; 0 where servers have no numbers.</summary>
    public readonly int Seat;

    [MethodImpl(AggressiveInlining)]
    public Stint(in Visit visit, double start, double work, double end, long order, int seat)
    {
        Visit.Fill(visit);
        (Start, Work, End, Order, Seat) = (start, work, end, order, seat);
    }

    /// <summary>The server's number in records.</summary>
    public long? Server => Seat == 0 ? null : Visit.Details.ServersBefore + Seat;

    /// <summary>Stands for a visit that has no service, in a note or a line.</summary>
    public static Stint None(in Visit visit) => new(visit, double.NaN, double.NaN, double.NaN, 0, 0);
}

/// <summary>A stint among those in service, which sort by their ends.</summary>
internal readonly record struct Ending(double Key, Stint? Stint) : IKeyed<Ending>
{
    public Ending(Stint stint)
        : this(stint.End, stint) { }

    /// <summary>Sorts after every stint that ends at this date.</summary>
    public static Ending After(double end) => new(end, null);

    [MethodImpl(AggressiveInlining)]
    public int CompareTo(Ending other) =>
        Key < other.Key ? -1
        : Key > other.Key ? 1
        : (Stint?.Order ?? long.MaxValue).CompareTo(other.Stint?.Order ?? long.MaxValue);
}

/// <summary>A visit in a ranked line, which sorts by place. With no visit, it serves to look a place up.</summary>
internal readonly record struct Waiter(long Place, Stint? Holder = null) : IKeyed<Waiter>
{
    public Waiter(in Visit visit)
        : this(visit.Place, Stint.None(visit)) { }

    public double Key => Place;

    public ref readonly Visit Visit => ref Holder!.Visit;

    public int CompareTo(Waiter other) => Place.CompareTo(other.Place);
}

/// <summary>A stint among those that can be pre-empted. The first goes first: worst priority, then latest date, then lowest order.</summary>
internal readonly record struct Victim(double Date, long Order, Stint Stint) : IComparable<Victim>
{
    public int CompareTo(Victim other) =>
        (other.Stint.Visit.Rank, other.Date, Order).CompareTo((Stint.Visit.Rank, Date, other.Order));
}

/// <summary>A customer interrupted by a slot or a shift. The first restarts first.</summary>
internal readonly record struct Interruption(int Rank, double Arrival, long Sequence, Visit Visit)
    : IComparable<Interruption>
{
    public int CompareTo(Interruption other) =>
        (Rank, Arrival, Sequence).CompareTo((other.Rank, other.Arrival, other.Sequence));
}

/// <summary>A finished service with its destination. Those that are blocked sort by destination, then in the order blocked.</summary>
/// <param name="Stint">The service.</param>
/// <param name="Journey">What the customer takes along.</param>
/// <param name="ServiceEnd">The date at which the service ended.</param>
/// <param name="Sequence">When the customer was blocked, among all blockings.</param>
/// <param name="Node">Where they are.</param>
/// <param name="Destination">Where they go.</param>
/// <param name="Class">Their class from here on.</param>
internal readonly record struct Departure(
    Stint Stint,
    Journey? Journey,
    double ServiceEnd,
    long Sequence,
    int Node,
    int Destination,
    short Class
) : IComparable<Departure>
{
    public int CompareTo(Departure other) =>
        Destination != other.Destination
            ? Destination.CompareTo(other.Destination)
            : Sequence.CompareTo(other.Sequence);
}

/// <summary>A scheduled event other than an end of service.</summary>
/// <param name="Date">When it is due.</param>
/// <param name="Order">Orders the timers of one kind that are due together.</param>
/// <param name="Subject">The ordinal of the arrival, slot or shift change, or the place in the line of the customer concerned.</param>
/// <param name="Kind">What happens.</param>
/// <param name="Class">The class of an arrival.</param>
internal readonly record struct Timer(double Date, long Order, long Subject, EventKind Kind, int Class = 0)
    : IKeyed<Timer>
{
    public double Key => Date;

    /// <summary>Sorts before every timer of this date and kind.</summary>
    public static Timer Before(double date, EventKind kind) => new(date, long.MinValue, 0, kind);

    [MethodImpl(AggressiveInlining)]
    public int CompareTo(Timer other) =>
        Date < other.Date ? -1
        : Date > other.Date ? 1
        : Kind != other.Kind ? Kind - other.Kind
        : Order.CompareTo(other.Order);
}
