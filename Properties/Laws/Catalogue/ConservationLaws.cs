namespace PureQueue.Properties;

/// <summary>Work, customers and time are neither made nor lost.</summary>
internal static class ConservationLaws
{
    public static bool OfWork(NodeView node)
    {
        if (node.Model.Servers is SlottedServers)
            return true;
        var holders = node.Customers.Where(customer => customer.HoldsServer()).ToList();
        var servers = holders.Select(customer => customer.Server).OfType<long>().ToList();
        var idle = node.Places() - holders.Count(customer => !customer.IsOvertime);
        var mayIdle = node.Waiting == 0 || node.Model.MayHold();
        return (idle == 0 || (idle > 0 && mayIdle)) && servers.Distinct().Count() == servers.Count;
    }

    public static bool OfCustomers(Transition step)
    {
        static IEnumerable<long> Ids(State state) => state.Everyone().Select(customer => customer.Id);
        static bool Leaves(VisitRecord record) =>
            record.Destination == Network.Exit || record.Type is RecordType.Rejection or RecordType.Baulk;

        var before = step.Before.Customers;
        var after = step.After.Customers;
        var arrived = Enumerable.Range(1, (int)(after.Arrived - before.Arrived)).Select(i => before.Arrived + i);
        var left = step.Records.Where(Leaves).Select(record => record.Id);
        return Ids(step.Before).Concat(arrived).Order().SequenceEqual(Ids(step.After).Concat(left).Order())
            && after.Present == Ids(step.After).Count()
            && after.Present <= (step.After.Network.SystemCapacity ?? int.MaxValue)
            && step.After.Nodes.All(CountsAgree);
    }

    public static bool OfTime(History history, NodeView node)
    {
        var area = history.Steps.Sum(step =>
            step.Before.Node(node.Name).Present * (step.After.Time - step.Before.Time)
        );
        var departures = history.Records.Where(record => record.Node == node.Name && record.Destination is not null);
        var endedStays = departures.Sum(record => record.ExitDate!.Value - record.ArrivalDate);
        var openStays = node.Customers.Sum(customer => history.End.Time - customer.ArrivalDate);
        return Math.Abs(area - (endedStays + openStays)) <= 1e-9 * (1 + area);
    }

    private static bool CountsAgree(NodeView node) =>
        node.Present == node.Customers.Count()
        && node.Waiting == node.Customers.Count(customer => !customer.HoldsServer());
}
