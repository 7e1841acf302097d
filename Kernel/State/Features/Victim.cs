namespace PureQueue;

/// <summary>
/// A stint among those that can be pre-empted. The first goes first: worst priority, then latest date, then lowest
/// order.
/// </summary>
internal readonly record struct Victim(double Date, long Order, Stint Stint) : IKeyed<Victim>
{
    public double Key { get; } = -Stint.Visit.Rank;

    public int CompareTo(Victim other)
    {
        if (Key != other.Key)
            return Key.CompareTo(other.Key);
        return Date != other.Date ? other.Date.CompareTo(Date) : Order.CompareTo(other.Order);
    }
}
