namespace PureQueue.Properties;

/// <summary>
/// Checks the size of each batch, the date of each time-out, and that no batch waits which could start.
/// </summary>
internal sealed class BatchLaw(Network network)
{
    private readonly Groups groups = new(network);
    private readonly bool applies = network.Nodes.Any(node => node.ServeTogether is not null);

    public bool Holds(Transition step)
    {
        if (!applies)
            return true;
        var floor = Floor.Before(step);
        double TimeoutOf(CustomerView customer) =>
            customer.ArrivalDate + (floor.At(customer.Node).Model.ServeTogether?.Timeout ?? double.PositiveInfinity);
        if (groups.Follow(step.Event) is { } late && Math.Abs(TimeoutOf(late) - step.After.Time) > step.Slack())
            return false;

        foreach (var (index, happening) in step.Happenings.Index())
        {
            if (
                floor.TakesServer(happening)
                && floor.At(happening.Customer.Node).Model.ServeTogether is { } batching
                && !IsWhole(step, index, batching)
            )
                return false;
            groups.Follow(happening, floor);
            floor.Follow(index);
        }

        return !groups.All.Any(group => group.IsReady && floor.CanStart(group.Front.Node, group.Front.Class))
            && groups.InTime.All(customer => TimeoutOf(customer) >= step.After.NextDate - step.Slack());
    }

    /// <summary>A batch takes as many as it may, all of one group and on one server.</summary>
    private bool IsWhole(Transition step, int index, Batching batching)
    {
        var first = step.Happenings[index].Customer;
        var group = groups.Of(first);
        var size = Math.Min(batching.Most, group.Count);
        var members = step.Happenings.Skip(index).Take(size).Select(happening => happening.Customer).ToList();
        return group.IsReady
            && first.BatchSize == size
            && members.Count == size
            && members.All(each =>
                groups.AreTogether(each, first) && each.Batch == first.Batch && each.Server == first.Server
            );
    }
}
