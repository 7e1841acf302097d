namespace PureQueue.Properties;

/// <summary>Checks each choice of destination, and that the customer's next visit is there.</summary>
internal sealed class RouteLaw(Network network)
{
    private readonly Dictionary<string, CustomerClass> classes = network.Classes.ToDictionary(cls => cls.Name);
    private readonly bool keepsClasses = network.Classes.All(cls =>
        cls.ChangesWhileWaiting.IsEmpty && network.Nodes.All(node => node.SettingsFor(cls.Name).ClassChange.IsEmpty)
    );
    private readonly Dictionary<long, string> bound = [];
    private readonly Dictionary<long, List<List<string>>> routes = [];
    private readonly Dictionary<(string Node, bool IsJockeying), int> turns = [];

    public bool Holds(Transition step) =>
        step
            .Happenings.Index()
            .All(each =>
            {
                var (customer, destination) = (each.Item.Customer, each.Item.Destination);
                if (each.Item.Kind is HappeningKind.Entered or HappeningKind.Rejected)
                    return !bound.Remove(customer.Id, out var expected) || expected == customer.Node;
                if (destination is null)
                    return true;

                // A blocked customer has chosen already. Only a step's first choice sees the state before it.
                if (!bound.TryAdd(customer.Id, destination))
                    return bound[customer.Id] == destination;
                var (node, seen) = (step.After.Node(customer.Node).Model, each.Index == 0 ? step.Before : null);
                if (each.Item.Kind == HappeningKind.Reneged)
                    return Allows(node.SettingsFor(customer.Class).Jockeying, (node.Name, true), destination, seen);
                var changes =
                    each.Item.Kind == HappeningKind.Interrupted ? [] : node.SettingsFor(customer.Class).ClassChange;
                return changes
                    .Select(change => change.Class)
                    .Append(customer.Class)
                    .Distinct()
                    .Any(cls =>
                        classes[cls].Route is { } route
                            ? !keepsClasses || Follows(route, customer.Id, destination, seen)
                            : Allows(node.SettingsFor(cls).Routing, (node.Name, false), destination, seen)
                    );
            });

    private static bool IsEmptiest(IEnumerable<string> among, string destination, State? seen, RouteChoice? choice) =>
        seen is null
        || choice is null or RouteChoice.Random
        || among
            .Select(seen.Node)
            .All(other =>
                choice == RouteChoice.ShortestQueue
                    ? other.Waiting >= seen.Node(destination).Waiting
                    : other.Present >= seen.Node(destination).Present
            );

    private bool Allows(Router? router, (string, bool) place, string destination, State? seen) =>
        (router ??= Router.Leave).Type switch
        {
            "function" => true,
            "cycle" when classes.Count == 1 => router.Destinations[
                ((turns[place] = turns.GetValueOrDefault(place) + 1) - 1) % router.Destinations.Length
            ] == destination,
            "shortestQueue" => router.Destinations.Contains(destination)
                && IsEmptiest(router.Destinations, destination, seen, RouteChoice.ShortestQueue),
            "loadBalancing" => router.Destinations.Contains(destination)
                && IsEmptiest(router.Destinations, destination, seen, RouteChoice.LoadBalancing),
            _ => router.Destinations.Contains(destination),
        };

    private bool Follows(Route route, long id, string destination, State? seen)
    {
        if (route.IsCustom)
            return true;
        if (!routes.TryGetValue(id, out var steps))
            routes[id] = steps = [.. route.Steps.Select(set => set.ToList())];
        if (steps.Count == 0)
            return destination == Network.Exit;
        var isRight = steps[0].Contains(destination) && IsEmptiest(steps[0], destination, seen, route.Choice);
        steps[0].Remove(destination);
        if (route.Rule == RouteRule.Any || steps[0].Count == 0)
            steps.RemoveAt(0);
        return isRight;
    }
}
