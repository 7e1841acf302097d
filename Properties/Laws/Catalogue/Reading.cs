namespace PureQueue.Properties;

/// <summary>What several laws read from the public views.</summary>
internal static class Reading
{
    public static IEnumerable<CustomerView> Everyone(this State state) =>
        state.Nodes.SelectMany(node => node.Customers);

    public static bool HoldsServer(this CustomerView customer) =>
        customer.Status is CustomerStatus.InService or CustomerStatus.Blocked;

    /// <summary>Those who hold a node's servers, or for whom they wrap up.</summary>
    public static IEnumerable<CustomerView> Holders(this NodeView node) =>
        node.Customers.Where(HoldsServer).Concat(node.WrapUps);

    public static bool HasNeeds(this Node node) => node.PoolsNamed.Any();

    public static bool Preempts(this Servers servers) =>
        servers
            is ScheduledServers { Preemption: not null }
                or SlottedServers { Preemption: not null }
                or StaffedServers { Preemption: not null };

    public static bool LeavesNode(this Happening happening) =>
        happening
            is {
                Kind: HappeningKind.Released or HappeningKind.Reneged or HappeningKind.Interrupted,
                Destination: not null
            };

    public static bool BeginsWrapUp(this Happening happening, Node node) =>
        happening.Kind == HappeningKind.Released && node.SettingsFor(happening.Customer.Class).WrapUp is not null;

    public static bool FreesServer(this Happening happening, Node node) =>
        happening.Kind is HappeningKind.Released or HappeningKind.Interrupted or HappeningKind.WrappedUp
        && !happening.BeginsWrapUp(node);

    /// <summary>Whether a node has a custom discipline, which may hold everyone back.</summary>
    public static bool MayHold(this Node node) =>
        node.Discipline != Discipline.Fifo
        && node.Discipline != Discipline.Lifo
        && node.Discipline != Discipline.Random;

    /// <summary>
    /// How many can hold a server. It is from the model, except for timetables, whose counts a law of their own checks.
    /// </summary>
    public static int Places(this NodeView node) =>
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
