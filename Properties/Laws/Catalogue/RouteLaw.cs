namespace PureQueue.Properties;

/// <summary>Checks each choice of destination, and that the customer's next visit is there.</summary>
internal sealed class RouteLaw(Network network)
{
    private readonly Dictionary<string, CustomerClass> classes = network.Classes.ToDictionary(cls => cls.Name);
    private readonly RouterChoices routers = new(network);

    // By customer: the destination that they have chosen and not yet reached, and what is left of their route.
    private readonly Dictionary<Who, string> chosen = [];
    private readonly Dictionary<Who, List<List<string>>> routes = [];

    // The nodes that have sent on each of those who are looking for room now.
    private readonly HashSet<(Who Customer, string Node)> tried = [];

    // Those whose service has ended in this step, and whose choice has been checked.
    private readonly HashSet<Who> routed = [];

    // Only a step's first choice sees the state before it.
    public bool Holds(Transition step)
    {
        routed.Clear();
        tried.Clear();
        return step.Happenings.Index().All(each => Follow(each.Item, step, seen: each.Index == 0 ? step.Before : null));
    }

    private bool Follow(Happening happening, Transition step, State? seen)
    {
        var customer = happening.Customer;
        if (happening.Kind == HappeningKind.Rejected)
            return IsFirstChoice(customer, step, seen) && Reaches(customer) && IsSentOn(happening, step.After, seen);
        tried.Clear();
        if (happening.Kind is HappeningKind.Blocked or HappeningKind.Released or HappeningKind.Interrupted)
            routed.Add(customer.Who());
        if (happening.Kind == HappeningKind.Entered)
            return Reaches(customer);

        // The law of forks follows the parts, and the whole then goes to the join.
        if (happening.Kind is HappeningKind.Forked or HappeningKind.Joined)
            chosen[customer.Who()] = happening.Destination!;
        if (happening.Kind == HappeningKind.HeldAtDoor)
            chosen.TryAdd(customer.Who(), happening.Destination!);
        if (happening.Destination is not { } destination)
            return true;

        // A blocked customer has chosen already.
        if (!chosen.TryAdd(customer.Who(), destination))
            return chosen[customer.Who()] == destination;
        return MayGo(customer, happening.Kind, destination, step.After, seen);
    }

    private bool Reaches(CustomerView customer) =>
        !chosen.Remove(customer.Who(), out var expected) || expected == customer.Node;

    /// <summary>
    /// Where a full node sends someone on after their service, its rejection is all that shows of their choice.
    /// </summary>
    private bool IsFirstChoice(CustomerView rejected, Transition step, State? seen)
    {
        if (step.Event is not { Kind: EventKind.ServiceEnd, Node: var origin })
            return true;
        var serving = step
            .Before.Seen()
            .Node(origin)
            .Customers.Where(each => each.Status == CustomerStatus.InService)
            .ToList();
        var first = serving.First(each => each.Who() == step.Event.Who());
        var served = serving.Find(each =>
            each.Who() == rejected.Who() && (each == first || (each.Batch is not null && each.Batch == first.Batch))
        );
        return served is null
            || !routed.Add(served.Who())
            || MayGo(served, HappeningKind.Released, rejected.Node, step.After, seen);
    }

    private bool IsSentOn(Happening rejection, State after, State? seen)
    {
        var customer = rejection.Customer;
        tried.Add((customer.Who(), customer.Node));
        var router = after.Seen().Node(customer.Node).Model.SettingsFor(customer.Class).WhenFull;
        var isRight =
            rejection.Destination is not { } destination
            || routers
                .Options(router!, "whenFull", customer, seen)
                .Any(option => destination == (tried.Contains((customer.Who(), option)) ? Network.Exit : option));
        if (rejection.Destination is { } next)
            chosen[customer.Who()] = next;
        if (rejection.Destination is null or Network.Exit)
            tried.Clear();
        return isRight;
    }

    private bool MayGo(CustomerView customer, HappeningKind how, string destination, State after, State? seen)
    {
        var node = after.Seen().Node(customer.Node).Model;
        var settings = node.SettingsFor(customer.Class);
        if (how == HappeningKind.Reneged)
            return routers
                .Options(settings.Jockeying ?? Router.Leave, "jockeying", customer, seen)
                .Contains(destination);

        bool MayGoAs(string cls)
        {
            if (classes[cls].Route is { } route)
                return !routers.KeepsClasses
                    || customer.Part is not null
                    || Follows(route, customer.Who(), destination, seen);
            return routers
                .Options(node.SettingsFor(cls).Routing ?? Router.Leave, "routing", customer, seen)
                .Contains(destination);
        }

        var changes = how == HappeningKind.Interrupted ? [] : settings.ClassChange;
        return changes.Select(change => change.Class).Append(customer.Class).Distinct().Any(MayGoAs);
    }

    private bool Follows(Route route, Who id, string destination, State? seen)
    {
        if (route.IsCustom)
            return true;
        if (!routes.ContainsKey(id))
            routes[id] = [.. route.Steps.Select(set => set.ToList())];
        if (routes[id] is not [var next, ..])
            return destination == Network.Exit;

        var isRight = RouterChoices.Emptiest(next, route.Choice, seen).Contains(destination);
        next.Remove(destination);
        if (route.Rule == RouteRule.Any || next.Count == 0)
            routes[id].RemoveAt(0);
        return isRight;
    }
}
