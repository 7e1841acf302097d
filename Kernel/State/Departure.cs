namespace PureQueue;

/// <summary>
/// A finished service with its destination. Those that are blocked sort by destination, then in the order blocked.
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
    public int CompareTo(Departure other) =>
        Destination != other.Destination
            ? Destination.CompareTo(other.Destination)
            : Sequence.CompareTo(other.Sequence);
}
