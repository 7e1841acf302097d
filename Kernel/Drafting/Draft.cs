namespace PureQueue;

/// <summary>
/// A state that is being worked on, as a builder is to its immutable collection. It starts as a pointer to a state, and
/// makes working copies of the nodes that rules edit. <see cref="Seal"/> gives a new state, which shares no mutable
/// object with the draft, so the draft can go on for any number of events.
/// </summary>
internal sealed class Draft(State origin, Journal journal) : INodeStates
{
    public readonly Journal Journal = journal;

    public Census Census = origin.Census;
    public Chance Chance = origin.Chance;

    // Null until there is one.
    private List<int>? suspects;
    private long sequence = origin.Sequence;
    private PartDraft calendar = PartDraft.Of(origin.Calendar, origin.Plan);

    public Plan Plan { get; private set; } = origin.Plan;

    public double Now { get; set; } = origin.Time;

    /// <summary>If not null, the outcomes to use in place of drawing.</summary>
    public Tape? Tape { get; set; }

    /// <summary>
    /// Whether anyone reads the <see cref="Suspects"/>. If not, those that are dear to find are left out.
    /// </summary>
    public bool WatchesDeadlock { get; set; }

    /// <summary>Whether the last move called a user's function.</summary>
    public bool HasAskedUser { get; private set; }

    /// <inheritdoc cref="State.LiveNodes"/>
    public int LiveNodes { get; set; } = origin.LiveNodes;

    /// <summary>Where a rerouted customer may have made room.</summary>
    public Queue<Opening>? Disturbed { get; set; }

    /// <summary>The nodes that the last move changed, and through which a deadlock may now pass.</summary>
    public IReadOnlyList<int> Suspects => suspects ?? [];

    public bool HasSuspects => suspects is { Count: > 0 };

    /// <summary>The earliest events, as of the end of the last move.</summary>
    public ref readonly Earliest Earliest => ref calendar.Earliest;

    /// <summary>The working copy of a node. A rule may keep it until its move ends.</summary>
    [MethodImpl(AggressiveInlining)]
    public NodeDraft Edit(int node)
    {
        var part = calendar;
        while (part is BranchDraft branch)
            part = branch.Edit(node, Plan);
        return (NodeDraft)part;
    }

    /// <summary>A node as it is now, which costs no working copy.</summary>
    public ref readonly NodeState Read(int node) => ref calendar.Read(node);

    /// <inheritdoc cref="Availability.HasRoom"/>
    [MethodImpl(AggressiveInlining)]
    public bool HasRoom(NodeDraft node, int cls) =>
        node.Plan.HasGroups ? this.HasRoom(Plan, node.Plan, cls) : node.State.HasRoom(node.Plan);

    /// <summary>Counts through the nodes with the earliest events, each for its weight, and gives where a rank falls.
    /// </summary>
    public (int Node, int Rank) Locate(int rank, Func<Earliest, int> weight)
    {
        var part = calendar;
        while (part is BranchDraft branch)
            part = branch.Locate(ref rank, weight, Plan);
        return (part.Earliest.Node, rank);
    }

    /// <summary>Carries out a move with all its consequences, and writes them in the journal.</summary>
    /// <remarks>If it throws, the draft is half changed and must be dropped.</remarks>
    [MethodImpl(AggressiveInlining)]
    public void Perform(Move move)
    {
        HasAskedUser = false;
        suspects?.Clear();
        move.ApplyTo(this);
        if (Disturbed is not null)
            this.UnblockDisturbed();
        calendar.Settle(this, isMoveOver: true);
    }

    /// <summary>Has the nodes that need a pool, for services or for repairs, looked at for a deadlock.</summary>
    public void EditUsers(PoolPlan pool)
    {
        foreach (var node in pool.Nodes.Concat(pool.Repairs))
            Edit(node);
    }

    public void Suspect(int node) => (suspects ??= []).Add(node);

    /// <summary>
    /// The state as it is between two moves. The cost is in proportion to what was edited since the last time.
    /// </summary>
    public State Seal() =>
        new(Plan, calendar.Seal())
        {
            Time = Now,
            Census = Census,
            Chance = Chance,
            Sequence = sequence,
            LiveNodes = LiveNodes,
        };

    /// <summary>The state as it is in the middle of a move.</summary>
    public State SealSoFar()
    {
        calendar.Settle(this, isMoveOver: false);
        return Seal();
    }

    /// <summary>What a user's function may see at a node.</summary>
    public Context ContextAt(NodeDraft here, Visit? visit = null, int seat = Crew.NoSeat)
    {
        HasAskedUser = true;
        var customer = visit is null ? null : new CustomerView(Plan, here.Index, visit, CustomerStatus.Waiting);
        return new(SealSoFar(), here.Index, customer, seat == Crew.NoSeat ? null : seat);
    }

    /// <summary>Empties every node, and goes on under another plan. The clock, the counts and the draws stay.</summary>
    public void Reset(Plan plan)
    {
        Plan = plan;
        calendar = PartDraft.Of(Calendar.Empty(plan), plan);
        LiveNodes = 0;
    }

    /// <summary>Goes on under the same model, with another source of the same kind.</summary>
    public void DrawFrom(RandomSource source) => Plan = Plan.WithSource(source);

    /// <summary>A number that is higher than any given before.</summary>
    public long NextInSequence() => ++sequence;

    /// <summary>Makes every number from now on higher than this one too.</summary>
    public void PassInSequence(long number) => sequence = Math.Max(sequence, number);

    /// <summary>The order of something scheduled now: its turn under the ordered policy, and otherwise the one given.
    /// </summary>
    public long OrderOr(long natural) => Plan.Ties == TiePolicy.Ordered ? NextInSequence() : natural;

    /// <summary>A date on the model's grid, and never in the past.</summary>
    public double OnGrid(double date) => Plan.Grid is null ? date : Math.Max(Now, Plan.Grid.Round(date));

    /// <summary>An alarm for a date, which may be infinity.</summary>
    public Alarm AlarmAt(double date) => date < double.PositiveInfinity ? new(OnGrid(date), OrderOr(0)) : Alarm.Never;

    public SimulationException Failure(NodeDraft here, FormattableString message) =>
        SimulationException.At(Now, here.Plan.Name, message);
}
