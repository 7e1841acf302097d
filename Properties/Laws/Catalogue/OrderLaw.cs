namespace PureQueue.Properties;

/// <summary>
/// Keeps its own lines from the happenings, and checks whose turn it is at each start and each pre-emption.
/// </summary>
internal sealed class OrderLaw(Network network)
{
    private readonly Dictionary<string, Lines> nodes = network.Nodes.ToDictionary(
        node => node.Name,
        node => new Lines(node)
    );

    // The order in which customers joined their lines.
    private readonly Dictionary<Who, long> places = [];
    private long entries;

    // Those who have displaced someone, and whose turn has been checked already.
    private readonly HashSet<Who> promised = [];

    public bool Holds(Transition step)
    {
        if (step.Event is { Kind: EventKind.ShiftChange } && nodes[step.Event.Node].Model.Servers is ScheduledServers)
            nodes[step.Event.Node].OnDuty.Clear();

        // At a slot or a shift change, the timetable interrupts before anything starts.
        var ticking = step.TickingNode();
        foreach (var (index, happening) in step.Happenings.Index())
        {
            var customer = happening.Customer;
            var at = nodes[customer.Node];
            if (happening.Kind == HappeningKind.Started && ticking == customer.Node)
                ticking = null;
            var isByTimetable = ticking == customer.Node;
            var isRight = happening.Kind switch
            {
                HappeningKind.Started when at.Stalled.Remove(customer.Who()) => true,
                HappeningKind.Interrupted when step.Event?.Kind == EventKind.Failure => at.Stalled.Add(customer.Who()),
                HappeningKind.BeganSetup => TakeTurn(at, customer) && at.Stalled.Add(customer.Who()),
                HappeningKind.Started => promised.Remove(customer.Who()) || TakeTurn(at, customer),
                HappeningKind.Interrupted when !isByTimetable => Displaces(at, customer, Newcomer(step, index)),
                HappeningKind.Interrupted when at.Model.Servers is not ScheduledServers => customer.Who()
                    == VictimOfSlot(at)?.Who(),
                _ => true,
            };
            if (!isRight)
                return false;
            Follow(at, happening, isByTimetable);
        }

        return true;
    }

    /// <summary>
    /// Who takes the victim's server. A rerouted victim may displace someone at this node first, and those pairs nest.
    /// </summary>
    private static CustomerView? Newcomer(Transition step, int victim)
    {
        var node = step.Happenings[victim].Customer.Node;
        var freed = 0;
        foreach (var later in step.Happenings.Skip(victim).Where(later => later.Customer.Node == node))
        {
            if (later.Kind == HappeningKind.Interrupted)
                freed++;
            if (later.Kind == HappeningKind.Started)
                freed--;
            if (freed == 0)
                return later.Customer;
        }

        return null;
    }

    private void Follow(Lines at, Happening happening, bool isByTimetable)
    {
        var customer = happening.Customer;
        switch (happening.Kind)
        {
            case HappeningKind.Entered:
            case HappeningKind.ChangedClass when at.Waiting[customer.Who()].Priority != customer.Priority:
                places[customer.Who()] = entries++;
                at.Waiting[customer.Who()] = customer;
                break;
            case HappeningKind.ChangedClass:
                at.Waiting[customer.Who()] = customer;
                break;
            case HappeningKind.Reneged:
                at.Waiting.Remove(customer.Who());
                break;
            case HappeningKind.Started:
                at.OnDuty.Add(customer);
                break;
            case HappeningKind.Blocked or HappeningKind.Released or HappeningKind.Interrupted:
                at.OnDuty.RemoveAll(each => each.Who() == customer.Who());
                break;
        }

        if (
            happening.Kind != HappeningKind.Interrupted
            || happening.LeavesNode()
            || at.Stalled.Contains(customer.Who())
        )
            return;
        if (isByTimetable)
            at.Interrupted.Add(customer);
        else
            at.Waiting[customer.Who()] = customer;
    }

    private CustomerView? VictimOfSlot(Lines at) =>
        at.OnDuty.MinBy(each => (-each.Priority, -each.ArrivalDate, places[each.Who()]));

    private CustomerView? VictimOfPriority(Lines at) =>
        at.OnDuty.MinBy(each => (-each.Priority, -each.ServiceStartDate, each.Server ?? places[each.Who()]));

    private bool Displaces(Lines at, CustomerView victim, CustomerView? newcomer)
    {
        // Who has the most work left is for the law of sizes to say.
        if (at.Model.Discipline == Discipline.ShortestRemaining)
            return newcomer?.Priority <= victim.Priority && TakeFromLine(at, newcomer) && promised.Add(newcomer.Who());
        if (at.Model.PriorityPreemption is null || newcomer is null || newcomer.Priority >= victim.Priority)
            return false;
        return victim.Who() == VictimOfPriority(at)?.Who()
            && TakeFromLine(at, newcomer)
            && promised.Add(newcomer.Who());
    }

    private bool TakeTurn(Lines at, CustomerView customer)
    {
        if (at.Interrupted.Count == 0)
            return TakeFromLine(at, customer);
        var first = at.Model.Servers is not ScheduledServers
            ? at.Interrupted[0]
            : at.Interrupted.OrderBy(each => (each.Priority, each.ArrivalDate)).First();
        at.Interrupted.Remove(first);
        return first.Who() == customer.Who();
    }

    private bool TakeFromLine(Lines at, CustomerView customer)
    {
        // Where each class has a line, which class is next is for the order of turns to say.
        var best = at.Waiting.Values.Select(each => each.Priority).DefaultIfEmpty().Min();
        var rivals = at.Waiting.Values.Where(each =>
            at.Model.LinesByClass() ? each.Class == customer.Class : each.Priority == best
        );
        IEnumerable<Who> allowed = rivals.Select(each => each.Who()).OrderBy(id => places[id]);
        if (at.Model.Discipline == Discipline.Fifo)
            allowed = allowed.Take(1);
        if (at.Model.Discipline == Discipline.Lifo)
            allowed = allowed.TakeLast(1);
        return allowed.Contains(customer.Who()) && at.Waiting.Remove(customer.Who());
    }

    private sealed record Lines(Node Model)
    {
        public Dictionary<Who, CustomerView> Waiting { get; } = [];

        /// <summary>Those whose server is being set up, or is down.</summary>
        public HashSet<Who> Stalled { get; } = [];

        public List<CustomerView> Interrupted { get; } = [];

        /// <summary>Those in service with servers of the current shift.</summary>
        public List<CustomerView> OnDuty { get; } = [];
    }
}
