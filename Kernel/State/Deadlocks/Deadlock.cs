namespace PureQueue;

/// <summary>
/// Full nodes whose servers are all held by customers blocked towards those same nodes, with nothing pending that could
/// make room. With pools, it is customers and repairs that each wait for servers or units that only others of them can
/// give up.</summary>
public sealed class Deadlock
{
    private const int MostHoldersNamed = 10;

    private readonly Func<IEnumerable<string>>? describe;

    internal Deadlock(
        ImmutableArray<string> nodes,
        ImmutableArray<CustomerView> customers,
        Func<IEnumerable<string>>? describe = null
    )
    {
        Nodes = nodes;
        Customers = customers;
        this.describe = describe;
    }

    /// <summary>The names of the nodes.</summary>
    public ImmutableArray<string> Nodes { get; }

    /// <summary>
    /// The customers who are blocked, each with their node and destination, and those who wait while they hold units.
    /// </summary>
    public ImmutableArray<CustomerView> Customers { get; }

    /// <summary>Whether there is more to it than who is blocked towards where.</summary>
    internal bool HasCauses => describe is not null;

    /// <summary>What each of them holds and waits for, in words.</summary>
    internal IEnumerable<string> Lines => describe?.Invoke() ?? Blockages();

    /// <summary>Who holds what and waits for what, one customer to a line.</summary>
    public override string ToString() => string.Join('\n', Lines);

    private IEnumerable<string> Blockages()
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

        return Customers.Select(Describe);
    }

    /// <summary>A cheap test that every node passes through which a deadlock does.</summary>
    internal static bool IsSuspect(Draft draft, in NodeState node, NodePlan nodePlan)
    {
        var plan = draft.Plan;
        if (plan.HasResources)
            return draft.WatchesDeadlock && DeadlockSigns.IsSuspect(draft, plan, nodePlan);
        if (node.Held is not null)
            return node.InService == 0 && (nodePlan.IsRevisitable || plan.HasDeadEnd);
        return node.Inbound is not null && node.InService == 0 && nodePlan.Node.Servers.EndsUnstaffed;
    }

    /// <summary>Whether this node is in a deadlock. The search ends at the first node that can move.</summary>
    internal static bool Includes(State state, int node)
    {
        if (state.Plan.HasResources)
            return DeadlockSigns.Includes(state, node);
        bool IsHeldForGood(int from) =>
            Holds(state, from) && Graph.Search([from], at => Destinations(state, at)).All(at => IsStuck(state, at));

        // A node that has closed holds nobody, and leaves those who are blocked towards it in deadlock.
        var hasClosed = state.Plan.Nodes[node].Node.Servers.EndsUnstaffed && !Holds(state, node);
        return hasClosed
            ? state.Calendar.At(node).Inbound.Items().Any(blocked => IsHeldForGood(blocked.Node))
            : IsHeldForGood(node);
    }

    /// <summary>The same for any node, and not only a suspect.</summary>
    internal static bool IsAt(State state, int node) =>
        (!state.Plan.HasResources || DeadlockSigns.IsSuspect(state.Calendar, state.Plan, state.Plan.Nodes[node]))
        && Includes(state, node);

    internal static Deadlock? Find(State state)
    {
        if (state.Plan.HasResources)
            return DeadlockReport.Of(state);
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
        if (
            node.InService > 0
            || node.WrapUps is not null
            || node.Crew.Free > 0
            || node.HasRoom(plan)
            || node.CanStartMore(plan)
        )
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

    /// <summary>The nodes towards which this one's customers are blocked.</summary>
    internal static IEnumerable<int> Destinations(State state, int node)
    {
        var held = Holds(state, node) ? state.Calendar.At(node).Held : null;
        var rank = 0;
        while (rank < held.Count())
        {
            yield return held.At(rank).Destination;
            rank = held!.AfterGroupAt(rank);
        }
    }
}
