namespace PureQueue;

/// <summary>
/// What is probably a mistake in a model that can run: settings without effect, and overloaded nodes.
/// </summary>
internal static class Warnings
{
    public static IEnumerable<Problem> Of(Flows flows)
    {
        var traffic = Traffic.Estimate(flows);
        var ofLoad = Overloads
            .Of(flows, traffic)
            .Concat(PoolOverloads.Of(flows, traffic))
            .Concat(CrewOverlaps.Of(flows, traffic));
        return Oddities(flows).Concat(PoolChecks.Warnings(flows)).Concat(ofLoad).Take(Validation.MostProblems);
    }

    private static Problem Warning(string path, string message) => new(path, message, isWarning: true);

    private static Problem NoEffect(string path, string reason) => Warning(path, $"has no effect, since {reason}");

    private static IEnumerable<Problem> Oddities(Flows flows)
    {
        var network = flows.Network;
        var visited = flows.Reachable.Select(at => at.Node).ToHashSet();
        var hasPriorities = network.Classes.DistinctBy(cls => cls.Priority).Count() > 1;
        if (flows.Sources.Count == 0)
            yield return Warning(
                "nodes",
                "no node has arrivals or initial customers, so nothing happens unless a log supplies them"
            );
        foreach (var located in Validation.DistributionsOf(network).Where(each => each.Distribution.Minimum < 0))
            yield return Warning(located.Path, "can be negative, which would stop the run");
        if (flows.HasWeights && !network.Nodes.Any(node => node.Servers is SharedProcessor))
            yield return NoEffect(
                $"classes[{network.Classes.First(cls => cls.Weight != 1).Name}].weight",
                "no node shares its processors"
            );
        foreach (var (index, node) in network.Nodes.Index())
        {
            if (flows.Sources.Count > 0 && !flows.HasUnknownPaths && !visited.Contains(index))
                yield return Warning(
                    Validation.PathOf(node),
                    "nobody can reach this node; give it arrivals or route to it"
                );
            var ofSettings = Validation.SettingsOf(node).SelectMany(located => OfSettings(located, node, flows));
            foreach (var problem in OfNode(node, hasPriorities).Concat(ofSettings))
                yield return problem;
        }
    }

    private static IEnumerable<Problem> OfNode(Node node, bool hasPriorities)
    {
        const string nobodyWaits = "nobody ever waits here";
        var path = Validation.PathOf(node);
        var isUnlimited =
            node.Servers is { InitialPlaces: Servers.Unlimited, Timetable: null }
            && node.Discipline.Function is null
            && node is { HasNeeds: false, ServeTogether: null };
        if (isUnlimited && node.QueueCapacity is not null)
            yield return NoEffect($"{path}.queueCapacity", nobodyWaits);
        if (isUnlimited && node.Discipline != Discipline.Fifo)
            yield return NoEffect($"{path}.discipline", nobodyWaits);
        if (isUnlimited && node.Own.Patience is not null)
            yield return NoEffect($"{path}.patience", nobodyWaits);
        if (node.PriorityPreemption is not null)
        {
            if (isUnlimited)
                yield return NoEffect($"{path}.priorityPreemption", nobodyWaits);
            else if (!hasPriorities)
                yield return NoEffect($"{path}.priorityPreemption", "all classes have the same priority");
            else if (node.Servers is SlottedServers)
                yield return NoEffect($"{path}.priorityPreemption", "service starts at slots only");
        }

        if (node.Servers is SlottedServers { Capacitated: false, Preemption: not null })
            yield return NoEffect($"{path}.servers.preemption", "the slots are not capacitated");
        if (!node.Mix.IsEmpty && node.Own.Arrivals is null)
            yield return NoEffect($"{path}.mix", "the node has no arrivals of its own");
        if (node.ServerChoice is not null && !node.Servers.IsNumbered)
            yield return NoEffect($"{path}.serverChoice", "these servers have no numbers");
        if (node is { Servers: SlottedServers, QueueCapacity: 0 })
            yield return Warning(
                $"{path}.queueCapacity",
                "is 0 at a slotted node, where everyone must wait for a slot, so nobody can enter"
            );
    }

    private static IEnumerable<Problem> OfSettings(LocatedSettings located, Node node, Flows flows)
    {
        var network = flows.Network;
        var (path, settings) = located;
        var isOwn = ReferenceEquals(settings, node.Own);
        var related = isOwn ? node.AllSettings : [settings, node.Own];
        var hasArrivals = related.Any(each => each.Arrivals is not null);
        if (settings.Batch is not null && !hasArrivals)
            yield return NoEffect($"{path}.batch", "there are no arrivals here");
        if (settings.Baulking is not null && !hasArrivals)
            yield return NoEffect($"{path}.baulking", "only outside arrivals baulk, and there are none here");

        if (settings.Setup is { AfterIdle: null } && network.Classes.Length == 1)
            yield return Warning(
                $"{path}.setup",
                "applies only to each server's first customer, since there is one class; add afterIdle for a cold start"
            );
        if (settings.WhenFull is not null && node.QueueCapacity is null)
            yield return NoEffect($"{path}.whenFull", "the node has no queueCapacity, and is never full");
        foreach (var (pool, _) in settings.ServiceByPool)
        {
            if (!related.Any(each => each.Needs.Any(need => need.Pools.Contains(pool))))
                yield return NoEffect($"{path}.serviceByPool.{pool}", "no need here names that pool");
        }
        if (settings.Jockeying is not null)
        {
            // Someone who changes class while waiting may bring another class's patience.
            var changesClass = network.Classes.Any(cls => !cls.ChangesWhileWaiting.IsEmpty);
            if ((changesClass ? node.AllSettings : related).All(each => each.Patience is null))
                yield return NoEffect($"{path}.jockeying", "there is no patience to run out");
        }

        var classes = located.Class is { } name ? [network.Classes[flows.ClassIndex[name]]] : network.Classes;
        if (settings.Routing is not null && classes.All(cls => cls.Route is not null))
            yield return NoEffect($"{path}.routing", "the class's route replaces it");
    }
}
