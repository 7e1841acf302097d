namespace PureQueue.Properties;

/// <summary>
/// Checks each first service, set-up, wrap-up and repair against the least and the most of the distribution that
/// applies. It times the last three itself, without the time for which they were paused.
/// </summary>
internal sealed class TimeLaw(Network network)
{
    private readonly bool keepsClasses = new RouterChoices(network).KeepsClasses;
    private readonly bool leavesRoutes = network.Has(settings => settings.Jockeying ?? settings.WhenFull);
    private readonly HashSet<Who> interrupted = [];
    private readonly Dictionary<Spell, double> spent = [];

    public bool Holds(Transition step)
    {
        foreach (var spell in step.Before.Seen().Nodes.SelectMany(UnderWay))
            spent[spell] = spent.GetValueOrDefault(spell) + step.After.Time - step.Before.Time;
        return EndsInTime(step) && step.Happenings.All(happening => Follow(happening, step));
    }

    private static IEnumerable<Spell> UnderWay(NodeScene node) =>
        [
            .. node
                .Customers.Where(each => each.Status == CustomerStatus.InSetup)
                .Select(each => new Spell(node.Name, each.Who(), Server: null)),
            .. node.WrapUps.Where(each => node.Outages.All(outage => outage.Server != each.Server)).Select(WrapUpOf),
            .. node
                .Outages.Where(outage => outage.IsInRepair)
                .Select(outage => new Spell(node.Name, Customer: null, outage.Server)),
        ];

    private static Spell WrapUpOf(CustomerView gone) => new(gone.Node, gone.Who(), gone.Server);

    // A bound that is not known is NaN, which allows anything.
    private static bool Allows(IEnumerable<Distribution> any, double time, Transition step) =>
        any.Any(times => !(time < times.Minimum - step.Slack()) && !(time > times.Maximum + step.Slack()));

    private bool EndsInTime(Transition step)
    {
        switch (step.Event)
        {
            case { Kind: EventKind.RepairEnd, Node: var name, Server: var server }:
                return Took(
                    new(name, Customer: null, server),
                    [step.Before.Seen().Node(name).Model.Breakdowns!.Repair],
                    step
                );
            case { Kind: EventKind.SetupEnd, Node: var name }:
                var node = step.Before.Seen().Node(name);
                var first = node.Customers.First(each => each.Who() == step.Event.Who());
                var setup = node.Model.SettingsFor(first.Class).Setup!;
                var isRight = Took(
                    new(name, first.Who(), Server: null),
                    [setup.Time, .. setup.From.Select(from => from.Time)],
                    step
                );
                foreach (var member in node.Customers.Where(each => each.Server == first.Server))
                    spent.Remove(new(name, member.Who(), Server: null));
                return isRight;
            default:
                return true;
        }
    }

    private bool Follow(Happening happening, Transition step)
    {
        var customer = happening.Customer;
        var settings = step.After.Seen().Node(customer.Node).Model.SettingsFor(customer.Class);
        switch (happening.Kind)
        {
            case HappeningKind.Entered:
                interrupted.Remove(customer.Who());
                return true;
            case HappeningKind.Interrupted:
                interrupted.Add(customer.Who());
                return true;
            // Among infinite servers, one customer's wrap-ups cannot be told apart.
            case HappeningKind.WrappedUp when customer.Server is not null:
                return Took(WrapUpOf(customer), [settings.WrapUp!], step);

            // The others of a batch have the work of its first, and a class may change after the work is drawn.
            case HappeningKind.Started
                when keepsClasses && customer.BatchSize == 1 && !interrupted.Contains(customer.Who()):
                return Allows(ServicesFor(customer, settings), customer.Work!.Value, step);
            default:
                return true;
        }
    }

    /// <summary>On a grid of dates, each pause can add a rounding of its own.</summary>
    private bool Took(Spell spell, IEnumerable<Distribution> any, Transition step)
    {
        spent.Remove(spell, out var time);
        return network.TimeResolution is not null || Allows(any, time, step);
    }

    private List<Distribution> ServicesFor(CustomerView customer, NodeSettings settings)
    {
        List<Distribution> byPool =
        [
            .. settings
                .ServiceByPool.Where(own => customer.Holds.Any(units => units.Pool == own.Pool))
                .Select(own => own.Service),
        ];
        if (byPool.Count > 0 && customer.Holds.All(units => units.Until.IsEmpty))
            return byPool;

        var route = network.Classes.First(cls => cls.Name == customer.Class).Route;
        var steps = route is { IsCustom: false }
            ? route
                .Steps.Index()
                .Where(step => step.Item.Contains(customer.Node))
                .Select(step => route.ServiceAt(step.Index))
                .ToList()
            : [];
        var isOnStep =
            steps.Count > 0
            && !steps.Contains(null)
            && !leavesRoutes
            && customer.Part is null
            && customer.ArrivalDate > customer.NetworkArrivalDate;
        var ofNode = settings.Service is { } service ? [service] : settings.ServiceByPool.Select(own => own.Service);
        return [.. byPool, .. steps.OfType<Distribution>(), .. isOnStep ? [] : ofNode];
    }

    /// <summary>
    /// A customer's set-up, a server's repair, or with both a wrap-up.
    /// </summary>
    private sealed record Spell(string Node, Who? Customer, long? Server);
}
