namespace PureQueue;

internal delegate void Rule(ref Draft draft);

/// <summary>
/// The next state, while one transition works it out. A draft lives on the stack and points to immutable data only, so
/// assigning to its fields is <c>state = state with { ... }</c> without the copy, and no existing state can change.
/// One node at a time is open, so that it is rebuilt once for several changes.
/// </summary>
internal ref struct Draft
{
    public Core Core;

    /// <summary>The open node. A rule that may have opened another must open its own again.</summary>
    public NodeState Here;

    /// <summary>The plan of the open node.</summary>
    public NodePlan Site;

    public readonly Journal Journal;

    /// <summary>Nodes at which a rerouted customer may have made room.</summary>
    public ImmutableQueue<int>? Disturbed;

    // The node that was open before, rebuilt but not yet in the calendar, so that two nodes go in together.
    private Calendar.Leaf? parked;
    private int open = -1;
    private bool wasLive;

    public Draft(in Core core, Journal journal) => (Core, Journal, Site) = (core, journal, null!);

    public readonly Plan Plan => Core.Plan;

    public readonly double Now => Core.Time;

    /// <summary>The state that a rule leads to.</summary>
    public static Core Apply(in Core core, Journal journal, Rule rule)
    {
        var draft = new Draft(core, journal);
        journal.Clear();
        rule(ref draft);
        draft.Finish();
        return draft.Core;
    }

    [MethodImpl(AggressiveInlining)]
    public void Open(int node)
    {
        if (node != open)
            Switch(node);
    }

    /// <summary>Reads any node without opening it.</summary>
    [System.Diagnostics.CodeAnalysis.UnscopedRef]
    [MethodImpl(AggressiveInlining)]
    public readonly ref readonly NodeState Peek(int node) => ref node == open ? ref Here : ref LeafAt(node).State;

    [MethodImpl(AggressiveInlining)]
    public readonly bool HasRoom(int node) => node == Plan.Exit || Peek(node).HasRoom(Plan.Nodes[node]);

    /// <summary>Ends the transition, after which <see cref="Core"/> is the complete next state.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Finish()
    {
        if (Disturbed is not null)
            this.UnblockDisturbed();
        if (open >= 0)
            Store(mayPark: false);
        open = -1;
    }

    /// <summary>A date on the model's grid, and never in the past.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly double OnGrid(double date) => Plan.Grid is null ? date : Math.Max(Now, Plan.Grid.Round(date));

    /// <summary>The order of something scheduled now: its turn under the ordered policy, and otherwise the one given.</summary>
    [MethodImpl(AggressiveInlining)]
    public long OrderOr(long natural) => Plan.Ties == TiePolicy.Ordered ? ++Core.Sequence : natural;

    /// <summary>A timer for a date, which may be infinity.</summary>
    public Alarm AlarmAt(double date) => date < double.PositiveInfinity ? new(OnGrid(date), OrderOr(0)) : Alarm.Never;

    /// <summary>Notes what happened to a customer at the open node.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly void Note(
        HappeningKind kind,
        Stint stint,
        int destination = PureQueue.Note.Nowhere,
        double serviceEnd = double.NaN
    ) => Journal.Add(new(stint, serviceEnd, kind, open, destination, Here.Present));

    /// <summary>What a user's function may see at the open node.</summary>
    public Context ContextFor(CustomerView? customer, int seat = 0)
    {
        Store(mayPark: false);
        return new(Core, open, customer, seat == 0 ? null : seat);
    }

    public readonly CustomerView View(in Visit visit) => new(Plan, open, visit, CustomerStatus.Waiting);

    public readonly SimulationException Failure(string message) =>
        new(Invariant($"at time {Now}, node \"{Site.Name}\": {message}"));

    /// <summary>The index of a node that a user's function named.</summary>
    public readonly int NodeChosen(string? name, string chooser) =>
        name is not null && Plan.Flows.NodeIndex.TryGetValue(name, out var node)
            ? node
            : throw Failure(
                $"the {chooser} chose an unknown name: {Spelling.Unknown("node", name ?? "null", Plan.Flows.NodeIndex.Keys)}"
            );

    [MethodImpl(AggressiveInlining)]
    private readonly Calendar.Leaf LeafAt(int node) => parked?.Earliest.Node == node ? parked : Core.Nodes.At(node);

    private void Switch(int node)
    {
        if (open >= 0)
            Store(mayPark: true);
        var leaf = LeafAt(node);
        Here = leaf.State;
        (Site, open, wasLive) = (Plan.Nodes[node], node, leaf.IsLive);
    }

    private void Store(bool mayPark)
    {
        var leaf = new Calendar.Leaf(Here, Site, Plan.Ties);
        var other = parked?.Earliest.Node == open ? null : parked;
        parked = mayPark && other is null ? leaf : null;
        if (parked is null)
            Core.Nodes = Core.Nodes.With(leaf, other, Plan.Ties);
        Core.LiveNodes += (leaf.IsLive ? 1 : 0) - (wasLive ? 1 : 0);
        wasLive = leaf.IsLive;
        if (Journal.Suspects is { } suspects && Deadlock.IsSuspect(Here, Site, Plan))
            suspects.Add(open);
    }
}
