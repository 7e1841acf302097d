namespace PureQueue.Properties;

/// <summary>Those who wait together for a turn: a class, or where batches mix classes a whole line.</summary>
/// <param name="Front">The first of them by priority, whose class stands for them.</param>
/// <param name="Longest">The one who entered first.</param>
/// <param name="Count">How many they are.</param>
/// <param name="IsReady">Whether they are enough for a start.</param>
internal sealed record Group(CustomerView Front, CustomerView Longest, int Count, bool IsReady);

/// <summary>A law's own line of all who wait at nodes with needs or batches.</summary>
internal sealed class Groups(Network network)
{
    private readonly Dictionary<string, Node> nodes = network
        .Nodes.Where(node => node.HasGroups())
        .ToDictionary(node => node.Name);
    private readonly List<CustomerView> waiting = [];
    private readonly HashSet<Who> overdue = [];

    public bool AreAny => nodes.Count > 0;

    /// <summary>The groups, in the order in which their longest waiting joined them.</summary>
    public IEnumerable<Group> All => waiting.GroupBy(KeyOf).Select(Summed);

    /// <summary>Those who wait, and whose time-out is still to come.</summary>
    public IEnumerable<CustomerView> InTime => waiting.Where(each => !overdue.Contains(each.Who()));

    public Group Of(CustomerView customer) => Summed(waiting.Where(each => KeyOf(each) == KeyOf(customer)));

    public bool AreTogether(CustomerView one, CustomerView other) => KeyOf(one) == KeyOf(other);

    /// <summary>Follows a step's event, and gives whoever it made overdue.</summary>
    public CustomerView? Follow(ScheduledEvent? due)
    {
        var late = due?.Kind == EventKind.BatchTimeout ? waiting.Single(each => each.Who() == due.Who()) : null;
        if (late is not null)
            overdue.Add(late.Who());
        return late;
    }

    /// <summary>Follows a happening, before the floor does. A new priority puts a customer at the back.</summary>
    public void Follow(Happening happening, Floor floor)
    {
        var customer = happening.Customer;
        if (!nodes.ContainsKey(customer.Node))
            return;
        var place = waiting.FindIndex(each => each.Who() == customer.Who());
        if (happening.Kind == HappeningKind.ChangedClass && waiting[place].Priority == customer.Priority)
        {
            waiting[place] = customer;
            return;
        }

        if (
            happening.Kind is HappeningKind.ChangedClass or HappeningKind.Reneged
            || floor.At(customer.Node).LeavesLine(happening)
        )
            waiting.RemoveAt(place);
        if (happening.Kind is HappeningKind.ChangedClass or HappeningKind.Entered)
            waiting.Add(customer);
        if (happening.Kind == HappeningKind.Entered)
            overdue.Remove(customer.Who());
    }

    private (string Node, string? Class) KeyOf(CustomerView customer) =>
        (customer.Node, nodes[customer.Node].LinesByClass() ? customer.Class : null);

    private Group Summed(IEnumerable<CustomerView> group)
    {
        var members = group.ToList();
        var least = nodes[members[0].Node].ServeTogether?.Least ?? 1;
        return new(
            members.MinBy(each => each.Priority)!,
            members[0],
            members.Count,
            members.Count >= least || members.Exists(each => overdue.Contains(each.Who()))
        );
    }
}
