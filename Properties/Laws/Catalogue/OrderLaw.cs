namespace PureQueue.Properties;

/// <summary>Keeps its own lines from the happenings, and checks whose turn it is at each start and each pre-emption.</summary>
internal sealed class OrderLaw(Network network)
{
    private readonly Dictionary<string, Lines> nodes = network.Nodes.ToDictionary(
        node => node.Name,
        node => new Lines(node)
    );
    private readonly Dictionary<long, long> places = [];
    private readonly HashSet<long> promised = [];
    private long entries;

    public bool Holds(Transition step)
    {
        // At a slot or a shift change, the timetable interrupts before anything starts.
        var ticking = step.Event is { Kind: EventKind.Slot or EventKind.ShiftChange } ? step.Event.Node : null;
        if (step.Event is { Kind: EventKind.ShiftChange })
            nodes[step.Event.Node].OnDuty.Clear();
        foreach (var (index, happening) in step.Happenings.Index())
        {
            var (customer, at) = (happening.Customer, nodes[happening.Customer.Node]);
            if (happening.Kind == HappeningKind.Started && ticking == customer.Node)
                ticking = null;
            var isRight = happening.Kind switch
            {
                HappeningKind.Started => promised.Remove(customer.Id) || TakeTurn(at, customer),
                HappeningKind.Interrupted when ticking != customer.Node => Displaces(
                    at,
                    customer,
                    Newcomer(step, index)
                ),
                HappeningKind.Interrupted when at.Model.Servers is SlottedServers => customer.Id
                    == at.OnDuty.MinBy(each => (-each.Priority, -each.ArrivalDate, places[each.Id]))?.Id,
                _ => true,
            };
            if (!isRight)
                return false;
            Follow(at, happening, isByTimetable: ticking == customer.Node);
        }

        return true;
    }

    /// <summary>Who takes the victim's server. A rerouted victim may displace someone at this node first, and those pairs nest.</summary>
    private static CustomerView? Newcomer(Transition step, int victim)
    {
        var open = 1;
        return step
            .Happenings.Skip(victim + 1)
            .Where(later => later.Customer.Node == step.Happenings[victim].Customer.Node)
            .FirstOrDefault(later =>
                (
                    open +=
                        later.Kind == HappeningKind.Interrupted ? 1
                        : later.Kind == HappeningKind.Started ? -1
                        : 0
                ) == 0
            )
            ?.Customer;
    }

    private void Follow(Lines at, Happening happening, bool isByTimetable)
    {
        var customer = happening.Customer;
        if (
            happening.Kind == HappeningKind.Entered
            || happening.Kind == HappeningKind.ChangedClass && at.Waiting[customer.Id] != customer.Priority
        )
            places[customer.Id] = entries++;
        if (happening.Kind is HappeningKind.Entered or HappeningKind.ChangedClass)
            at.Waiting[customer.Id] = customer.Priority;
        if (happening.Kind == HappeningKind.Reneged)
            at.Waiting.Remove(customer.Id);
        if (happening.Kind == HappeningKind.Started)
            at.OnDuty.Add(customer);
        if (happening.Kind is HappeningKind.Blocked or HappeningKind.Released or HappeningKind.Interrupted)
            at.OnDuty.RemoveAll(each => each.Id == customer.Id);
        if (happening is not { Kind: HappeningKind.Interrupted, Destination: null })
            return;
        if (isByTimetable)
            at.Interrupted.Add(customer);
        else
            at.Waiting[customer.Id] = customer.Priority;
    }

    private bool Displaces(Lines at, CustomerView victim, CustomerView? newcomer) =>
        at.Model.PriorityPreemption is not null
        && newcomer?.Priority < victim.Priority
        && victim.Id
            == at.OnDuty.MinBy(each => (-each.Priority, -each.ServiceStartDate, each.Server ?? places[each.Id]))?.Id
        && TakeFromLine(at, newcomer)
        && promised.Add(newcomer.Id);

    private bool TakeTurn(Lines at, CustomerView customer)
    {
        if (at.Interrupted.Count == 0)
            return TakeFromLine(at, customer);
        var first =
            at.Model.Servers is SlottedServers
                ? at.Interrupted[0]
                : at.Interrupted.OrderBy(each => (each.Priority, each.ArrivalDate)).First();
        return at.Interrupted.Remove(first) && first.Id == customer.Id;
    }

    private bool TakeFromLine(Lines at, CustomerView customer)
    {
        var priority = at.Waiting.Values.DefaultIfEmpty().Min();
        var best = at
            .Waiting.Where(each => each.Value == priority)
            .Select(each => each.Key)
            .OrderBy(id => places[id])
            .ToList();
        var allowed =
            at.Model.Discipline == Discipline.Fifo ? best.Take(1)
            : at.Model.Discipline == Discipline.Lifo ? best.TakeLast(1)
            : best;
        return allowed.Contains(customer.Id) && at.Waiting.Remove(customer.Id);
    }

    private sealed record Lines(Node Model)
    {
        /// <summary>Each waiting customer's priority.</summary>
        public Dictionary<long, int> Waiting { get; } = [];

        public List<CustomerView> Interrupted { get; } = [];

        /// <summary>Those in service with servers of the current shift.</summary>
        public List<CustomerView> OnDuty { get; } = [];
    }
}
