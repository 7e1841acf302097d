namespace PureQueue.Properties;

/// <summary>What several laws read from the public views.</summary>
internal static class Reading
{
    public static Scene Seen(this State state) => Scene.Of(state);

    public static bool HoldsServer(this CustomerView customer) =>
        customer.Status
            is CustomerStatus.InService
                or CustomerStatus.Blocked
                or CustomerStatus.InSetup
                or CustomerStatus.Paused;

    /// <summary>Whether any class has a setting at any node.</summary>
    public static bool Has(this Network network, Func<NodeSettings, object?> setting) =>
        network.Nodes.Any(node => network.Classes.Any(cls => setting(node.SettingsFor(cls.Name)) is not null));

    public static bool HasGroups(this Node node) => node.HasNeeds() || node.ServeTogether is not null;

    public static bool LinesByClass(this Node node) => node.ServeTogether?.OneClass ?? node.HasNeeds();

    public static bool OrdersBySize(this Node node) =>
        node.Discipline == Discipline.ShortestFirst || node.Discipline == Discipline.ShortestRemaining;

    public static bool HasNeeds(this Node node) => node.PoolsNamed.Any();

    public static bool Preempts(this Servers servers) =>
        servers
            is ScheduledServers { Preemption: not null }
                or SlottedServers { Preemption: not null }
                or StaffedServers { Preemption: not null };

    public static bool LeavesNode(this Happening happening) =>
        happening.Kind is HappeningKind.Released or HappeningKind.Reneged
        || happening is { Kind: HappeningKind.Interrupted } and ({ Destination: not null } or { Forks: true });

    /// <summary>
    /// Whether a happening tells that its customer leaves the network, or that a part ends. Someone who is turned away
    /// after a service has two.
    /// </summary>
    public static bool EndsCustomer(this Happening happening) =>
        happening switch
        {
            { Kind: HappeningKind.Lost or HappeningKind.Baulked }
            or { Kind: HappeningKind.Rejected, Destination: null, Forks: false } => true,
            { Kind: HappeningKind.Forked } or { Destination: null } => false,
            _ => happening.Destination == Network.Exit || happening.Destination == happening.Customer.Join,
        };

    /// <summary>
    /// The class in which the customer of a happening goes on. A change after service shows at the next node, or while
    /// they are blocked.
    /// </summary>
    public static string ClassOnLeaving(this Transition step, int index)
    {
        var who = step.Happenings[index].Customer.Who();
        var entry = step
            .Happenings.Skip(index)
            .FirstOrDefault(each => each.Kind == HappeningKind.Entered && each.Customer.Who() == who);
        return entry?.Customer.Class ?? step.After.Seen().Everyone.First(each => each.Who() == who).NextClass!;
    }

    /// <summary>Whether a node has a custom discipline, which may hold everyone back.</summary>
    public static bool MayHold(this Node node) =>
        node.Discipline != Discipline.Fifo
        && node.Discipline != Discipline.Lifo
        && node.Discipline != Discipline.Random
        && !node.OrdersBySize();

    /// <summary>
    /// How many can hold a server. It is from the model, except for timetables, whose counts a law of their own checks.
    /// </summary>
    public static int Places(this NodeScene node) =>
        node.Model.Servers switch
        {
            FixedServers servers => servers.Count,
            SharedProcessor shared => shared.Limit,
            ScheduledServers or StaffedServers => node.ServersOnDuty,
            _ => 0,
        };

    /// <summary>The node whose slot or shift change this step is, if it is one.</summary>
    public static string? TickingNode(this Transition step) =>
        step.Event is { Kind: EventKind.Slot or EventKind.ShiftChange } ? step.Event.Node : null;

    /// <summary>How far a date may be off through the model's grid and through rounding.</summary>
    public static double Slack(this Transition step) =>
        (step.After.Network.TimeResolution ?? 0) / 2 + 1e-9 * (1 + step.After.Time);
}
