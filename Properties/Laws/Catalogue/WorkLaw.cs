namespace PureQueue.Properties;

/// <summary>
/// Adds up the work that each customer in service receives between events, one by one and without virtual time.
/// </summary>
internal sealed class WorkLaw
{
    private readonly Dictionary<Who, double> remaining = [];

    // What an interrupted customer's next stint must be, where that is not a new draw.
    private readonly Dictionary<Who, double> owed = [];

    public bool Holds(Transition step)
    {
        foreach (var node in step.Before.Seen().Nodes)
            Serve(node, step.After.Time - step.Before.Time, step.After.Network);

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
                    PreemptionAt(
                        step.After.Seen().Node(customer.Node).Model,
                        step,
                        isByTimetable: ticking == customer.Node
                    )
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

    private static Preemption? PreemptionAt(Node node, Transition step, bool isByTimetable) =>
        node.Servers switch
        {
            SlottedServers slots when isByTimetable => slots.Preemption,
            StaffedServers table when isByTimetable => table.Preemption,
            ScheduledServers shifts when isByTimetable => shifts.Preemption,
            _ when step.Event?.Kind == EventKind.Failure => node.Breakdowns!.Preemption,

            // Where both size and priority displace, and in different ways, which it was is left open.
            _ when node.Discipline == Discipline.ShortestRemaining => node.PriorityPreemption
                is null
                    or Preemption.Resume
                ? Preemption.Resume
                : null,
            _ => node.PriorityPreemption,
        };

    private void Serve(NodeScene node, double time, Network network)
    {
        var serving = node.Customers.Where(customer => customer.Status == CustomerStatus.InService).ToList();
        double WeightOf(CustomerView customer) => network.Classes.First(cls => cls.Name == customer.Class).Weight;

        // From the heaviest on, each takes their share of the processors that are left, or one if that is less.
        var processors = node.Model.Servers is SharedProcessor shared ? shared.Threshold : double.PositiveInfinity;
        var weights = serving.Sum(WeightOf);
        foreach (var customer in serving.OrderByDescending(WeightOf))
        {
            var speed = Math.Min(1, processors * WeightOf(customer) / weights);
            remaining[customer.Who()] -= time * speed;
            processors -= speed;
            weights -= WeightOf(customer);
        }
    }

    /// <summary>Starts a stint, and gives how far its work is from what was owed.</summary>
    private double Start(CustomerView customer)
    {
        remaining[customer.Who()] = customer.Work!.Value;
        return owed.Remove(customer.Who(), out var expected) ? expected - customer.Work.Value : 0;
    }

    /// <summary>Ends a stint, unless blocking has, and gives the work left undone.</summary>
    private double End(CustomerView customer) => remaining.Remove(customer.Who(), out var left) ? left : 0;

    private void Interrupt(CustomerView customer, Preemption? preemption)
    {
        var left = End(customer);
        if (preemption == Preemption.Resume)
            owed[customer.Who()] = Math.Max(0, left);
        if (preemption == Preemption.Restart)
            owed[customer.Who()] = customer.Work!.Value;
    }
}
