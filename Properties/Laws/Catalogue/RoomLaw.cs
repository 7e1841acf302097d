namespace PureQueue.Properties;

/// <summary>A law's own count of who waits at a node and who holds its on-duty servers.</summary>
internal sealed class Floor(NodeView node)
{
    public int Waiting { get; set; } = node.Waiting;

    public int OnDuty { get; set; } = Places(node);

    public HashSet<long> Holders { get; } =
    [
        .. node
            .Customers.Where(customer => HoldsServer(customer) && !customer.IsOvertime)
            .Select(customer => customer.Id),
    ];

    public bool HasRoom => !(Waiting >= node.Model.QueueCapacity) || Waiting == 0 && Holders.Count < OnDuty;

    public static bool HoldsServer(CustomerView customer) =>
        customer.Status is CustomerStatus.InService or CustomerStatus.Blocked;

    public static bool MayHold(Node node) =>
        node.Discipline != Discipline.Fifo
        && node.Discipline != Discipline.Lifo
        && node.Discipline != Discipline.Random;

    /// <summary>From the model, except for shifts, whose counts a law of their own checks.</summary>
    public static int Places(NodeView node) =>
        node.Model.Servers switch
        {
            FixedServers servers => servers.Count,
            SharedProcessor shared => shared.Limit,
            ScheduledServers => node.ServersOnDuty,
            _ => 0,
        };
}

/// <summary>Follows a step's happenings in order, and judges room at each.</summary>
internal static class RoomLaw
{
    public static bool Holds(Transition step)
    {
        var floors = new Dictionary<string, Floor>();
        Floor At(string name) =>
            floors.TryGetValue(name, out var floor) ? floor : floors[name] = new(step.Before.Node(name));
        if (step.Event is { Kind: EventKind.ShiftChange, Node: var changed })
        {
            At(changed).Holders.Clear();
            At(changed).OnDuty = step.After.Node(changed).ServersOnDuty;
        }

        var (rerouted, present) = (new HashSet<long>(), step.Before.Customers.Present);
        foreach (var happening in step.Happenings)
        {
            var (id, floor) = (happening.Customer.Id, At(happening.Customer.Node));
            var isNew =
                id > step.Before.Customers.Arrived
                && happening.Customer.NetworkArrivalDate == step.After.Time
                && !rerouted.Contains(id);
            var isSystemFull = isNew && present >= step.After.Network.SystemCapacity;
            var isRight = happening.Kind switch
            {
                HappeningKind.Entered => rerouted.Remove(id) || floor.HasRoom && !isSystemFull,
                HappeningKind.Baulked => floor.HasRoom && !isSystemFull,
                HappeningKind.Rejected => !floor.HasRoom || isSystemFull,
                HappeningKind.Blocked => !At(happening.Destination!).HasRoom,
                HappeningKind.Released => happening.Destination == Network.Exit || At(happening.Destination!).HasRoom,
                _ => true,
            };
            if (!isRight)
                return false;

            if (happening is { Kind: HappeningKind.Interrupted, Destination: not null })
                rerouted.Add(id);
            if (happening.Kind == HappeningKind.Started)
                floor.Holders.Add(id);
            if (happening.Kind is HappeningKind.Released or HappeningKind.Interrupted)
                floor.Holders.Remove(id);
            floor.Waiting += happening switch
            {
                { Kind: HappeningKind.Entered } or { Kind: HappeningKind.Interrupted, Destination: null } => 1,
                { Kind: HappeningKind.Started or HappeningKind.Reneged } => -1,
                _ => 0,
            };
            present +=
                happening.Kind == HappeningKind.Entered && isNew ? 1
                : happening.Destination == Network.Exit ? -1
                : 0;
        }

        return true;
    }
}
