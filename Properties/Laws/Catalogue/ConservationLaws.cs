namespace PureQueue.Properties;

/// <summary>Work, customers and time are neither made nor lost.</summary>
internal static class ConservationLaws
{
    public static bool OfWork(NodeScene node)
    {
        if (node.Model.Servers is SlottedServers)
            return true;
        var floor = new NodeFloor(node);
        var servers = floor.Holders.Select(customer => customer.Server).OfType<long>().ToList();
        var idle = node.Model.Servers is StaffedServers ? Math.Max(0, floor.Idle) : floor.Idle;
        var mayIdle = node.Waiting == 0 || node.Model.MayHold() || node.Model.HasGroups();
        return (idle == 0 || (idle > 0 && mayIdle)) && servers.Distinct().Count() == servers.Count;
    }

    public static bool OfCustomers(Transition step)
    {
        static IEnumerable<long> Ids(State state) =>
            state.Seen().Everyone.Where(customer => customer.Part is null).Select(customer => customer.Id);

        var before = step.Before.Customers;
        var after = step.After.Customers;
        var arrived = Enumerable.Range(1, (int)(after.Arrived - before.Arrived)).Select(i => before.Arrived + i);
        var ends = step
            .Happenings.Where(each => each.Customer.Part is null && each.EndsCustomer())
            .DistinctBy(each => each.Customer.Id)
            .ToList();
        var left = ends.Select(end => end.Customer.Id);
        var completed = ends.Count(end =>
            end.Kind is HappeningKind.Released or HappeningKind.Interrupted or HappeningKind.Joined
        );
        var rejected = ends.Count(end => end.Kind == HappeningKind.Rejected);
        return Ids(step.Before).Concat(arrived).Order().SequenceEqual(Ids(step.After).Concat(left).Order())
            && after.Completed - before.Completed == completed
            && after.Rejected - before.Rejected >= rejected
            && step.After.Seen()
                .Everyone.Where(customer => customer.Part is not null)
                .CountBy(customer => customer.Who())
                .All(count => count.Value == 1)
            && after.Present == Ids(step.After).Count()
            && after.Present <= (step.After.Network.SystemCapacity ?? int.MaxValue)
            && step.After.Seen().Nodes.All(CountsAgree);
    }

    public static bool OfTime(History history, NodeScene node)
    {
        var area = history.Steps.Sum(step =>
            step.Before.Seen().Node(node.Name).Present * (step.After.Time - step.Before.Time)
        );
        var departures = history
            .Steps.SelectMany(step => step.Happenings)
            .Where(each => each.Customer.Node == node.Name && each.LeavesNode());
        var endedStays = departures.Sum(each => each.Record!.ExitDate!.Value - each.Record.ArrivalDate);
        var openStays = node.Customers.Sum(customer => history.End.Time - customer.ArrivalDate);
        return Math.Abs(area - (endedStays + openStays)) <= 1e-9 * (1 + area);
    }

    public static bool OfWrapUps(Transition step)
    {
        static IEnumerable<CustomerView> WrapUps(State state) => state.Seen().Nodes.SelectMany(node => node.WrapUps);
        static IEnumerable<(string, Who, long?)> Servers(IEnumerable<CustomerView> views) =>
            views.Select(each => (each.Node, each.Who(), each.Server)).Order();

        if (step.Happenings.IsEmpty)
            return WrapUps(step.Before).Count() == WrapUps(step.After).Count();
        var floor = Floor.Before(step);
        var begun = step.Happenings.Select((_, index) => floor.Follow(index).WrapsUp).OfType<CustomerView>().ToList();
        var ended = step.Happenings.Where(each => each.Kind == HappeningKind.WrappedUp).Select(each => each.Customer);
        return Servers(WrapUps(step.Before).Concat(begun)).SequenceEqual(Servers(WrapUps(step.After).Concat(ended)));
    }

    private static bool CountsAgree(NodeScene node) =>
        node.Present == node.Customers.Count
        && node.Waiting == node.Customers.Count(customer => !customer.HoldsServer());
}
