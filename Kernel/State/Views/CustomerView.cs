namespace PureQueue;

/// <summary>What a customer is doing at a node. Later releases may add more.</summary>
public enum CustomerStatus
{
    /// <summary>In the line. Someone displaced by priority is here too, in their old place.</summary>
    Waiting,

    /// <summary>Waiting after a slot or a shift interrupted their service, ahead of the line.</summary>
    Interrupted,

    /// <summary>Being served.</summary>
    InService,

    /// <summary>Served, and holding the server until the destination has room.</summary>
    Blocked,

    /// <summary>
    /// Gone, while their server wraps up. Only a wrap-up and a blocked batch are shown so.
    /// </summary>
    Gone,

    /// <summary>Holding a server that is being set up for them.</summary>
    InSetup,

    /// <summary>Holding a server that is down, until their set-up or their service can go on.</summary>
    Paused,

    /// <summary>
    /// Waiting for their parts. They are present at no node, and <see cref="NodeView.Forked"/> shows them.
    /// </summary>
    Forked,

    /// <summary>
    /// Blocked towards a node from between nodes. They are present at none, and <see cref="NodeView.AtDoor"/> shows
    /// them.
    /// </summary>
    AtDoor,
}

/// <summary>A read-only view of one customer at one moment. What does not apply is null.</summary>
public sealed record CustomerView
{
    private readonly CustomerExtras extras;

    internal CustomerView(Plan plan, int node, Visit visit, CustomerStatus status)
    {
        var cls = plan.Classes[visit.Class].Model;
        Id = visit.Id;
        Class = cls.Name;
        Priority = cls.Priority;
        Node = plan.NameOf(node);
        Status = status;
        ArrivalDate = visit.Arrival;
        NetworkArrivalDate = visit.Born;
        Place = visit.Place;
        extras = CustomerExtras.Of(plan, visit, status);
        Work = visit.DrawnWork is null ? null : visit.KnownWork;

        if (status == CustomerStatus.Waiting && visit.RenegeAlarm.IsSet)
            RenegeDate = visit.RenegeAlarm.Date;
    }

    internal CustomerView(
        Plan plan,
        int node,
        Stint stint,
        bool isOvertime,
        CustomerStatus status = CustomerStatus.InService
    )
        : this(plan, node, stint.Visit, status)
    {
        Server = stint.Server;
        IsOvertime = isOvertime;
        if (status is CustomerStatus.InSetup or CustomerStatus.Paused or CustomerStatus.AtDoor)
            return;
        ServiceStartDate = stint.Start;
        Work = stint.Work;
    }

    internal CustomerView(Plan plan, int node, Stall stall, Visit member, bool isOvertime = false)
        : this(
            plan,
            node,
            member == stall.Stint.Visit ? stall.Stint : stall.Stint.Of(member),
            isOvertime,
            stall.IsSettingUp ? CustomerStatus.InSetup : CustomerStatus.Paused
        ) { }

    internal CustomerView(Plan plan, in Departure departure, bool isOvertime)
        : this(
            plan,
            departure.Node,
            departure.Stint,
            isOvertime,
            departure.IsAtDoor ? CustomerStatus.AtDoor : CustomerStatus.Blocked
        )
    {
        BlockedSince = departure.ServiceEnd;
        Destination = plan.NameOf(departure.Destination);
        NextClass = plan.Classes[departure.Leaver.Class].Name;
    }

    /// <summary>The customer's number, from 1 in the order of arrival.</summary>
    public long Id { get; }

    /// <summary>
    /// For a part, its place among those of its fork, from 1. Within another fork it is like <c>2.1</c>.
    /// </summary>
    public string? Part => extras.Part;

    /// <summary>For a part, a number that the parts of its fork share.</summary>
    public long? Fork => extras.Fork;

    /// <summary>For a part, the node or the exit at which it ends.</summary>
    public string? Join => extras.Join;

    /// <summary>A number that those who are served together share, and nobody else at the node.</summary>
    public long? Batch
    {
        get => extras.Batch;
        internal init => extras = extras with { Batch = value };
    }

    /// <summary>How many share their server, themselves included.</summary>
    public int BatchSize => extras.BatchSize;

    /// <summary>The name of their class.</summary>
    public string Class { get; }

    /// <summary>Their class's priority.</summary>
    public int Priority { get; }

    /// <summary>The name of the node where they are.</summary>
    public string Node { get; }

    /// <summary>What they are doing.</summary>
    public CustomerStatus Status { get; }

    /// <summary>When they entered this node.</summary>
    public double ArrivalDate { get; }

    /// <summary>When they arrived in the network.</summary>
    public double NetworkArrivalDate { get; }

    /// <summary>When their patience runs out.</summary>
    public double? RenegeDate { get; }

    /// <summary>When this stint of service started.</summary>
    public double? ServiceStartDate { get; }

    /// <summary>
    /// The time planned for this stint, or at a sharing node its work. Those who wait have it where the discipline goes
    /// by work.
    /// </summary>
    public double? Work { get; }

    /// <summary>The number of their server, as in records.</summary>
    public long? Server { get; }

    /// <summary>Whether that server's shift has ended.</summary>
    public bool IsOvertime { get; }

    /// <summary>When they were blocked.</summary>
    public double? BlockedSince { get; }

    /// <summary>The node towards which they are blocked.</summary>
    public string? Destination { get; }

    /// <summary>The class in which a blocked customer will enter that node.</summary>
    public string? NextClass { get; }

    /// <summary>
    /// The units that they have: those kept, in the order taken, and then those for this service. A batch's are with
    /// its first customer, and once it is blocked, with <see cref="NodeView.BlockedBatches"/>.
    /// </summary>
    public IReadOnlyList<Holding> Holds => extras.Holds;

    internal long Place { get; }

    internal string Name => Invariant($"customer {Id}{(Part is null ? "" : $" part {Part}")}");

    internal Seq<AttributeValue> Attributes => extras.Attributes;

    /// <summary>The value of one of their attributes; null if they have none of this name.</summary>
    public double? Attribute(string name) => AttributeValue.Find(Attributes, AttributeValue.KeyOf(name));
}
