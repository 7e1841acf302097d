namespace PureQueue;

/// <summary>What makes a customer a part of another.</summary>
/// <param name="Node">The node that keeps their <see cref="PureQueue.Family"/>.</param>
/// <param name="Family">Its number.</param>
/// <param name="Join">Where they end: a node or the exit.</param>
/// <param name="Path">Their place among the parts of each fork that they have been through, from 1.</param>
internal sealed record Part(int Node, long Family, int Join, Seq<int> Path)
{
    public string Label => string.Join('.', Path);
}

/// <summary>A customer who waits for their parts. It goes once they have joined, or cannot.</summary>
/// <param name="Number">Tells it from the others.</param>
/// <param name="Whole">The customer, as of the fork.</param>
/// <param name="Needed">The parts that have still to reach the join.</param>
/// <param name="Left">The parts that are under way.</param>
internal readonly record struct Family(long Number, Visit Whole, int Needed, int Left) : IComparable<Family>
{
    public int CompareTo(Family other) => Number.CompareTo(other.Number);
}

internal readonly record struct Families(Tree<Family>? All) : IAttachment;

/// <summary>The fork that a customer's router is, and its node, from their routing until they go there.</summary>
internal readonly record struct ChosenFork(RouterPlan Router, int Node) : IAttachment;

internal static class FamiliesOfVisitsAndNodes
{
    extension(Visit visit)
    {
        public Part? Part => visit.Journey?.Part;

        /// <summary>Whether a destination is the end of this customer, or of this part.</summary>
        public bool EndsAt(int destination) => destination == Plan.Exit || destination == visit.Part?.Join;

        /// <summary>
        /// Whether they need room at a destination. The exit, a fork and a part's join always have it.
        /// </summary>
        public bool NeedsRoomAt(int destination) => destination >= 0 && destination != visit.Part?.Join;
    }

    extension(in NodeState node)
    {
        public Tree<Family>? Families => node.Attachments.Or(new Families(null)).All;

        /// <summary>Those who are blocked towards it from between nodes.</summary>
        public IEnumerable<Departure> AtDoor => node.Inbound.Items().Where(blocked => blocked.IsAtDoor);
    }
}
