namespace PureQueue.Properties;

/// <summary>A law's own count of who waits at a node and who holds its on-duty servers.</summary>
internal sealed class Floor(NodeView node)
{
    private readonly HashSet<long> holders =
    [
        .. node
            .Customers.Where(customer =>
                customer.HoldsServer() && (!customer.IsOvertime || node.Model.Servers is StaffedServers)
            )
            .Select(customer => customer.Id),
    ];

    private readonly bool keepsCrew = node.Model.Servers is StaffedServers;
    private int waiting = node.Waiting;
    private int places = node.Places();

    public bool HasRoom =>
        waiting < (node.Model.QueueCapacity ?? int.MaxValue) || (waiting == 0 && holders.Count < places);

    public void ChangeShift(int servers)
    {
        if (!keepsCrew)
            holders.Clear();
        places = servers;
    }

    public void Follow(Happening happening)
    {
        if (happening.Kind == HappeningKind.Started)
            holders.Add(happening.Customer.Id);
        if (happening.Kind is HappeningKind.Released or HappeningKind.Interrupted)
            holders.Remove(happening.Customer.Id);
        waiting += happening switch
        {
            { Kind: HappeningKind.Entered } or { Kind: HappeningKind.Interrupted, Destination: null } => 1,
            { Kind: HappeningKind.Started or HappeningKind.Reneged } => -1,
            _ => 0,
        };
    }
}
