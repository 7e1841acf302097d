namespace PureQueue;

/// <summary>
/// A whole simulation at one moment: clock, calendar, customers and randomness. It is immutable and compares by value,
/// so it can be kept, shared between threads and stepped again with the same result. It holds no history.
/// </summary>
public sealed record State
{
    private const int MostNodesShown = 20;

    internal State(Plan plan, Calendar calendar)
    {
        Plan = plan;
        Calendar = calendar;
    }

    /// <summary>The model.</summary>
    public Network Network => Plan.Network;

    /// <summary>Where the draws come from.</summary>
    public RandomSource Source => Plan.Source;

    /// <summary>The clock.</summary>
    public double Time { get; internal init; }

    /// <summary>How many customers have come and gone since time 0.</summary>
    public CustomerCounts Customers => new(Census);

    /// <summary>The nodes, in the model's order.</summary>
    public IReadOnlyList<NodeView> Nodes => new Indexed<NodeView>(Plan.Nodes.Length, index => new(this, index));

    /// <summary>The pools, in the model's order.</summary>
    public IReadOnlyList<PoolView> Pools =>
        new Indexed<PoolView>(Plan.Pools.Length, index => new(this, Plan.Pools[index]));

    /// <summary>The date of the next event, or infinity if none is scheduled.</summary>
    public double NextDate => Calendar.Earliest.Date;

    /// <summary>The events due at <see cref="NextDate"/>. Any of them can be applied.</summary>
    public ImmutableArray<ScheduledEvent> Due =>
        [.. Calendar.NodesDue().SelectMany(PicksAt).Select(pick => new ScheduledEvent(this, pick))];

    /// <summary>Whether nothing more can happen to any customer, although slots and shifts may tick on.</summary>
    public bool IsExhausted => LiveNodes == 0 && !Prospects.WillAnyoneStart(this);

    internal Plan Plan { get; }

    internal Calendar Calendar { get; }

    internal Census Census { get; init; }

    internal Chance Chance { get; init; }

    /// <summary>Numbers blockings and interruptions and, under the ordered policy, everything scheduled.</summary>
    internal long Sequence { get; init; }

    /// <summary>How many nodes are <see cref="Calendar.Leaf.IsLive"/>.</summary>
    internal int LiveNodes { get; init; }

    /// <summary>The state at time 0 with the keyed source and this seed.</summary>
    /// <exception cref="InputException">The network has errors.</exception>
    public static State Initial(Network network, long seed) => Begin(network, RandomSource.Keyed(seed)).After;

    /// <summary>The start of a run: initial customers enter, and the first events are scheduled.</summary>
    /// <param name="network">The model.</param>
    /// <param name="source">Where the draws come from.</param>
    /// <param name="log">Customers who take the place of the model's own.</param>
    /// <exception cref="InputException">The network has errors, or does not match the log.</exception>
    public static Transition Begin(Network network, RandomSource source, ArrivalLog? log = null) =>
        Transition.Of(Unstarted(new(network, source, log, Plan.DefaultMaxPresent)), Move.Start);

    /// <summary>The node of this name.</summary>
    public NodeView Node(string name) => new(this, Plan.IndexOf(name));

    /// <summary>The pool of this name.</summary>
    public PoolView Pool(string name) => new(this, Plan.PoolNamed(name));

    /// <summary>The largest deadlock, or null if there is none.</summary>
    public Deadlock? FindDeadlock() => Deadlock.Find(this);

    /// <summary>
    /// Whether the models are equal and the same future lies ahead of both. It takes time in proportion to the
    /// customers present.
    /// </summary>
    public bool Equals(State? other)
    {
        if (ReferenceEquals(this, other))
            return true;
        if (other is null || Time != other.Time)
            return false;
        var isSameModel =
            Plan == other.Plan || (Network, Source, Plan.Log) == (other.Network, other.Source, other.Plan.Log);
        return isSameModel && StateWriter.Words(this).SequenceEqual(StateWriter.Words(other));
    }

    /// <summary>A hash that agrees with <see cref="Equals(State)"/>.</summary>
    public override int GetHashCode() => (int)StateWriter.Words(this).Aggregate(0UL, Hash.Of);

    /// <summary>The time and the number present at each node.</summary>
    public override string ToString() => Invariant($"t = {Time}: {string.Join("; ", Nodes.Take(MostNodesShown))}");

    /// <summary>
    /// The network with nobody in it and nothing scheduled, from which <see cref="Move.Start"/> begins a run.
    /// </summary>
    internal static State Unstarted(Plan plan) =>
        new(plan, Calendar.Empty(plan))
        {
            Chance = new() { Twister = plan.Source.IsCiw ? Twister.Seeded(plan.Source.Seed) : default },
        };

    /// <summary>The events at a node that are due at <see cref="NextDate"/>.</summary>
    internal IEnumerable<Pick> PicksAt(int node) =>
        from kind in Ties.Kinds
        where NextDate < double.PositiveInfinity
        from rank in Enumerable.Range(0, Calendar.At(node).CountDue(Plan.Leaves[node], NextDate, kind))
        select new Pick(node, kind, rank);
}
