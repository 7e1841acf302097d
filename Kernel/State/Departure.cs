namespace PureQueue;

/// <summary>
/// A finished service with its destination. Those that are blocked sort by destination, then by group, then in the
/// order blocked.
/// </summary>
/// <param name="Stint">The service.</param>
/// <param name="Leaver">Its visit, with the class and the journey that the customer has from here on.</param>
/// <param name="ServiceEnd">The date at which the service ended.</param>
/// <param name="Node">Where they are.</param>
/// <param name="Destination">Where they go.</param>
/// <param name="Sequence">When the customer was blocked, among all blockings.</param>
internal readonly record struct Departure(
    Stint Stint,
    Visit Leaver,
    double ServiceEnd,
    int Node,
    int Destination,
    long Sequence = 0
) : IComparable<Departure>
{
    /// <summary>The customer's class, if room at the destination depends on that.</summary>
    public int Group { get; init; }

    /// <summary>
    /// Whether it is a part or a whole from between nodes, who holds no server and is present nowhere.
    /// </summary>
    public bool IsAtDoor { get; private init; }

    public static Departure AtDoor(Visit customer, int node, long sequence) =>
        new(
            new(customer, customer.Arrival, Work: 0, customer.Arrival, Order: 0, Crew.NoSeat),
            customer,
            customer.Arrival,
            node,
            node,
            sequence
        )
        {
            IsAtDoor = true,
        };

    public int CompareTo(Departure other)
    {
        if (Destination != other.Destination)
            return Destination.CompareTo(other.Destination);
        return Group != other.Group ? Group.CompareTo(other.Group) : Sequence.CompareTo(other.Sequence);
    }
}

internal static class Departures
{
    /// <summary>The rank of the first after one who is of another group, or has another destination.</summary>
    public static int AfterGroupAt(this Tree<Departure> blocked, int rank) =>
        blocked.CountBelow(blocked.At(rank) with { Sequence = long.MaxValue });
}
