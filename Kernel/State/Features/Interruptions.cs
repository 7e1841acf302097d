namespace PureQueue;

/// <summary>The stints of a visit that were interrupted.</summary>
/// <param name="Count">How many there were.</param>
/// <param name="NextWork">The work of the next stint, or null to draw it.</param>
/// <param name="LastDate">When the last one ended.</param>
/// <param name="Waited">The time spent waiting before them.</param>
/// <param name="Served">The time spent in them.</param>
internal readonly record struct Interruptions(
    int Count,
    double? NextWork,
    double LastDate,
    double Waited,
    double Served
) : IAttachment
{
    public static Interruptions None => default;
}

/// <summary>A customer whom a slot or a shift has interrupted. The first restarts first.</summary>
internal readonly record struct Suspended(int Rank, double Arrival, long Sequence, Visit Visit) : IComparable<Suspended>
{
    public int CompareTo(Suspended other) =>
        (Rank, Arrival, Sequence).CompareTo((other.Rank, other.Arrival, other.Sequence));
}

/// <summary>Those who wait at a node ahead of its line.</summary>
internal readonly record struct SuspendedLine(Tree<Suspended>? Customers) : IAttachment;

internal static class InterruptionsOfVisitsAndNodes
{
    extension(Visit visit)
    {
        public bool WasInterrupted => visit.Attachments.Has<Interruptions>();

        public Interruptions Interruptions => visit.Attachments.Or(Interruptions.None);

        /// <summary>The date since which the customer has waited for their next stint.</summary>
        public double WaitingSince => visit.WasInterrupted ? visit.Interruptions.LastDate : visit.Arrival;
    }

    extension(in NodeState node)
    {
        public Tree<Suspended>? Suspended => node.Attachments.Or(new SuspendedLine(null)).Customers;
    }
}
