namespace PureQueue;

/// <summary>
/// Full nodes whose servers are all held by customers blocked towards those same nodes, with nothing pending that could
/// make room.
/// </summary>
public sealed class Deadlock
{
    private const int MostHoldersNamed = 10;

    private Deadlock(ImmutableArray<string> nodes, ImmutableArray<CustomerView> customers)
    {
        Nodes = nodes;
        Customers = customers;
    }

    /// <summary>The names of the nodes.</summary>
    public ImmutableArray<string> Nodes { get; }

    /// <summary>The blocked customers, each with their node and destination.</summary>
    public ImmutableArray<CustomerView> Customers { get; }

    /// <summary>Who is blocked on whom, one customer to a line.</summary>
    public override string ToString()
    {
        var holders = Customers.ToLookup(customer => customer.Node, customer => customer.Id);

        string Describe(CustomerView customer)
        {
            var named = holders[customer.Destination!].Take(MostHoldersNamed).ToList();
            var cause = named.Count > 0 ? $"held by customer {string.Join(", ", named)}" : "which serves nobody";
            return Invariant(
                $"customer {customer.Id} at {customer.Node} is blocked towards {customer.Destination}, {cause}"
            );
        }

        return string.Join('\n', Customers.Select(Describe));
    }

    /// <summary>A cheap test that every node passes through which a deadlock does.</summary>
    internal static bool IsSuspect(in NodeState node, NodePlan nodePlan, Plan plan)
    {
        if (node.Held is not null)
            return node.InService == 0 && (nodePlan.IsRevisitable || plan.HasDeadEnd);
        return node.Inbound is not null && node.InService == 0 && nodePlan.Node.Servers.EndsUnstaffed;
    }

    /// <summary>Whether this node is in a deadlock. The search ends at the first node that can move.</summary>
    internal static bool Includes(State state, int node)
    {
        bool IsHeldForGood(int from) =>
            Holds(state, from) && Graph.Search([from], at => Destinations(state, at)).All(at => IsStuck(state, at));

        // A node that has closed holds nobody, and leaves those who are blocked towards it in deadlock.
        var hasClosed = state.Plan.Nodes[node].Node.Servers.EndsUnstaffed && !Holds(state, node);
        return hasClosed
            ? state.Calendar.At(node).Inbound.Items().Any(blocked => IsHeldForGood(blocked.Node))
            : IsHeldForGood(node);
    }

    internal static Deadlock? Find(State state)
    {
        IEnumerable<int> BlockedTowards(int node) =>
            state.Calendar.At(node).Inbound.Items().Select(blocked => blocked.Node).Where(from => Holds(state, from));

        var all = Enumerable.Range(0, state.Plan.Nodes.Length).ToList();
        if (!all.Exists(node => Holds(state, node)))
            return null;
        var movable = Graph.Reach(all.Where(node => !IsStuck(state, node)), BlockedTowards);
        var holding = all.Except(movable).Where(node => Holds(state, node)).Order().ToList();
        if (holding.Count == 0)
            return null;
        var nodes = Graph.Reach(holding, node => Destinations(state, node)).Order();
        var customers = holding.SelectMany(node => new NodeView(state, node).BlockedCustomers);
        return new([.. nodes.Select(state.Plan.NameOf)], [.. customers]);
    }

    /// <summary>Whether a node stays full for as long as its blocked customers stay.</summary>
    private static bool IsStuck(State state, int index)
    {
        ref readonly var node = ref state.Calendar.At(index);
        var plan = state.Plan.Nodes[index];
        if (plan.NeverHasRoom)
            return true;
        if (node.InService > 0 || node.Crew.Free > 0 || node.HasRoom(plan) || node.CanStartMore(plan))
            return false;
        if (plan.Capacity == 0)
            return true;

        var renegesForRoom = node.Waiting - plan.Capacity + 1;
        var reneges = node.Timers.Items().Where(timer => timer.Kind == EventKind.Reneging);
        return reneges.Take(renegesForRoom).Count() < renegesForRoom;
    }

    /// <summary>Whether a node's room depends on blocked customers leaving it.</summary>
    private static bool Holds(State state, int node) =>
        state.Calendar.At(node).Held is not null && !state.Plan.Nodes[node].NeverHasRoom;

    /// <summary>The nodes towards which this one's customers are blocked, each once.</summary>
    private static IEnumerable<int> Destinations(State state, int node)
    {
        var held = Holds(state, node) ? state.Calendar.At(node).Held : null;
        var rank = 0;
        while (rank < held.Count())
        {
            var first = held.At(rank);
            yield return first.Destination;
            rank = held.CountBelow(first with { Sequence = long.MaxValue });
        }
    }
}
