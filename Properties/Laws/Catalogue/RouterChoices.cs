namespace PureQueue.Properties;

/// <summary>What each router may choose, with a law's own count of its uses.</summary>
internal sealed class RouterChoices(Network network)
{
    private readonly Dictionary<Use, int> uses = [];

    /// <summary>Whether nobody changes class. Otherwise, whose router was used cannot always be told.</summary>
    public bool KeepsClasses { get; } =
        network.Classes.All(cls =>
            cls.ChangesWhileWaiting.IsEmpty && network.Nodes.All(node => node.SettingsFor(cls.Name).ClassChange.IsEmpty)
        );

    /// <summary>
    /// The nodes that a choice allows, if the state in which it was made is known. A router that samples may leave so
    /// many emptier ones unseen.
    /// </summary>
    public static IEnumerable<string> Emptiest(
        IEnumerable<string> among,
        RouteChoice? choice,
        State? seen,
        int unseen = 0
    )
    {
        if (seen is null || choice is null or RouteChoice.Random)
            return among;
        int Size(string node) =>
            choice == RouteChoice.ShortestQueue ? seen.Seen().Node(node).Waiting : seen.Seen().Node(node).Present;
        return among.Where(node => among.Count(other => Size(other) < Size(node)) <= unseen);
    }

    /// <summary>Counts a use of the router under a key of the customer's node, and gives what it may choose.</summary>
    public IEnumerable<string> Options(Router router, string key, CustomerView customer, State? seen)
    {
        var listed = router.Destinations;
        return router.Type switch
        {
            "function" => network.Nodes.Select(node => node.Name).Append(Network.Exit),
            "cycle" when network.Classes.Length == 1 =>
            [
                listed[Next(new(customer.Node, key, Customer: null)) % listed.Length],
            ],
            "byVisits" when KeepsClasses =>
            [
                listed[Math.Min(Next(new(customer.Node, key, customer.Who())), listed.Length - 1)],
            ],
            "shortestQueue" => Emptiest(listed, RouteChoice.ShortestQueue, seen, listed.Length - router.Sample ?? 0),
            "loadBalancing" => Emptiest(listed, RouteChoice.LoadBalancing, seen, listed.Length - router.Sample ?? 0),
            "fork" => [],
            _ => listed,
        };
    }

    private int Next(Use use)
    {
        var earlier = uses.GetValueOrDefault(use);
        uses[use] = earlier + 1;
        return earlier;
    }

    private readonly record struct Use(string Node, string Key, Who? Customer);
}
