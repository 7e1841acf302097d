namespace PureQueue.Properties;

/// <summary>
/// Keeps its own line of all who wait at nodes with needs, and checks whose group has its turn at each start.
/// </summary>
internal sealed class TurnLaw(Network network)
{
    private readonly List<CustomerView> waiting = [];

    // The pools and then the nodes whose groups have their turns next.
    private Queue<string> rounds = [];

    // Whoever has just entered a node that had no waiting place for them.
    private long? unplaced;

    public bool Holds(Transition step)
    {
        if (network.Pools.IsEmpty)
            return true;
        var floor = Floor.Before(step);
        rounds = new(step.Event is { Kind: EventKind.PoolChange, Node: var pool } ? [pool] : []);
        foreach (var happening in step.Happenings)
        {
            var customer = happening.Customer;
            var here = floor.At(customer.Node);
            if (
                here.HasNeeds
                && happening.Kind == HappeningKind.Started
                && customer.Id != unplaced
                && !HasTurn(customer, floor)
            )
                return false;
            unplaced = happening.Kind == HappeningKind.Entered && !here.HasWaitingPlace ? customer.Id : null;
            if (here.HasNeeds)
                Follow(happening);

            var gained = floor.Follow(happening);
            if (gained.Count > 0 || happening.Kind is HappeningKind.Released or HappeningKind.WrappedUp)
                rounds = new([.. gained, customer.Node]);
        }

        return true;
    }

    /// <summary>A new priority puts a customer at the back.</summary>
    private void Follow(Happening happening)
    {
        var customer = happening.Customer;
        var place = waiting.FindIndex(each => each.Id == customer.Id);
        if (happening.Kind == HappeningKind.ChangedClass && waiting[place].Priority == customer.Priority)
        {
            waiting[place] = customer;
            return;
        }

        if (happening.Kind is HappeningKind.ChangedClass or HappeningKind.Started or HappeningKind.Reneged)
            waiting.RemoveAt(place);
        if (happening.Kind is HappeningKind.ChangedClass or HappeningKind.Entered)
            waiting.Add(customer);
    }

    private bool HasTurn(CustomerView customer, Floor floor)
    {
        // That a slot is open shows in its starting someone.
        var slot = floor.At(customer.Node).Model.Servers is SlottedServers ? customer.Node : null;
        bool CanStart(CustomerView each) =>
            each.Node == slot ? floor.Stocks.CanMeet(NeedsOf(each)) : floor.CanStart(each.Node, each.Class);
        var able = waiting.DistinctBy(each => (each.Node, each.Class)).Where(CanStart).ToList();

        while (rounds.Count > 0 && First(able, rounds.Peek()) is null)
            rounds.Dequeue();
        var first = First(able, rounds.Count > 0 ? rounds.Peek() : customer.Node);
        return first?.Node == customer.Node && first.Class == customer.Class;
    }

    /// <summary>
    /// The first of the groups that name a pool, or that are at a node. Each stands for its longest waiting.
    /// </summary>
    private CustomerView? First(List<CustomerView> groups, string poolOrNode)
    {
        var prefers = network.Pools.FirstOrDefault(pool => pool.Name == poolOrNode)?.Prefers ?? [];
        return groups
            .Where(each => each.Node == poolOrNode || NeedsOf(each).Any(need => need.Pools.Contains(poolOrNode)))
            .OrderBy(each => prefers.TakeWhile(name => name != each.Node && name != each.Class).Count())
            .ThenBy(each => each.Priority)
            .ThenBy(each => each.ArrivalDate)
            .FirstOrDefault();
    }

    private ImmutableArray<Need> NeedsOf(CustomerView customer) =>
        network.Nodes.First(node => node.Name == customer.Node).SettingsFor(customer.Class).Needs;
}
