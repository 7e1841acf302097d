namespace PureQueue.Properties;

/// <summary>Adds up the work that each customer in service receives between events, one by one and without virtual time.</summary>
internal sealed class WorkLaw(Network network)
{
    private readonly Dictionary<long, double> remaining = [];

    // What an interrupted customer's next stint must be, where that is not a new draw.
    private readonly Dictionary<long, double> owed = [];

    public bool Holds(Transition step)
    {
        foreach (var node in step.Before.Nodes)
        {
            var serving = node.Customers.Where(customer => customer.Status == CustomerStatus.InService).ToList();
            var speed = node.Model.Servers is SharedProcessor shared
                ? Math.Min(1, shared.Threshold / serving.Count)
                : 1;
            foreach (var customer in serving)
                remaining[customer.Id] -= (step.After.Time - step.Before.Time) * speed;
        }

        var slack = (network.TimeResolution ?? 0) / 2 + 1e-9 * (1 + step.After.Time);
        var ticking = step.Event is { Kind: EventKind.Slot or EventKind.ShiftChange } ? step.Event.Node : null;
        foreach (var happening in step.Happenings)
        {
            var (id, work) = (happening.Customer.Id, happening.Customer.Work);
            if (happening.Kind == HappeningKind.Started)
            {
                if (owed.Remove(id, out var expected) && Math.Abs(expected - work!.Value) > slack)
                    return false;
                (remaining[id], ticking) = (work!.Value, ticking == happening.Customer.Node ? null : ticking);
            }
            else if (
                happening.Kind is HappeningKind.Blocked or HappeningKind.Released or HappeningKind.Interrupted
                && remaining.Remove(id, out var left)
            )
            {
                if (happening.Kind != HappeningKind.Interrupted && Math.Abs(left) > slack)
                    return false;
                if (
                    happening.Kind == HappeningKind.Interrupted
                    && ModeAt(step.After.Node(happening.Customer.Node).Model, ticking) is var mode
                    && mode is Preemption.Resume or Preemption.Restart
                )
                    owed[id] = mode == Preemption.Resume ? Math.Max(0, left) : work!.Value;
            }
        }

        return remaining.Values.All(left => left >= -slack);
    }

    private static Preemption? ModeAt(Node node, string? ticking) =>
        node.Name != ticking ? node.PriorityPreemption
        : node.Servers is SlottedServers slots ? slots.Preemption
        : ((ScheduledServers)node.Servers).Preemption;
}
