namespace PureQueue.Properties;

/// <summary>
/// The pools of a <see cref="Floor"/>: their sizes, their use, who keeps their units and which repairs wait for them.
/// </summary>
internal sealed class Stocks
{
    private readonly State state;
    private readonly Dictionary<string, long> sizes;
    private readonly Dictionary<string, long> inUse;
    private readonly Dictionary<Who, List<Holding>> kept = [];
    private readonly SortedList<long, (string Node, int Server)> unrepaired = [];

    // Those who may have units, and are at a node and not between two.
    private readonly HashSet<Who> placed = [];

    public Stocks(State state)
    {
        this.state = state;
        sizes = state.Pools.ToDictionary(pool => pool.Name, pool => (long)pool.Size);
        inUse = state.Pools.ToDictionary(pool => pool.Name, pool => (long)pool.InUse);
        foreach (var customer in state.Seen().Holders)
        {
            kept[customer.Who()] = KeptOf(customer);
            if (customer.Status is not (CustomerStatus.AtDoor or CustomerStatus.Forked))
                placed.Add(customer.Who());
        }

        foreach (var node in state.Seen().Nodes)
        {
            foreach (var outage in node.Outages.Where(outage => !outage.IsInRepair))
                AwaitRepair(node.Name, outage);
        }
    }

    /// <summary>Whether each repair that could start has done so, with what it needs.</summary>
    public bool RepairsAreRight { get; private set; } = true;

    public static List<Holding> KeptOf(CustomerView customer) =>
        [.. customer.Holds.Where(units => !units.Until.IsEmpty)];

    public void SetSize(string pool, int size) => sizes[pool] = size;

    public long InUse(string pool) => inUse[pool];

    public List<Holding> KeptBy(CustomerView customer) => kept.GetValueOrDefault(customer.Who(), []);

    public bool CanMeet(IEnumerable<Need> needs) => needs.All(need => Open(need).Any());

    /// <summary>Whether some units are one for each need, from the pools that their choices allow.</summary>
    public bool Meet(IReadOnlyList<Holding> taken, ImmutableArray<Need> needs) =>
        taken.Count == needs.Length
        && needs.All(need =>
            taken.Any(units =>
                Allowed(need).Contains(units.Pool) && units.Count == need.Count && units.Until.SequenceEqual(need.Until)
            )
        );

    /// <summary>What a customer who has just taken a server has, beyond what they kept before.</summary>
    public List<Holding> NewlyHeld(CustomerView customer) => [.. customer.Holds.Skip(KeptBy(customer).Count)];

    public void Take(CustomerView customer)
    {
        Count(NewlyHeld(customer), 1);
        kept[customer.Who()] = KeptOf(customer);
        placed.Add(customer.Who());
    }

    /// <summary>Gives the pools that gained, in the model's order.</summary>
    public List<string> GiveBack(IReadOnlyList<Holding> returned)
    {
        Count(returned, -1);
        return returned.Count == 0
            ? []
            : [.. state.Pools.Select(pool => pool.Name).Where(pool => returned.Any(units => units.Pool == pool))];
    }

    /// <summary>Takes away what its customer kept until a happening.</summary>
    public List<Holding> KeptUntil(Happening happening)
    {
        if (sizes.Count == 0)
            return [];
        var customer = happening.Customer;
        if (happening.Kind == HappeningKind.Entered)
            placed.Add(customer.Who());
        if (happening.LeavesNode())
            placed.Remove(customer.Who());

        var ends = happening.EndsCustomer() && !placed.Contains(customer.Who());
        bool IsDue(Holding units) => ends || (happening.LeavesNode() && units.Until.Contains(customer.Node));
        var due = KeptBy(customer).FindAll(IsDue);
        KeptBy(customer).RemoveAll(IsDue);
        return due;
    }

    public void AwaitRepair(string node, OutageView outage) => unrepaired[outage.Number] = (node, outage.Server);

    /// <summary>
    /// Repairs start where they can, the earliest failure first. What each took shows in the state after the step.
    /// </summary>
    public void StartRepairs(State after)
    {
        foreach (var (number, (node, server)) in unrepaired.ToList())
        {
            var needs = state.Seen().Node(node).Model.Breakdowns!.Needs;
            if (!CanMeet(needs))
                continue;
            var outage = after.Seen().Node(node).Outages.Single(each => each.Server == server);
            RepairsAreRight &= outage.IsInRepair && Meet(outage.Holds, needs);
            Count(outage.Holds, 1);
            unrepaired.Remove(number);
        }
    }

    private IEnumerable<string> Open(Need need) => need.Pools.Where(pool => sizes[pool] - inUse[pool] >= need.Count);

    private IEnumerable<string> Allowed(Need need) =>
        need.Choice switch
        {
            PoolChoice.Order => Open(need).Take(1),
            PoolChoice.LeastBusy => Open(need)
                .OrderBy(pool => sizes[pool] == Servers.Unlimited ? 0 : (double)inUse[pool] / sizes[pool])
                .Take(1),
            _ => Open(need),
        };

    private void Count(IEnumerable<Holding> holdings, int sign)
    {
        foreach (var units in holdings)
            inUse[units.Pool] += sign * units.Count;
    }
}
