namespace PureQueue.Properties;

/// <summary>Writes each node's servers as a pool of its own, where the two mean the same.</summary>
internal static class PoolAsServers
{
    // Draws that are counted, or taken from one stream, come in another order when customers join a line first.
    public static bool Applies(Network network) =>
        network.Nodes.Any(node => CanBePooled(node, network))
        && network.Nodes.All(node => node.Discipline != Discipline.Random && !node.MayHold())
        && network.Classes.All(cls => cls.ChangesWhileWaiting.IsEmpty)
        && network.Pools.IsEmpty;

    public static Network Pooled(Network network)
    {
        static string PoolOf(Node node) => $"Servers of {node.Name}";
        Node Needing(Node node) =>
            CanBePooled(node, network) ? node.WithServers(Servers.Infinite).WithNeeds([Need.Of(PoolOf(node))]) : node;
        var pools = network
            .Nodes.Where(node => CanBePooled(node, network))
            .Select(node => Pool.Named(PoolOf(node)).WithSize(node.Servers));
        return network.WithNodes(network.Nodes.Select(Needing)).WithPools([.. pools]);
    }

    public static bool AreAlike(History servers, History pools)
    {
        // Simultaneous events are told apart by the numbers of servers, which units do not have.
        var tied = servers.Steps.Concat(pools.Steps).Where(step => step.Before.Due.Length > 1);
        var firstTie = tied.Select(step => step.After.Time).Append(double.PositiveInfinity).Min();
        IEnumerable<object> Times(History history) =>
            from record in history.Before(firstTie).Records
            select (object)
                (record.Id, record.Type, record.Node, record.ServiceStartDate, record.ExitDate, record.Destination);
        return servers.Trial.Source.IsCiw || Times(servers).SequenceEqual(Times(pools));
    }

    private static bool CanBePooled(Node node, Network network) =>
        node
            is {
                Servers: FixedServers or StaffedServers { Preemption: null },
                PriorityPreemption: null,
                Breakdowns: null,
                ServeTogether: null
            }
        && node.Discipline == Discipline.Fifo
        && network.Classes.All(cls => node.SettingsFor(cls.Name) is { Initial: 0, Setup: null })
        && (network.Classes.DistinctBy(cls => cls.Priority).Count() == 1 || !MayComeStraightBack(node, network));

    /// <summary>Someone who does competes for the unit that they gave back, but never for their server.</summary>
    private static bool MayComeStraightBack(Node node, Network network)
    {
        static bool MayName(Router? router, Node node) =>
            router is { Type: "function" } || router?.Destinations.Contains(node.Name) == true;
        return network.Classes.Any(cls =>
            cls.Route is not null
            || MayName(node.SettingsFor(cls.Name).Routing, node)
            || network.Nodes.Any(other => MayName(other.SettingsFor(cls.Name).WhenFull, node))
        );
    }
}
