namespace PureQueue;

/// <summary>The errors of a model's pools and needs, and what is probably a mistake in them.</summary>
internal static class PoolChecks
{
    public static IEnumerable<Problem> Errors(Flows flows)
    {
        var network = flows.Network;
        return network
            .Pools.SelectMany(pool => Errors(flows, pool))
            .Concat(network.Nodes.SelectMany(Validation.SettingsOf).SelectMany(located => UnknownNames(flows, located)))
            .Concat(network.Nodes.SelectMany(Clashes));
    }

    public static IEnumerable<Problem> Warnings(Flows flows)
    {
        var needs = flows.Reachable.SelectMany(at => flows.Settings(at).Needs);
        var named = flows
            .Network.Nodes.SelectMany(node =>
                node.PoolsNamed.Concat(node.Breakdowns?.Needs.SelectMany(need => need.Pools) ?? [])
            )
            .ToHashSet();
        var idle =
            from pool in flows.Network.Pools
            where !named.Contains(pool.Name)
            select new Problem(PathOf(pool), "has no effect, since no node needs it", isWarning: true);
        var unrepaired =
            from node in flows.Network.Nodes
            where node.Breakdowns?.Needs.All(need => CanEverMeet(flows, need)) == false
            select new Problem(
                $"{Validation.PathOf(node)}.breakdowns.needs",
                "can never be met, so a server that fails stays down",
                isWarning: true
            );
        return idle.Concat(unrepaired)
            .Concat(needs.Any() ? flows.Reachable.SelectMany(at => Warnings(flows, at)) : [])
            .Distinct();
    }

    public static string PathOf(Pool pool) => $"pools[{pool.Name}]";

    public static bool CanEverMeet(Flows flows, Need need) =>
        need.Pools.Any(name => HighestLevel(flows.Network.Pools[flows.PoolIndex[name]]) >= need.Count);

    private static int HighestLevel(Pool pool) =>
        pool.Size is StaffedServers table ? table.HighestLevel : pool.Size.InitialPlaces;

    private static IEnumerable<Problem> Errors(Flows flows, Pool pool)
    {
        if (flows.NodeIndex.ContainsKey(pool.Name) || pool.Name == Network.Exit)
            yield return new(
                $"{PathOf(pool)}.name",
                $"\"{pool.Name}\" is a node's name too, so their figures could not be told apart; choose another"
            );

        var known = flows.NodeIndex.Keys.Concat(flows.ClassIndex.Keys);
        foreach (
            var name in pool.Prefers.Where(name =>
                !flows.NodeIndex.ContainsKey(name) && !flows.ClassIndex.ContainsKey(name)
            )
        )
            yield return new($"{PathOf(pool)}.prefers", Spelling.Unknown("node or class", name, known));
    }

    private static IEnumerable<Problem> UnknownNames(Flows flows, LocatedSettings located)
    {
        IEnumerable<Problem> UnknownPools(string key, IEnumerable<string> names) =>
            from name in names
            where !flows.PoolIndex.ContainsKey(name)
            select new Problem($"{located.Path}.{key}", Spelling.Unknown("pool", name, flows.PoolIndex.Keys));

        var settings = located.Settings;
        if (settings.GivenNeeds is null && settings.GivenServiceByPool is null)
            return [];
        return UnknownPools("needs", settings.Needs.SelectMany(need => need.Pools))
            .Concat(UnknownPools("serviceByPool", settings.ServiceByPool.Select(entry => entry.Pool)))
            .Concat(
                Validation.UnknownNodes(flows, $"{located.Path}.needs", settings.Needs.SelectMany(need => need.Until))
            );
    }

    private static IEnumerable<Problem> Clashes(Node node)
    {
        const string apart =
            "cannot go with needs; take the units at a node before this one, with service: 0 and until";
        foreach (var problem in node.HasNeeds ? MachineChecks.Interruptions(node, apart) : [])
            yield return problem;

        const string noServer =
            "needs a server to keep, which sharing and slots do not have; keep a pool's unit until a later node instead";
        foreach (
            var (at, settings) in node.Servers is SharedProcessor or SlottedServers ? Validation.SettingsOf(node) : []
        )
        {
            if (settings.WrapUp is not null)
                yield return new($"{at}.wrapUp", noServer);
        }
    }

    private static IEnumerable<Problem> Warnings(Flows flows, ClassAtNode at)
    {
        var node = flows.Network.Nodes[at.Node];
        var cls = flows.Network.Classes[at.Class].Name;
        var settings = flows.Settings(at);
        var path =
            Validation.PathOf(node) + (node.Overrides(cls)?.GivenNeeds is null ? ".needs" : $".byClass.{cls}.needs");
        foreach (var need in settings.Needs)
        {
            var pools = string.Join(" or ", need.Pools);
            if (!CanEverMeet(flows, need))
                yield return new(
                    path,
                    Invariant(
                        $"can never be met, since there are never {need.Count} of {pools}; nobody will be served"
                    ),
                    isWarning: true
                );
            foreach (var name in Unreached(flows, at, need))
                yield return new(
                    path,
                    $"keeps {pools} until \"{name}\", which cannot be reached from here",
                    isWarning: true
                );
        }

        foreach (
            var problem in flows
                .Onward(at)
                .Where(next => next.Node != Plan.Exit)
                .SelectMany(next => Handovers(flows, at, next))
        )
            yield return problem;
    }

    private static IEnumerable<string> Unreached(Flows flows, ClassAtNode at, Need need)
    {
        if (need.Until.IsEmpty || flows.HasUnknownPaths)
            return [];
        var possible = flows.PossibleOnce();
        var reached = Graph
            .Reach([at], from => from.Node == Plan.Exit ? [] : possible(from))
            .Select(each => each.Node)
            .ToHashSet();
        return need.Until.Where(name => !reached.Contains(flows.NodeIndex.GetValueOrDefault(name, Plan.Exit)));
    }

    /// <summary>Room is judged while a customer still holds their units, so they can block themselves.</summary>
    private static IEnumerable<Problem> Handovers(Flows flows, ClassAtNode at, ClassAtNode next)
    {
        var there = flows.Network.Nodes[next.Node];
        if (there.QueueCapacity != 0)
            return [];

        static IEnumerable<string> PoolsOf(NodeSettings settings) => settings.Needs.SelectMany(need => need.Pools);
        return from pool in PoolsOf(flows.Settings(at)).Intersect(PoolsOf(flows.Settings(next)))
            let cause = $"is 0, and this node needs {pool}, which customers from \"{flows.Network.Nodes[at.Node].Name}\" hold until they have moved"
            select new Problem(
                $"{Validation.PathOf(there)}.queueCapacity",
                $"{cause}, so they can deadlock; keep the unit with until, or add a waiting place",
                isWarning: true
            );
    }
}
