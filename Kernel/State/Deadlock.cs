namespace PureQueue;

/// <summary>Full nodes whose servers are all held by customers blocked towards those same nodes, with nothing pending that could make room.</summary>
public sealed class Deadlock
{
    private Deadlock(ImmutableArray<string> nodes, ImmutableArray<CustomerView> customers) =>
        (Nodes, Customers) = (nodes, customers);

    /// <summary>The names of the nodes.</summary>
    public ImmutableArray<string> Nodes { get; }

    /// <summary>The blocked customers, each with their node and destination.</summary>
    public ImmutableArray<CustomerView> Customers { get; }

    /// <summary>Who is blocked on whom, one customer to a line.</summary>
    public override string ToString()
    {
        var holders = Customers.ToLookup(customer => customer.Node, customer => customer.Id);
        string HeldBy(string node) =>
            holders[node].Any()
                ? "held by customer " + string.Join(", ", holders[node].Take(10))
                : "which serves nobody";
        return string.Join(
            '\n',
            Customers.Select(customer =>
                Invariant(
                    $"customer {customer.Id} at {customer.Node} is blocked towards {customer.Destination}, {HeldBy(customer.Destination!)}"
                )
            )
        );
    }

    /// <summary>Whether a node has nobody in service and someone blocked, which is cheap and necessary for a deadlock to pass through it.</summary>
    [MethodImpl(AggressiveInlining)]
    internal static bool IsSuspect(in NodeState node, NodePlan site, Plan plan) =>
        node.Held is not null && node.NextEnd is null && (site.IsRevisitable || plan.HasDeadEnd);

    /// <summary>Whether this node is in a deadlock. The search ends at the first node that can move.</summary>
    internal static bool Includes(Core core, int node)
    {
        var free = false;
        Graph.Reach([node], at => (free |= !IsStuck(core, at)) ? [] : Destinations(core, at));
        return !free && Holds(core, node);
    }

    internal static Deadlock? Find(Core core)
    {
        var all = Enumerable.Range(0, core.Plan.Nodes.Length).ToList();
        var movable = Graph.Reach(all.Where(node => !IsStuck(core, node)), node =>
            core.Nodes.At(node)
                .State.Inbound.Items()
                .Select(departure => departure.Node)
                .Where(from => Holds(core, from))
        );
        var holding = all.Except(movable).Where(node => Holds(core, node)).Order().ToList();
        var nodes = Graph.Reach(holding, node => Destinations(core, node)).Order();
        return holding.Count == 0
            ? null
            : new(
                [.. nodes.Select(core.Plan.NameOf)],
                [
                    .. holding.SelectMany(node =>
                        new NodeView(core, node).Customers.TakeWhile(customer =>
                            customer.Status == CustomerStatus.Blocked
                        )
                    ),
                ]
            );
    }

    /// <summary>Whether a node stays full for as long as its blocked customers stay.</summary>
    private static bool IsStuck(in Core core, int index)
    {
        var (node, site) = (core.Nodes.At(index).State, core.Plan.Nodes[index]);
        if (site.IsSealed)
            return true;
        if (
            node.NextEnd is not null
            || node.Free > 0
            || node.HasRoom(site)
            || site.Node.Servers.CanStartMore(node.Blocked)
        )
            return false;

        // Room takes this many reneging.
        var needed = node.Waiting - site.Capacity + 1;
        return site.Capacity == 0
            || node.Timers.Items().Where(timer => timer.Kind == EventKind.Reneging).Take(needed).Count() < needed;
    }

    /// <summary>Whether a node's room depends on blocked customers leaving it.</summary>
    private static bool Holds(in Core core, int node) =>
        core.Nodes.At(node).State.Held is not null && !core.Plan.Nodes[node].IsSealed;

    private static IEnumerable<int> Destinations(Core core, int node)
    {
        var held = Holds(core, node) ? core.Nodes.At(node).State.Held : null;
        for (var rank = 0; rank < held.Count(); rank = held.CountBelow(held.At(rank) with { Sequence = long.MaxValue }))
            yield return held.At(rank).Destination;
    }
}
