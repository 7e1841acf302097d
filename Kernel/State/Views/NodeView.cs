namespace PureQueue;

/// <summary>A read-only view of one node in one state.</summary>
public sealed class NodeView
{
    private readonly Plan plan;
    private readonly int index;
    private readonly Calendar.Leaf leaf;

    internal NodeView(in Core core, int index)
        : this(core.Plan, core.Nodes, index) { }

    private NodeView(Plan plan, Calendar nodes, int index) =>
        (this.plan, this.index, leaf) = (plan, index, nodes.At(index));

    /// <summary>The node's name.</summary>
    public string Name => Model.Name;

    /// <summary>The node in the model.</summary>
    public Node Model => plan.Nodes[index].Node;

    /// <summary>Everyone here: waiting, in service or blocked.</summary>
    public int Present => leaf.State.Present;

    /// <summary>Those who wait, including anyone interrupted.</summary>
    public int Waiting => leaf.State.Waiting;

    /// <summary>Those being served.</summary>
    public int InService => leaf.State.InService;

    /// <summary>Those who have been served and cannot leave.</summary>
    public int Blocked => leaf.State.Blocked;

    /// <summary>The servers on duty, or the places for sharing; 0 at a slotted node. It may be <see cref="Servers.Unlimited"/>.</summary>
    public int ServersOnDuty => leaf.State.OnDuty;

    /// <summary>How many of those are free.</summary>
    public int FreeServers => ServersOnDuty == Servers.Unlimited ? Servers.Unlimited : Math.Max(0, leaf.State.Free);

    /// <summary>Whether a customer could enter now.</summary>
    public bool HasRoom => leaf.State.HasRoom(plan.Nodes[index]);

    /// <summary>Everyone here: those blocked, those in service, those interrupted in their order of restarting, and the line by priority and place.</summary>
    public IEnumerable<CustomerView> Customers =>
        leaf
            .State.Held.Items()
            .Select(departure => new CustomerView(plan, departure, !leaf.State.IsOnDuty(departure.Stint)))
            .Concat(
                leaf.State.Services.Select(stint => new CustomerView(plan, index, stint, !leaf.State.IsOnDuty(stint)))
            )
            .Concat(
                leaf.State.Details.Interrupted.Items()
                    .Select(entry => new CustomerView(plan, index, entry.Visit, CustomerStatus.Interrupted))
            )
            .Concat(leaf.State.Line.Select(visit => new CustomerView(plan, index, visit, CustomerStatus.Waiting)));

    /// <summary>The name and the counts.</summary>
    public override string ToString() =>
        Invariant($"{Name}: {Waiting} waiting, {InService} in service, {Blocked} blocked");

    internal static IReadOnlyList<NodeView> All(in Core core)
    {
        var (plan, nodes) = (core.Plan, core.Nodes);
        return new Indexed<NodeView>(plan.Nodes.Length, index => new(plan, nodes, index));
    }
}
