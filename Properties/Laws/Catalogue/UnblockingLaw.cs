namespace PureQueue.Properties;

/// <summary>
/// Keeps its own line of those who are blocked, and checks that the earliest for whom there is room goes first.
/// </summary>
internal sealed class UnblockingLaw
{
    private readonly List<CustomerView> blocked = [];

    public bool Holds(Transition step)
    {
        var floor = Floor.Before(step);

        // The sets of nodes at which room may have been made, the latest on top.
        var openings = new Stack<HashSet<string>>();
        if (step.Event is { Kind: EventKind.PoolChange, Node: var pool })
            openings.Push(NodesNaming([pool], step.After));

        foreach (var happening in step.Happenings)
        {
            var customer = happening.Customer;
            if (happening.Kind == HappeningKind.Released && !IsInTurn(happening, floor, openings))
                return false;
            if (happening.Kind == HappeningKind.Released)
                blocked.RemoveAll(each => each.Id == customer.Id);
            if (happening.Kind == HappeningKind.Blocked)
                blocked.Add(step.After.Node(customer.Node).Customers.First(each => each.Id == customer.Id));

            var opened = NodesNaming(floor.Follow(happening), step.After);
            if (happening.Kind is HappeningKind.Released or HappeningKind.WrappedUp or HappeningKind.Reneged)
                openings.Push([customer.Node, .. opened]);
            else if (happening.Kind == HappeningKind.Rejected && openings.TryPeek(out var ofReneging))
                ofReneging.UnionWith(opened);
        }

        return true;
    }

    private static HashSet<string> NodesNaming(List<string> pools, State state) =>
        pools.Count == 0
            ? []
            : [.. state.Nodes.Where(node => node.Model.PoolsNamed.Intersect(pools).Any()).Select(node => node.Name)];

    private bool IsInTurn(Happening release, Floor floor, Stack<HashSet<string>> openings)
    {
        CustomerView? Earliest(HashSet<string> nodes) =>
            blocked.Find(each =>
                nodes.Contains(each.Destination!) && floor.HasRoom(each.Destination!, each.NextClass!)
            );

        while (openings.Count > 0 && Earliest(openings.Peek()) is null)
            openings.Pop();
        var earliest = Earliest(openings.Count > 0 ? openings.Peek() : [release.Destination!]);
        return earliest?.Id == blocked.Find(each => each.Id == release.Customer.Id)?.Id;
    }
}
