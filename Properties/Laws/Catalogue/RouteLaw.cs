namespace PureQueue.Properties;

/// <summary>Checks each choice of destination, and that the customer's next visit is there.</summary>
internal sealed class RouteLaw(Network network)
{
    private readonly Dictionary<string, CustomerClass> classes = network.Classes.ToDictionary(cls => cls.Name);

    private readonly bool keepsClasses = network.Classes.All(cls =>
        cls.ChangesWhileWaiting.IsEmpty && network.Nodes.All(node => node.SettingsFor(cls.Name).ClassChange.IsEmpty)
    );

    // By customer: the destination that they have chosen and not yet reached, and what is left of their route.
    private readonly Dictionary<long, string> chosen = [];
    private readonly Dictionary<long, List<List<string>>> routes = [];

    private readonly Dictionary<RouterPlace, int> turns = [];

    // Only a step's first choice sees the state before it.
    public bool Holds(Transition step) =>
        step.Happenings.Index().All(each => Follow(each.Item, step.After, seen: each.Index == 0 ? step.Before : null));

    private static bool IsEmptiest(string destination, IEnumerable<string> among, RouteChoice? choice, State? seen)
    {
        if (seen is null || choice is null or RouteChoice.Random)
            return true;
        int Size(string node) =>
            choice == RouteChoice.ShortestQueue ? seen.Node(node).Waiting : seen.Node(node).Present;
        return Size(destination) == among.Min(Size);
    }

    private bool Follow(Happening happening, State after, State? seen)
    {
        var customer = happening.Customer;
        if (happening.Kind is HappeningKind.Entered or HappeningKind.Rejected)
            return !chosen.Remove(customer.Id, out var expected) || expected == customer.Node;
        if (happening.Destination is not { } destination)
            return true;

        // A blocked customer has chosen already.
        if (!chosen.TryAdd(customer.Id, destination))
            return chosen[customer.Id] == destination;

        var node = after.Node(customer.Node).Model;
        var settings = node.SettingsFor(customer.Class);
        if (happening.Kind == HappeningKind.Reneged)
            return Allows(settings.Jockeying ?? Router.Leave, new(node.Name, IsJockeying: true), destination, seen);

        bool MayGoAs(string cls)
        {
            if (classes[cls].Route is { } route)
                return !keepsClasses || Follows(route, customer.Id, destination, seen);
            return Allows(
                node.SettingsFor(cls).Routing ?? Router.Leave,
                new(node.Name, IsJockeying: false),
                destination,
                seen
            );
        }

        var changes = happening.Kind == HappeningKind.Interrupted ? [] : settings.ClassChange;
        return changes.Select(change => change.Class).Append(customer.Class).Distinct().Any(MayGoAs);
    }

    private bool Allows(Router router, RouterPlace place, string destination, State? seen) =>
        router.Type switch
        {
            "function" => true,
            _ when !router.Destinations.Contains(destination) => false,
            "cycle" when classes.Count == 1 => router.Destinations[NextTurn(place) % router.Destinations.Length]
                == destination,
            "shortestQueue" => IsEmptiest(destination, router.Destinations, RouteChoice.ShortestQueue, seen),
            "loadBalancing" => IsEmptiest(destination, router.Destinations, RouteChoice.LoadBalancing, seen),
            _ => true,
        };

    private int NextTurn(RouterPlace place)
    {
        var turn = turns.GetValueOrDefault(place);
        turns[place] = turn + 1;
        return turn;
    }

    private bool Follows(Route route, long id, string destination, State? seen)
    {
        if (route.IsCustom)
            return true;
        if (!routes.ContainsKey(id))
            routes[id] = [.. route.Steps.Select(set => set.ToList())];
        if (routes[id] is not [var next, ..])
            return destination == Network.Exit;

        var isRight = next.Contains(destination) && IsEmptiest(destination, next, route.Choice, seen);
        next.Remove(destination);
        if (route.Rule == RouteRule.Any || next.Count == 0)
            routes[id].RemoveAt(0);
        return isRight;
    }

    private readonly record struct RouterPlace(string Node, bool IsJockeying);
}
