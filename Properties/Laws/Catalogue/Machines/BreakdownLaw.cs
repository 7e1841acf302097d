namespace PureQueue.Properties;

/// <summary>Servers go down and come up by their events alone, and do nothing in between.</summary>
internal static class BreakdownLaw
{
    public static bool Holds(Transition step)
    {
        var floor = Floor.Before(step);
        bool Works(Happening happening) =>
            happening.Kind is HappeningKind.Started or HappeningKind.BeganSetup or HappeningKind.WrappedUp
            && happening.Customer.Server is { } server
            && floor.At(happening.Customer.Node).Down.Contains(server);

        return !step.Happenings.Any(Works)
            && !FailsOffItsClock(step)
            && step.After.Seen()
                .Nodes.All(node =>
                    floor.At(node.Name).Down.SetEquals(node.Outages.Select(outage => (long)outage.Server))
                    && IsPausedWhereDown(node)
                )
            && !CouldRepair(step.After);
    }

    private static bool IsPausedWhereDown(NodeScene node) =>
        node
            .Customers.Where(customer => customer.HoldsServer() && customer.Status != CustomerStatus.Blocked)
            .All(customer =>
                customer.Status == CustomerStatus.Paused == node.Outages.Any(outage => outage.Server == customer.Server)
            );

    /// <summary>On the busy clock, only a server in service can fail.</summary>
    private static bool FailsOffItsClock(Transition step) =>
        step.Event is { Kind: EventKind.Failure, Node: var name, Server: var server }
        && step.Before.Seen().Node(name).Model.Breakdowns!.Clock == BreakdownClock.Busy
        && !step
            .Before.Seen()
            .Node(name)
            .Customers.Any(customer => customer.Status == CustomerStatus.InService && customer.Server == server);

    private static bool CouldRepair(State state) =>
        state
            .Seen()
            .Nodes.Any(node =>
                node.Outages.Any(outage => !outage.IsInRepair)
                && new Stocks(state).CanMeet(node.Model.Breakdowns!.Needs)
            );
}
