namespace PureQueue.Properties;

/// <summary>Where the discipline goes by work, nobody is passed by someone with more.</summary>
internal static class SizeLaw
{
    public static bool Holds(Transition step) =>
        step
            .After.Seen()
            .Nodes.Where(node => node.Model.OrdersBySize())
            .All(node => TakesTheShortest(step, node) && ServesTheShortest(step, node));

    /// <summary>It compares those who waited before the step.</summary>
    private static bool TakesTheShortest(Transition step, NodeScene node)
    {
        var starting = step
            .Happenings.Where(each => each.Kind is HappeningKind.Started or HappeningKind.BeganSetup)
            .Select(each => each.Customer.Who())
            .ToHashSet();
        var touched = step.Happenings.Select(each => each.Customer.Who()).ToHashSet();
        var changed = step.Event?.Kind is EventKind.ClassChange or EventKind.Reneging ? step.Event.Who() : (Who?)null;
        var waiting = step
            .Before.Seen()
            .Node(node.Name)
            .Customers.Where(each => each.Status == CustomerStatus.Waiting && each.Who() != changed)
            .ToList();
        bool AreRivals(CustomerView one, CustomerView other) =>
            node.Model.LinesByClass() ? one.Class == other.Class : one.Priority == other.Priority;
        return waiting.All(taken =>
            taken.Work is not null
            && !(
                starting.Contains(taken.Who())
                && waiting.Exists(left =>
                    !touched.Contains(left.Who()) && AreRivals(taken, left) && left.Work < taken.Work
                )
            )
        );
    }

    /// <summary>
    /// With pre-emption by size alone, and servers that stay, that holds of those in service at every moment.
    /// </summary>
    private static bool ServesTheShortest(Transition step, NodeScene node)
    {
        if (
            node.Model.Discipline != Discipline.ShortestRemaining
            || node.Model is not { Servers: FixedServers, Breakdowns: null, PriorityPreemption: null }
        )
            return true;
        var serving = node
            .Customers.Where(each => each.Status == CustomerStatus.InService)
            .Select(each =>
                (each.Priority, Left: each.ServiceStartDate + each.Work - step.After.Time - 2 * step.Slack())
            );
        var waiting = node
            .Customers.Where(each => each.Status == CustomerStatus.Waiting)
            .Select(each => (each.Priority, Left: each.Work));
        return !serving.Any(served => waiting.Any(waiter => waiter.CompareTo(served) < 0));
    }
}
