namespace PureQueue;

/// <summary>Units of one pool that a customer has.</summary>
public sealed record Holding
{
    private readonly Seq<string> until;

    internal Holding(Plan plan, Units units)
    {
        Pool = plan.Pools[units.Pool].Name;
        Count = units.Count;
        until = units.Until.Select(plan.NameOf).ToSeq();
    }

    /// <summary>The pool's name.</summary>
    public string Pool { get; }

    /// <summary>How many units.</summary>
    public int Count { get; }

    /// <inheritdoc cref="Need.Until"/>
    public ImmutableArray<string> Until => until.Items;

    /// <summary>The count and the pool, such as <c>1 of Beds</c>.</summary>
    public override string ToString() => Invariant($"{Count} of {Pool}");

    internal static Seq<Holding> Of(Plan plan, IEnumerable<Units> units) =>
        units.Select(each => new Holding(plan, each)).ToSeq();
}

/// <summary>A read-only view of one pool in one state.</summary>
public sealed class PoolView
{
    private readonly State state;
    private readonly PoolPlan plan;

    internal PoolView(State state, PoolPlan plan)
    {
        this.state = state;
        this.plan = plan;
    }

    /// <summary>The pool's name.</summary>
    public string Name => plan.Name;

    /// <summary>The pool in the model.</summary>
    public Pool Model => plan.Model;

    /// <summary>Its level now, which may be <see cref="Servers.Unlimited"/>.</summary>
    public int Size => Crew.OnDuty;

    /// <summary>The units that are taken. After a fall in the level, they may be more than its size.</summary>
    public int InUse => Crew.Taken;

    /// <summary>The units that could be taken now.</summary>
    public int Free => Size == Servers.Unlimited ? Servers.Unlimited : Math.Max(0, Crew.Free);

    /// <summary>
    /// Who has its units: customers wherever they are, blocked batches and wrap-ups, but not
    /// the repairs of <see cref="NodeView.Outages"/>. It takes time in proportion to the customers present.
    /// </summary>
    public IEnumerable<CustomerView> Holders =>
        state
            .Nodes.SelectMany(node =>
                node.Customers.Concat(node.WrapUps).Concat(node.BlockedBatches).Concat(node.Forked).Concat(node.AtDoor)
            )
            .Where(customer => customer.Holds.Any(held => held.Pool == Name));

    private Crew Crew => state.Calendar.At(plan.Stock.Index).Crew;

    /// <summary>The name and the counts.</summary>
    public override string ToString() => Invariant($"{Name}: {InUse} in use of {Crew.Level}");
}
