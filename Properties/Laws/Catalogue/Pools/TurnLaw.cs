namespace PureQueue.Properties;

/// <summary>Checks whose group has its turn at each start, at nodes with needs or batches.</summary>
internal sealed class TurnLaw(Network network)
{
    private readonly Groups groups = new(network);

    // The pools and then the nodes whose groups have their turns next.
    private Queue<string> rounds = [];

    // Whoever has just entered a node that had no waiting place for them.
    private Who? unplaced;

    public bool Holds(Transition step)
    {
        if (!groups.AreAny)
            return true;
        var floor = Floor.Before(step);
        groups.Follow(step.Event);
        rounds = new(floor.GainedAtFirst);
        foreach (var (index, happening) in step.Happenings.Index())
        {
            var customer = happening.Customer;
            var here = floor.At(customer.Node);
            if (
                here.Model.HasGroups()
                && here.TakesServer(happening)
                && customer.Who() != unplaced
                && !HasTurn(customer, floor)
            )
                return false;
            unplaced =
                happening.Kind == HappeningKind.Entered && !here.HasWaitingPlace && here.Model.ServeTogether is null
                    ? customer.Who()
                    : null;
            groups.Follow(happening, floor);

            var gained = floor.Follow(index).Gained;
            if (gained.Count > 0 || happening.Kind is HappeningKind.Released or HappeningKind.WrappedUp)
                rounds = new([.. gained, customer.Node]);
        }

        return true;
    }

    private bool HasTurn(CustomerView customer, Floor floor)
    {
        // That a slot is open shows in its starting someone.
        var slot = floor.At(customer.Node).Model.Servers is SlottedServers ? customer.Node : null;
        bool CanStart(CustomerView each) =>
            each.Node == slot ? floor.Stocks.CanMeet(NeedsOf(each)) : floor.CanStart(each.Node, each.Class);
        var able = groups.All.Where(group => group.IsReady && CanStart(group.Front)).ToList();

        while (rounds.Count > 0 && First(able, rounds.Peek()) is null)
            rounds.Dequeue();
        return First(able, rounds.Count > 0 ? rounds.Peek() : customer.Node) is { } first
            && groups.AreTogether(first.Front, customer);
    }

    /// <summary>The first of the groups that name a pool, or that are at a node.</summary>
    private Group? First(List<Group> able, string poolOrNode)
    {
        var prefers = network.Pools.FirstOrDefault(pool => pool.Name == poolOrNode)?.Prefers ?? [];
        return able.Where(group =>
                group.Front.Node == poolOrNode || NeedsOf(group.Front).Any(need => need.Pools.Contains(poolOrNode))
            )
            .OrderBy(group => prefers.TakeWhile(name => name != group.Front.Node && name != group.Front.Class).Count())
            .ThenBy(group => group.Front.Priority)
            .ThenBy(group => group.Longest.ArrivalDate)
            .FirstOrDefault();
    }

    private ImmutableArray<Need> NeedsOf(CustomerView customer) =>
        network.Nodes.First(node => node.Name == customer.Node).SettingsFor(customer.Class).Needs;
}
