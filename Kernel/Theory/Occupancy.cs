namespace PureQueue;

/// <summary>
/// A state of an exponential network with blocking: the number at each node, and for each node those blocked towards it
/// in their order. It is derived apart from the transitions, so that each checks the other.
/// </summary>
internal sealed record Occupancy(Seq<int> Present, Seq<Edge> Blocked)
{
    public int BlockedAt(int node) => Blocked.Count(edge => edge.From == node);

    public Occupancy Add(int node, int change) =>
        node == Plan.Exit ? this : this with { Present = new(Present.Items.SetItem(node, Present[node] + change)) };

    // The sort is stable, and the order between lines means nothing.
    public Occupancy Block(int from, int to) =>
        this with
        {
            Blocked = Blocked.Append(new(from, to)).OrderBy(edge => edge.To).ToSeq(),
        };

    /// <summary>Moves a customer on, and lets the earliest blocked into each place that comes free.</summary>
    public Occupancy Move(int from, int to, long[] room)
    {
        var next = Add(from, -1).Add(to, 1);
        if (next.Present[from] >= room[from] || !Blocked.Any(edge => edge.To == from))
            return next;
        var earliest = Blocked.First(edge => edge.To == from);
        var released = next with { Blocked = new(Blocked.Items.Remove(earliest)) };
        return released.Move(earliest.From, earliest.To, room);
    }

    public bool IsDeadlocked(int[] places)
    {
        if (Blocked.Count == 0)
            return false;
        var serving = Enumerable.Range(0, places.Length).Where(node => BlockedAt(node) < places[node]);
        var movable = Graph.Reach(serving, node => Blocked.Where(edge => edge.To == node).Select(edge => edge.From));
        return movable.Count < places.Length;
    }
}
