namespace PureQueue;

/// <summary>
/// A state of an exponential network with blocking: the number at each node, and for each node those blocked towards it
/// in their order. It is derived apart from the transitions, so that each checks the other.
/// </summary>
internal sealed record Occupancy(Seq<int> Present, Seq<(int To, int From)> Blocked)
{
    public int BlockedAt(int node) => Blocked.Count(pair => pair.From == node);

    public Occupancy Add(int node, int change) =>
        node == Plan.Exit ? this : this with { Present = new(Present.Items.SetItem(node, Present[node] + change)) };

    // The sort is stable, and the order between lines means nothing.
    public Occupancy Block(int from, int to) =>
        this with
        {
            Blocked = Blocked.Append((To: to, From: from)).OrderBy(pair => pair.To).ToSeq(),
        };

    /// <summary>Moves a customer on, and lets the earliest blocked into each place that comes free.</summary>
    public Occupancy Move(int from, int to, long[] room)
    {
        var next = Add(from, -1).Add(to, 1);
        while (
            next.Present[from] < room[from]
            && next.Blocked.Select(pair => pair.To).ToList().IndexOf(from) is >= 0 and var earliest
        )
        {
            var behind = next.Blocked[earliest].From;
            next = next.Add(behind, -1).Add(from, 1) with { Blocked = new(next.Blocked.Items.RemoveAt(earliest)) };
            from = behind;
        }

        return next;
    }

    public bool IsDeadlocked(int[] places)
    {
        var movable = Enumerable.Range(0, places.Length).Where(node => BlockedAt(node) < places[node]);
        return Blocked.Count > 0
            && Graph.Reach(movable, node => Blocked.Where(pair => pair.To == node).Select(pair => pair.From)).Count
                < places.Length;
    }
}
