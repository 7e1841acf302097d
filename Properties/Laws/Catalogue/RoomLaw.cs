namespace PureQueue.Properties;

/// <summary>Follows a step's happenings in order, and judges room at each.</summary>
internal sealed class RoomLaw(Transition step)
{
    private readonly Dictionary<string, Floor> floors = [];

    // Those who are on their way to a node that they enter even if it is full.
    private readonly HashSet<long> rerouted = [];
    private long present = step.Before.Customers.Present;

    public bool Holds()
    {
        if (step.Event is { Kind: EventKind.ShiftChange, Node: var changed })
            At(changed).ChangeShift(step.After.Node(changed).ServersOnDuty);
        return step.Happenings.All(Follow);
    }

    private bool Follow(Happening happening)
    {
        var customer = happening.Customer;
        var floor = At(customer.Node);
        var isFromOutside =
            customer.Id > step.Before.Customers.Arrived
            && customer.NetworkArrivalDate == step.After.Time
            && !rerouted.Contains(customer.Id);
        var hasRoom = floor.HasRoom && !(isFromOutside && present >= step.After.Network.SystemCapacity);
        var isRight = happening.Kind switch
        {
            HappeningKind.Entered => rerouted.Remove(customer.Id) || hasRoom,
            HappeningKind.Baulked => hasRoom,
            HappeningKind.Rejected => !hasRoom,
            HappeningKind.Blocked => !At(happening.Destination!).HasRoom,
            HappeningKind.Released => happening.Destination == Network.Exit || At(happening.Destination!).HasRoom,
            _ => true,
        };

        floor.Follow(happening);
        if (happening is { Kind: HappeningKind.Interrupted, Destination: not null })
            rerouted.Add(customer.Id);
        if (happening.Kind == HappeningKind.Entered && isFromOutside)
            present++;
        if (happening.Destination == Network.Exit)
            present--;
        return isRight;
    }

    private Floor At(string node)
    {
        if (!floors.ContainsKey(node))
            floors[node] = new(step.Before.Node(node));
        return floors[node];
    }
}
