namespace PureQueue.Properties;

/// <summary>
/// Adds up the work that each customer in service receives between events, one by one and without virtual time.
/// </summary>
internal sealed class WorkLaw
{
    private readonly Dictionary<long, double> remaining = [];

    // What an interrupted customer's next stint must be, where that is not a new draw.
    private readonly Dictionary<long, double> owed = [];

    public bool Holds(Transition step)
    {
        foreach (var node in step.Before.Nodes)
            Serve(node, step.After.Time - step.Before.Time);

        // At a slot or a shift change, the timetable interrupts before anything starts.
        var ticking = step.TickingNode();
        foreach (var happening in step.Happenings)
        {
            var customer = happening.Customer;
            if (happening.Kind == HappeningKind.Started && ticking == customer.Node)
                ticking = null;
            if (happening.Kind == HappeningKind.Interrupted)
                Interrupt(
                    customer,
                    PreemptionAt(step.After.Node(customer.Node).Model, isByTimetable: ticking == customer.Node)
                );
            var error = happening.Kind switch
            {
                HappeningKind.Started => Start(customer),
                HappeningKind.Blocked or HappeningKind.Released => End(customer),
                _ => 0,
            };
            if (Math.Abs(error) > step.Slack())
                return false;
        }

        return remaining.Values.All(left => left >= -step.Slack());
    }

    private static Preemption? PreemptionAt(Node node, bool isByTimetable) =>
        node.Servers switch
        {
            SlottedServers slots when isByTimetable => slots.Preemption,
            StaffedServers table when isByTimetable => table.Preemption,
            ScheduledServers shifts when isByTimetable => shifts.Preemption,
            _ => node.PriorityPreemption,
        };

    private void Serve(NodeView node, double time)
    {
        var serving = node.Customers.Where(customer => customer.Status == CustomerStatus.InService).ToList();
        var speed = node.Model.Servers is SharedProcessor shared ? Math.Min(1, shared.Threshold / serving.Count) : 1;
        foreach (var customer in serving)
            remaining[customer.Id] -= time * speed;
    }

    /// <summary>Starts a stint, and gives how far its work is from what was owed.</summary>
    private double Start(CustomerView customer)
    {
        remaining[customer.Id] = customer.Work!.Value;
        return owed.Remove(customer.Id, out var expected) ? expected - customer.Work.Value : 0;
    }

    /// <summary>Ends a stint, unless blocking has, and gives the work left undone.</summary>
    private double End(CustomerView customer) => remaining.Remove(customer.Id, out var left) ? left : 0;

    private void Interrupt(CustomerView customer, Preemption? preemption)
    {
        var left = End(customer);
        if (preemption == Preemption.Resume)
            owed[customer.Id] = Math.Max(0, left);
        if (preemption == Preemption.Restart)
            owed[customer.Id] = customer.Work!.Value;
    }
}
