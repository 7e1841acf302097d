namespace PureQueue.Properties;

/// <summary>Follows a step's happenings in order, and judges room at each.</summary>
internal sealed class RoomLaw(Transition step)
{
    private readonly Floor floor = Floor.Before(step);

    // Those who are on their way to a node that they enter even if it is full.
    private readonly HashSet<Who> rerouted = [];

    // The newcomers who have come into the network, and anyone who has left it.
    private readonly HashSet<long> admitted = [];
    private readonly HashSet<long> gone = [];

    private long present = step.Before.Customers.Present;

    public bool Holds() => step.Happenings.Index().All(each => Follow(each.Item, each.Index));

    private bool Follow(Happening happening, int index)
    {
        var customer = happening.Customer;
        var isFromOutside =
            customer.Id > step.Before.Customers.Arrived
            && customer.NetworkArrivalDate == step.After.Time
            && customer.Part is null
            && !admitted.Contains(customer.Id);
        var isAdmitted = !(isFromOutside && present >= step.After.Network.SystemCapacity);
        var hasRoom = isAdmitted && floor.HasRoom(customer.Node, customer.Class);
        var maySendOn = isAdmitted && floor.At(customer.Node).Model.SettingsFor(customer.Class).WhenFull is not null;
        var isRight = happening.Kind switch
        {
            HappeningKind.Entered => rerouted.Remove(customer.Who()) || hasRoom,
            HappeningKind.Baulked => hasRoom,
            HappeningKind.Rejected => (!hasRoom || IsBetweenCrews(customer.Node))
                && maySendOn == (happening.Destination is not null || happening.Forks),
            HappeningKind.Blocked or HappeningKind.HeldAtDoor => IsBlockedBy(
                happening.Destination!,
                step.ClassOnLeaving(index)
            ),
            HappeningKind.Released => happening.Forks
                || happening.EndsCustomer()
                || floor.HasRoom(happening.Destination!, step.ClassOnLeaving(index)),
            _ => true,
        };

        floor.Follow(index);
        if (happening is { Kind: HappeningKind.Interrupted, Destination: not null })
            rerouted.Add(customer.Who());
        if (
            happening.Kind is HappeningKind.Entered or HappeningKind.Forked
            && isFromOutside
            && admitted.Add(customer.Id)
        )
            present++;
        if (customer.Part is null && !isFromOutside && happening.EndsCustomer() && gone.Add(customer.Id))
            present--;
        return isRight;
    }

    private bool IsBlockedBy(string node, string cls) =>
        (!floor.HasRoom(node, cls) || IsBetweenCrews(node)) && floor.At(node).Model.SettingsFor(cls).WhenFull is null;

    /// <summary>
    /// The parts of someone whom a shift's end reroutes come before the next crew, and need a place to wait.
    /// </summary>
    private bool IsBetweenCrews(string node) =>
        step.TickingNode() == node
        && floor.At(node)
            is { HasWaitingPlace: false, Model.Servers: ScheduledServers { Preemption: Preemption.Reroute } };
}
