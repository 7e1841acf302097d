namespace PureQueue.Properties;

/// <summary>Follows a step's happenings in order, and judges room at each.</summary>
internal sealed class RoomLaw(Transition step)
{
    private readonly Floor floor = Floor.Before(step);

    // Those who are on their way to a node that they enter even if it is full.
    private readonly HashSet<long> rerouted = [];

    private long present = step.Before.Customers.Present;

    public bool Holds() => step.Happenings.Index().All(each => Follow(each.Item, each.Index));

    private bool Follow(Happening happening, int index)
    {
        var customer = happening.Customer;
        var isFromOutside =
            customer.Id > step.Before.Customers.Arrived
            && customer.NetworkArrivalDate == step.After.Time
            && !rerouted.Contains(customer.Id);
        var isAdmitted = !(isFromOutside && present >= step.After.Network.SystemCapacity);
        var hasRoom = isAdmitted && floor.HasRoom(customer.Node, customer.Class);
        var maySendOn = isAdmitted && floor.At(customer.Node).Model.SettingsFor(customer.Class).WhenFull is not null;
        var isRight = happening.Kind switch
        {
            HappeningKind.Entered => rerouted.Remove(customer.Id) || hasRoom,
            HappeningKind.Baulked => hasRoom,
            HappeningKind.Rejected => !hasRoom && maySendOn == happening.Destination is not null,
            HappeningKind.Blocked => IsBlockedBy(happening.Destination!, ClassOnLeaving(index)),
            HappeningKind.Released => happening.Destination == Network.Exit
                || floor.HasRoom(happening.Destination!, ClassOnLeaving(index)),
            _ => true,
        };

        floor.Follow(happening);
        if (happening is { Kind: HappeningKind.Interrupted, Destination: not null })
            rerouted.Add(customer.Id);
        if (happening.Kind == HappeningKind.Entered && isFromOutside)
            present++;
        if (happening.LeavesNode() && happening.Destination == Network.Exit)
            present--;
        return isRight;
    }

    private bool IsBlockedBy(string node, string cls) =>
        !floor.HasRoom(node, cls) && floor.At(node).Model.SettingsFor(cls).WhenFull is null;

    /// <summary>A change of class after service shows at the next node, or while the customer is blocked.</summary>
    private string ClassOnLeaving(int index)
    {
        var id = step.Happenings[index].Customer.Id;
        var entry = step
            .Happenings.Skip(index)
            .FirstOrDefault(each => each.Kind == HappeningKind.Entered && each.Customer.Id == id);
        return entry?.Customer.Class ?? step.After.Everyone().First(each => each.Id == id).NextClass!;
    }
}
