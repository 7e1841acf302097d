namespace PureQueue;

/// <summary>A read-only view of one node in one state.</summary>
public sealed class NodeView
{
    private readonly Plan plan;
    private readonly int index;
    private readonly Calendar calendar;
    private readonly Calendar.Leaf leaf;

    internal NodeView(State state, int index)
    {
        plan = state.Plan;
        calendar = state.Calendar;
        leaf = calendar.LeafAt(index);
        this.index = index;
    }

    /// <summary>The node's name.</summary>
    public string Name => Model.Name;

    /// <summary>The node in the model.</summary>
    public Node Model => plan.Nodes[index].Node;

    /// <summary>Everyone here: waiting, stalled, in service or blocked.</summary>
    public int Present => leaf.State.Present;

    /// <summary>Those who wait, including anyone interrupted.</summary>
    public int Waiting => leaf.State.Waiting;

    /// <summary>Those being served.</summary>
    public int InService =>
        leaf.State.InService
        + (plan.HasResources ? leaf.State.Services.Sum(stint => stint.Visit.Companions.Length) : 0);

    /// <summary>Those who have a server that is being set up, or is down.</summary>
    public int Stalled => leaf.State.Stalls.Items().Sum(stall => stall.Stint.Visit.BatchSize);

    /// <summary>The servers that are down.</summary>
    public IEnumerable<OutageView> Outages =>
        from machine in leaf.State.Machines.All.Items()
        where machine.Outage is not null
        select new OutageView(plan, machine.Seat, machine.Outage!);

    /// <summary>The customers who forked here, and wait for their parts.</summary>
    public IEnumerable<CustomerView> Forked =>
        leaf
            .State.Families.Items()
            .Select(family => new CustomerView(plan, index, family.Whole, CustomerStatus.Forked));

    /// <summary>The parts and wholes that are blocked towards this node from between nodes.</summary>
    public IEnumerable<CustomerView> AtDoor =>
        leaf.State.AtDoor.Select(blocked => new CustomerView(plan, blocked, isOvertime: false));

    /// <summary>
    /// Each batch of which some are blocked here, as its first customer with the batch's server and units.
    /// </summary>
    public IEnumerable<CustomerView> BlockedBatches =>
        Absent(leaf.State.OpenBatches.Items().Select(batch => batch.Stint))
            .Zip(leaf.State.OpenBatches.Items(), (first, batch) => first with { Batch = batch.Number });

    /// <summary>Those who have been served and cannot leave.</summary>
    public int Blocked => leaf.State.Blocked;

    /// <summary>
    /// The servers on duty, or the places for sharing; 0 at a slotted node. It may be <see cref="Servers.Unlimited"/>.
    /// </summary>
    public int ServersOnDuty => leaf.State.Crew.OnDuty;

    /// <summary>How many of those are free.</summary>
    public int FreeServers =>
        ServersOnDuty == Servers.Unlimited ? Servers.Unlimited : Math.Max(0, leaf.State.Crew.Free);

    /// <summary>Whether a customer could enter now; at a node with needs, one of some class.</summary>
    public bool HasRoom =>
        plan.Nodes[index].HasGroups
            ? plan.Classes.Any(cls => HasRoomFor(cls.Name))
            : leaf.State.HasRoom(plan.Nodes[index]);

    /// <summary>The customers who have gone, and whose servers are still wrapping up.</summary>
    public IEnumerable<CustomerView> WrapUps => Absent(leaf.State.WrapUps.Items().Select(wrapUp => wrapUp.Stint));

    /// <summary>
    /// Everyone here: those blocked, those in service, those stalled, those interrupted in their order of restarting,
    /// and the line by priority and place.
    /// </summary>
    public IEnumerable<CustomerView> Customers => AtServers.Concat(InLine);

    internal IEnumerable<CustomerView> AtServers
    {
        get
        {
            foreach (var customer in BlockedCustomers)
                yield return customer;
            var excessFrom = LowestSeatOfExcess();
            foreach (var stint in leaf.State.Services.SelectMany(first => first.OfCompanions.Prepend(first)))
                yield return new(plan, index, stint, IsOvertime(stint, excessFrom));
            foreach (var stall in leaf.State.Stalls.Items())
            {
                foreach (var member in stall.Stint.Visit.Party)
                    yield return new(plan, index, stall, member, IsOvertime(stall.Stint, excessFrom));
            }
        }
    }

    internal IEnumerable<CustomerView> InLine
    {
        get
        {
            foreach (var suspended in leaf.State.Suspended.Items())
                yield return new(plan, index, suspended.Visit, CustomerStatus.Interrupted);
            foreach (var visit in leaf.State.Line.Visits)
                yield return new(plan, index, visit, CustomerStatus.Waiting);
        }
    }

    internal IEnumerable<CustomerView> BlockedCustomers
    {
        get
        {
            var excessFrom = LowestSeatOfExcess();
            return Held.Select(held => new CustomerView(plan, held, IsOvertime(held.Stint, excessFrom)));
        }
    }

    internal int ForkedCount => leaf.State.Families.Count();

    internal IEnumerable<Departure> Held => leaf.State.Held.Items();

    private ServerRule Rule => plan.Nodes[index].ServerRule;

    // An excess over a staffing level is a count, which is shown as those at the highest seats.
    private int LowestSeatOfExcess() =>
        Rule.Excess(leaf.State) == 0
            ? int.MaxValue
            : NodeContents
                .Of(leaf.State)
                .Stints.Where(IsOnDuty)
                .Select(stint => stint.Seat)
                .Order()
                .ElementAt(ServersOnDuty);

    /// <summary>Whether a customer of this class could enter now.</summary>
    public bool HasRoomFor(string className) =>
        plan.Flows.ClassIndex.TryGetValue(className, out var cls)
            ? calendar.HasRoom(plan, plan.Nodes[index], cls)
            : throw new ArgumentException(
                Spelling.Unknown("class", className, plan.Flows.ClassIndex.Keys),
                nameof(className)
            );

    /// <summary>The name and the counts.</summary>
    public override string ToString() =>
        Invariant($"{Name}: {Waiting} waiting, {InService} in service, {Blocked} blocked")
        + (Stalled > 0 ? Invariant($", {Stalled} stalled") : "");

    /// <summary>Whether no step between two states has touched this node. States share all such nodes.</summary>
    internal bool IsUntouchedSince(NodeView? earlier) => leaf == earlier?.leaf;

    /// <summary>Whether its line is a plain queue that nobody has left since an earlier state of the same model.</summary>
    internal bool HasOnlyGrownSince(NodeView earlier) =>
        !plan.Nodes[index].RanksLine
        && plan.Nodes[index].Timetable is not { Preemption: not null }
        && leaf.State.Line.Entries - Waiting == earlier.leaf.State.Line.Entries - earlier.Waiting;

    private IEnumerable<CustomerView> Absent(IEnumerable<Stint> stints)
    {
        var excessFrom = LowestSeatOfExcess();
        return stints.Select(stint => new CustomerView(
            plan,
            index,
            stint,
            IsOvertime(stint, excessFrom),
            CustomerStatus.Gone
        ));
    }

    private bool IsOvertime(Stint stint, int excessFrom) => !IsOnDuty(stint) || stint.Seat >= excessFrom;

    private bool IsOnDuty(Stint stint) => Rule.IsOnDuty(leaf.State, stint);
}
