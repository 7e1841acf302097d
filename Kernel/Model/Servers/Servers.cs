namespace PureQueue;

/// <summary>
/// A node's servers: <see cref="FixedServers"/>, <see cref="StaffedServers"/>, <see cref="ScheduledServers"/>,
/// <see cref="SlottedServers"/> or a <see cref="SharedProcessor"/>.
/// </summary>
public abstract partial record Servers
{
    /// <summary>The count that stands for infinitely many.</summary>
    public const int Unlimited = int.MaxValue;

    private protected Servers() { }

    /// <summary>How many services can start at once at time 0.</summary>
    internal abstract int InitialPlaces { get; }

    /// <summary>Whether each service takes a server with a number.</summary>
    internal abstract bool IsNumbered { get; }

    /// <summary>The changes that they go through, or null if there are none.</summary>
    internal virtual ITimetable? Timetable => this as ITimetable;

    /// <summary>Whether a last change leaves no servers for good.</summary>
    internal virtual bool EndsUnstaffed => false;

    /// <summary>Whether a timetable could ever start another service while so many customers stay blocked.</summary>
    internal virtual bool CanStartMore(int blocked, long nextTick) => false;

    /// <summary>The share of their capacity that this rate of customers and of work takes in the long run.</summary>
    internal abstract double Load(double customers, double work);

    /// <summary>The rule by which they serve.</summary>
    internal abstract ServerRule Rule();

    internal abstract object Describe();

    private protected static object Describe(int count) => count == Unlimited ? "infinite" : count;
}

/// <summary>A kind of servers that changes at the dates of a timetable.</summary>
internal interface ITimetable
{
    EventKind Kind { get; }

    Preemption? Preemption { get; }

    /// <summary>If not, the changes come to an end, and the date of the next is then infinity.</summary>
    bool Repeats => true;

    /// <summary>The date of the change of this ordinal, from 0. It never falls as the ordinal rises.</summary>
    double DateOf(long tick);
}
