namespace PureQueue.Properties;

/// <summary>The pools of a <see cref="Floor"/>: their sizes, and who has their units.</summary>
internal sealed class Stocks
{
    private readonly State state;
    private readonly Dictionary<string, long> sizes;
    private readonly Dictionary<string, long> inUse;
    private readonly Dictionary<long, List<Holding>> held = [];

    // Those who are at a node, and not between two.
    private readonly HashSet<long> placed = [];

    public Stocks(State state)
    {
        this.state = state;
        sizes = state.Pools.ToDictionary(pool => pool.Name, pool => (long)pool.Size);
        inUse = state.Pools.ToDictionary(pool => pool.Name, pool => (long)pool.InUse);
        foreach (var customer in sizes.Count > 0 ? state.Everyone() : [])
        {
            held[customer.Id] = [.. customer.Holds];
            placed.Add(customer.Id);
        }
    }

    public void SetSize(string pool, int size) => sizes[pool] = size;

    public long InUse(string pool) => inUse[pool];

    public double ShareInUse(string pool) => sizes[pool] == Servers.Unlimited ? 0 : (double)inUse[pool] / sizes[pool];

    public List<Holding> HeldBy(long customer) => held.GetValueOrDefault(customer, []);

    /// <summary>The alternatives of a need that have enough units free.</summary>
    public IEnumerable<string> Open(Need need) => need.Pools.Where(pool => sizes[pool] - inUse[pool] >= need.Count);

    public bool CanMeet(IEnumerable<Need> needs) => needs.All(need => Open(need).Any());

    /// <inheritdoc cref="Floor.Follow"/>
    public List<string> Follow(Happening happening)
    {
        if (sizes.Count == 0)
            return [];
        var customer = happening.Customer;
        if (happening.Kind == HappeningKind.Entered)
            placed.Add(customer.Id);
        if (happening.LeavesNode())
            placed.Remove(customer.Id);
        if (happening.Kind == HappeningKind.Started)
        {
            Count(HeldBy(customer.Id), -1);
            held[customer.Id] = [.. customer.Holds];
            Count(customer.Holds, 1);
        }

        var returned = GiveBack(happening);
        Count(returned, -1);
        return [.. state.Pools.Select(pool => pool.Name).Where(pool => returned.Exists(units => units.Pool == pool))];
    }

    private void Count(IEnumerable<Holding> holdings, int sign)
    {
        foreach (var units in holdings)
            inUse[units.Pool] += sign * units.Count;
    }

    private List<Holding> GiveBack(Happening happening)
    {
        var customer = happening.Customer;
        if (happening.Kind == HappeningKind.WrappedUp)
            return [.. customer.Holds];

        var isLost =
            happening is { Kind: HappeningKind.Rejected, Destination: null or Network.Exit }
            && !placed.Contains(customer.Id);
        if (!isLost && !happening.LeavesNode())
            return [];

        bool Stays(Holding units) =>
            !isLost
            && happening.Destination != Network.Exit
            && !units.Until.IsEmpty
            && !units.Until.Contains(customer.Node);
        var given = HeldBy(customer.Id).FindAll(units => !Stays(units));
        held[customer.Id] = HeldBy(customer.Id).FindAll(Stays);
        return happening.BeginsWrapUp(state.Node(customer.Node).Model)
            ? given.FindAll(units => !units.Until.IsEmpty)
            : given;
    }
}
