namespace PureQueue.Properties;

/// <summary>Work, customers and time are neither made nor lost.</summary>
internal static class ConservationLaws
{
    public static bool OfWork(NodeView node)
    {
        if (node.Model.Servers is SlottedServers)
            return true;
        var holders = node.Holders().ToList();
        var servers = holders.Select(customer => customer.Server).OfType<long>().ToList();
        var idle = node.Places() - holders.Count(customer => !customer.IsOvertime);
        var mayIdle = node.Waiting == 0 || node.Model.MayHold() || node.Model.HasNeeds();
        return (idle == 0 || (idle > 0 && mayIdle)) && servers.Distinct().Count() == servers.Count;
    }

    public static bool OfCustomers(Transition step)
    {
        static IEnumerable<long> Ids(State state) => state.Everyone().Select(customer => customer.Id);
        static bool Leaves(VisitRecord record) =>
            record
                is { Destination: Network.Exit }
                    or { Type: RecordType.Rejection or RecordType.Baulk, Destination: null };

        var before = step.Before.Customers;
        var after = step.After.Customers;
        var arrived = Enumerable.Range(1, (int)(after.Arrived - before.Arrived)).Select(i => before.Arrived + i);
        // Someone who is turned away to the exit after a service has a record at both nodes.
        var left = step.Records.Where(Leaves).Select(record => record.Id).Distinct().ToList();
        var rejected = left.Count(id =>
            step.Records.Any(record => record.Id == id && record.Type == RecordType.Rejection && Leaves(record))
        );
        return Ids(step.Before).Concat(arrived).Order().SequenceEqual(Ids(step.After).Concat(left).Order())
            && after.Rejected - before.Rejected == rejected
            && after.Present == Ids(step.After).Count()
            && after.Present <= (step.After.Network.SystemCapacity ?? int.MaxValue)
            && step.After.Nodes.All(CountsAgree);
    }

    public static bool OfTime(History history, NodeView node)
    {
        var area = history.Steps.Sum(step =>
            step.Before.Node(node.Name).Present * (step.After.Time - step.Before.Time)
        );
        var departures = history.Records.Where(record =>
            record.Node == node.Name && record is { Destination: not null, Type: not RecordType.Rejection }
        );
        var endedStays = departures.Sum(record => record.ExitDate!.Value - record.ArrivalDate);
        var openStays = node.Customers.Sum(customer => history.End.Time - customer.ArrivalDate);
        return Math.Abs(area - (endedStays + openStays)) <= 1e-9 * (1 + area);
    }

    public static bool OfWrapUps(Transition step, NodeView node)
    {
        var here = step.Happenings.Where(each => each.Customer.Node == node.Name).ToList();
        var begun = step
            .Before.Node(node.Name)
            .WrapUps.Concat(here.Where(each => each.BeginsWrapUp(node.Model)).Select(each => each.Customer));
        var accounted = node.WrapUps.Concat(
            here.Where(each => each.Kind == HappeningKind.WrappedUp).Select(each => each.Customer)
        );
        static IEnumerable<(long, long?)> Servers(IEnumerable<CustomerView> views) =>
            views.Select(each => (each.Id, each.Server)).Order();
        return Servers(begun).SequenceEqual(Servers(accounted));
    }

    private static bool CountsAgree(NodeView node) =>
        node.Present == node.Customers.Count()
        && node.Waiting == node.Customers.Count(customer => !customer.HoldsServer());
}
