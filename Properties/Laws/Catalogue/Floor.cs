namespace PureQueue.Properties;

/// <summary>
/// A law's own count of who waits, and of the servers and units that are taken, as it follows a step.
/// </summary>
internal sealed class Floor(State state)
{
    private readonly Dictionary<string, NodeFloor> nodes = [];

    public Stocks Stocks { get; } = new(state);

    /// <summary>The floor at the beginning of a step, with any level that the step's event brings.</summary>
    public static Floor Before(Transition step)
    {
        var floor = new Floor(step.Before);
        if (step.Event is { Kind: EventKind.ShiftChange, Node: var node })
            floor.At(node).ChangeShift(step.After.Node(node).ServersOnDuty);
        if (step.Event is { Kind: EventKind.PoolChange, Node: var pool })
            floor.Stocks.SetSize(pool, step.After.Pool(pool).Size);
        return floor;
    }

    public NodeFloor At(string node)
    {
        if (!nodes.ContainsKey(node))
            nodes[node] = new(state.Node(node));
        return nodes[node];
    }

    public bool CanStart(string node, string cls) =>
        At(node).HasFreeServer && Stocks.CanMeet(At(node).Model.SettingsFor(cls).Needs);

    /// <summary>Only where there are needs can a newcomer start while others wait.</summary>
    public bool HasRoom(string node, string cls) =>
        At(node).HasWaitingPlace || (CanStart(node, cls) && (At(node).Waiting == 0 || At(node).HasNeeds));

    /// <summary>Follows a happening, and gives the pools that gained by it, in the model's order.</summary>
    public List<string> Follow(Happening happening)
    {
        At(happening.Customer.Node).Follow(happening);
        return Stocks.Follow(happening);
    }
}
