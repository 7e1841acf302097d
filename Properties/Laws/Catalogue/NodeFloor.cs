namespace PureQueue.Properties;

/// <summary>One node of a <see cref="Floor"/>.</summary>
internal sealed class NodeFloor(NodeView node)
{
    private readonly HashSet<Holder> holders =
    [
        .. node.Holders()
            .Where(customer => !customer.IsOvertime || node.Model.Servers is StaffedServers)
            .Select(Holder.Of),
    ];

    private int places = node.Places();

    public Node Model { get; } = node.Model;

    public bool HasNeeds { get; } = node.Model.HasNeeds();

    public int Waiting { get; private set; } = node.Waiting;

    public bool HasWaitingPlace => Waiting < (Model.QueueCapacity ?? int.MaxValue);

    public bool HasFreeServer => holders.Count < places;

    public void ChangeShift(int servers)
    {
        if (Model.Servers is not StaffedServers)
            holders.Clear();
        places = servers;
    }

    public void Follow(Happening happening)
    {
        if (happening.Kind == HappeningKind.Started)
            holders.Add(Holder.Of(happening.Customer));
        if (happening.FreesServer(Model))
            holders.Remove(Holder.Of(happening.Customer));
        Waiting += happening switch
        {
            { Kind: HappeningKind.Entered } or { Kind: HappeningKind.Interrupted, Destination: null } => 1,
            { Kind: HappeningKind.Started or HappeningKind.Reneged } => -1,
            _ => 0,
        };
    }

    /// <summary>
    /// A customer may come back while a server still wraps up after them, so their id alone is not enough.
    /// </summary>
    private readonly record struct Holder(long Customer, long? Server)
    {
        public static Holder Of(CustomerView customer) => new(customer.Id, customer.Server);
    }
}
