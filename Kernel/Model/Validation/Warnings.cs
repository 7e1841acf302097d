namespace PureQueue;

/// <summary>What is probably a mistake in a model that can run: settings without effect, and overloaded nodes.</summary>
internal static class Warnings
{
    public static IEnumerable<Problem> Of(Flows flows) =>
        Idle(flows).Concat(Overloads(flows)).Take(Validation.MostProblems);

    private static IEnumerable<Problem> Idle(Flows flows)
    {
        var network = flows.Network;
        var visited = flows.Reachable.Select(at => at.Node).ToHashSet();
        var hasPriorities = network.Classes.DistinctBy(each => each.Priority).Count() > 1;
        if (flows.Sources.Count == 0)
            yield return new(
                "nodes",
                "no node has arrivals or initial customers, so nothing happens unless a log supplies them",
                true
            );

        foreach (var (index, node) in network.Nodes.Index())
        {
            var path = Validation.PathOf(node);
            if (flows.Sources.Count > 0 && !flows.HasUnknownPaths && !visited.Contains(index))
                yield return new(path, "nobody can reach this node; give it arrivals or route to it", true);
            foreach (var (key, reason) in IdleAt(node, hasPriorities))
                yield return new($"{path}.{key}", $"has no effect, since {reason}", true);
            if (node is { Servers: SlottedServers, QueueCapacity: 0 })
                yield return new(
                    $"{path}.queueCapacity",
                    "is 0 at a slotted node, where everyone must wait for a slot, so nobody can enter",
                    true
                );
            foreach (var (place, settings) in Validation.Places(node))
            {
                foreach (var (key, reason) in IdleAmong(settings, node, network))
                    yield return new($"{place}.{key}", $"has no effect, since {reason}", true);
                foreach (var (key, value) in settings.Describe())
                    if (value is Distribution { Minimum: < 0 })
                        yield return new($"{place}.{key}", "can be negative, which would stop the run", true);
            }
        }
    }

    private static IEnumerable<(string Key, string Reason)> IdleAt(Node node, bool hasPriorities)
    {
        const string nobodyWaits = "nobody ever waits here";
        var isUnlimited = node.Servers.InitialPlaces == Servers.Unlimited && node.Discipline.Function is null;
        if (isUnlimited && node.QueueCapacity is not null)
            yield return ("queueCapacity", nobodyWaits);
        if (isUnlimited && node.Discipline != Discipline.Fifo)
            yield return ("discipline", nobodyWaits);
        if (isUnlimited && node.Own.Patience is not null)
            yield return ("patience", nobodyWaits);
        if (node.PriorityPreemption is not null && (isUnlimited || !hasPriorities || node.Servers is SlottedServers))
            yield return (
                "priorityPreemption",
                isUnlimited ? nobodyWaits
                : hasPriorities ? "service starts at slots only"
                : "all classes have the same priority"
            );
        if (node.Servers is SlottedServers { Capacitated: false, Preemption: not null })
            yield return ("servers.preemption", "the slots are not capacitated");
        if (node.ServerChoice is not null && !node.Servers.IsNumbered)
            yield return ("serverChoice", "these servers have no numbers");
    }

    private static IEnumerable<(string Key, string Reason)> IdleAmong(NodeSettings settings, Node node, Network network)
    {
        var isOwn = ReferenceEquals(settings, node.Own);
        var related = isOwn ? node.AllSettings : [settings, node.Own];
        var hasArrivals = related.Any(each => each.Arrivals is not null);
        if (settings.Batch is not null && !hasArrivals)
            yield return ("batch", "there are no arrivals here");
        if (settings.Baulking is not null && !hasArrivals)
            yield return ("baulking", "only outside arrivals baulk, and there are none here");
        if (
            settings.Jockeying is not null
            && !(network.Classes.Any(each => !each.ChangesWhileWaiting.IsEmpty) ? node.AllSettings : related).Any(
                each => each.Patience is not null
            )
        )
            yield return ("jockeying", "there is no patience to run out");
        if (
            settings.Routing is not null
            && network
                .Classes.Where(each => isOwn || ReferenceEquals(node.Overrides(each.Name), settings))
                .All(each => each.Route is not null)
        )
            yield return ("routing", "the class's route replaces it");
    }

    /// <summary>The loads assume an even split, so a node that is chosen for being emptier is overloaded only if all its rivals are.</summary>
    private static double[] Loads(Flows flows)
    {
        var loads = Traffic.EstimateLoads(flows);
        var rivals = flows
            .Network.Nodes.SelectMany(node => node.AllSettings)
            .Select(settings => settings.Routing)
            .OfType<EmptiestRouter>()
            .Select(router => router.Destinations)
            .Concat(
                flows.Network.Classes.SelectMany(each =>
                    each.Route
                        is { Rule: RouteRule.Any, Choice: RouteChoice.ShortestQueue or RouteChoice.LoadBalancing }
                        ? each.Route.Steps
                        : []
                )
            )
            .Select(names => names.Select(name => flows.NodeIndex[name]).ToList());
        foreach (
            var node in rivals.Where(nodes => nodes.Any(node => loads[node] < 1)).SelectMany(nodes => nodes).ToList()
        )
            loads[node] = 0;
        return loads;
    }

    private static IEnumerable<Problem> Overloads(Flows flows) =>
        from pair in Loads(flows).Index()
        let node = flows.Network.Nodes[pair.Index]
        let isBounded = node.QueueCapacity is not null
            || flows.Network.SystemCapacity is not null
            || node.AllSettings.Any(settings => settings.Patience is not null || settings.Baulking is not null)
        where pair.Item > (isBounded ? 1 + 1e-9 : 1 - 1e-9)
        select new Problem(
            Validation.PathOf(node),
            (
                double.IsFinite(pair.Item)
                    ? Invariant($"is overloaded: it is offered {pair.Item * 100:0}% of its capacity")
                    : "is overloaded: it never serves anyone"
            )
                + (
                    isBounded
                        ? ", so customers will be lost or blocked"
                        : ", so its queue grows without end; add servers or shorten the service"
                ),
            true
        );
}
