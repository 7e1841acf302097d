namespace PureQueue;

/// <summary>A scheduled event other than an end of service.</summary>
/// <param name="Date">When it is due.</param>
/// <param name="Order">Orders the timers of one kind that are due together.</param>
/// <param name="Subject">The ordinal of the arrival, slot or shift change, or the customer's place in the line.</param>
/// <param name="Kind">What happens.</param>
/// <param name="Class">The class of an arrival.</param>
internal readonly record struct Timer(double Date, long Order, long Subject, EventKind Kind, int Class = 0)
    : IKeyed<Timer>
{
    public double Key => Date;

    /// <summary>
    /// Whether it is the node's own: an arrival or a timetable's tick. Any other stands for an <see cref="Alarm"/>.
    /// </summary>
    public bool IsRecurring => Kind is EventKind.Arrival or EventKind.ShiftChange or EventKind.Slot;

    /// <summary>Sorts before every timer of this date and kind.</summary>
    public static Timer Before(double date, EventKind kind) => new(date, long.MinValue, 0, kind);

    /// <summary>Sorts after every timer of this date and kind.</summary>
    public static Timer After(double date, EventKind kind) => new(date, long.MaxValue, 0, kind);

    /// <summary>Sorts after every timer of this date.</summary>
    public static Timer After(double date) => After(date, Ties.Kinds[^1]);

    public int CompareTo(Timer other)
    {
        if (Date != other.Date)
            return Date < other.Date ? -1 : 1;
        return Kind != other.Kind ? Ties.TurnOf(Kind) - Ties.TurnOf(other.Kind) : Order.CompareTo(other.Order);
    }
}

/// <summary>
/// A timer that can be cancelled, as its owner keeps it: its date, and its turn under the ordered tie policy.
/// </summary>
internal readonly record struct Alarm(double Date, long Sequence)
{
    public static Alarm Never => new(double.PositiveInfinity, 0);

    public bool IsSet => Date < double.PositiveInfinity;
}
