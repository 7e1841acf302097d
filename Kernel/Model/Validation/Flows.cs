namespace PureQueue;

/// <summary>A class of customers at a node, both by index. The node may be <see cref="Plan.Exit"/>.</summary>
internal readonly record struct ClassAtNode(int Node, int Class);

/// <summary>Who can get where in a network. Names that are not known lead nowhere, so it also serves a model with errors.</summary>
internal sealed class Flows
{
    private readonly Dictionary<string, int> nodes = [];
    private readonly Dictionary<string, int> classes = [];

    public Flows(Network network, ArrivalLog? log = null)
    {
        Network = network;
        for (var i = 0; i < network.Nodes.Length; i++)
            nodes.TryAdd(network.Nodes[i].Name, i);
        for (var i = 0; i < network.Classes.Length; i++)
            classes.TryAdd(network.Classes[i].Name, i);
        HasUnknownPaths =
            network.Classes.Any(each => each.Route?.Function is not null)
            || network.Nodes.Any(node =>
                node.AllSettings.Any(settings => settings.Routing is CustomRouter || settings.Jockeying is CustomRouter)
            );
        Sources = log is null ? [.. network.Nodes.SelectMany(OwnSources)] : [.. LoggedSources(log)];
        Reachable = Graph.Reach(Sources, at => Possible(at).Where(next => next.Node != Plan.Exit));
    }

    public Network Network { get; }

    /// <summary>Whether a user's function routes some customers, who may then go anywhere.</summary>
    public bool HasUnknownPaths { get; }

    /// <summary>Where customers come in, by node and then by class.</summary>
    public List<ClassAtNode> Sources { get; }

    public List<ClassAtNode> Reachable { get; }

    public IReadOnlyDictionary<string, int> NodeIndex => nodes;

    public IReadOnlyDictionary<string, int> ClassIndex => classes;

    public NodeSettings Settings(ClassAtNode at) => Network.Nodes[at.Node].SettingsFor(Network.Classes[at.Class].Name);

    /// <summary>The rate of outside arrivals, or NaN if it is not known.</summary>
    public double ArrivalRate(ClassAtNode at) =>
        Settings(at) is { Arrivals: { } gaps and not DatesDistribution } settings
            ? (settings.Batch?.Mean ?? 1) / gaps.Mean
            : 0;

    /// <summary>Where customers go after service by the node's routing, with their shares. Those with a route are left out.</summary>
    public IEnumerable<(ClassAtNode To, double Share)> Routed(ClassAtNode at) =>
        from change in ClassesAfterService(at)
        where Network.Classes[change.Class].Route is null
        from target in Targets(Settings(at with { Class = change.Class }).Routing)
        select (new ClassAtNode(target.Node, change.Class), change.Share * target.Share);

    /// <summary>The mean number of visits that a class's route adds to each node.</summary>
    public IEnumerable<(ClassAtNode To, double Visits)> RouteOf(int cls) =>
        from route in new[] { Network.Classes[cls].Route }.OfType<Route>()
        from step in route.Steps
        from name in step
        where nodes.ContainsKey(name)
        select (new ClassAtNode(nodes[name], cls), route.Rule == RouteRule.All ? 1 : 1.0 / step.Length);

    /// <summary>Where a customer can be next after service or rerouting, the exit included.</summary>
    public IEnumerable<ClassAtNode> Onward(ClassAtNode at)
    {
        var node = Network.Nodes[at.Node];
        var reroutes =
            node.PriorityPreemption == Preemption.Reroute
            || node.Servers is ITimetable { Preemption: Preemption.Reroute };
        return ClassesAfterService(at)
            .Select(change => change.Class)
            .Union(reroutes ? [at.Class] : [])
            .SelectMany(cls =>
                Network.Classes[cls].Route is null
                    ? Targets(Settings(at with { Class = cls }).Routing)
                        .Select(target => new ClassAtNode(target.Node, cls))
                    : RouteOf(cls).Select(visit => visit.To).Append(new(Plan.Exit, cls))
            );
    }

    /// <summary>Where a customer can be next after reneging, the exit included.</summary>
    public IEnumerable<ClassAtNode> Reneged(ClassAtNode at) =>
        Network.Nodes[at.Node].AllSettings.Any(settings => settings.Patience is not null)
            ? Targets(Settings(at).Jockeying).Select(target => at with { Node = target.Node })
            : [];

    /// <summary>Which nodes a customer may visit more than once.</summary>
    public bool[] Revisitable()
    {
        if (HasUnknownPaths || Network.Classes.Any(each => each.Route is not null))
            return [.. Network.Nodes.Select(_ => true)];
        return Graph.Cyclic([
            .. Network.Nodes.Select(node =>
                node.AllSettings.SelectMany(settings => Targets(settings.Routing).Concat(Targets(settings.Jockeying)))
                    .Select(target => target.Node)
                    .Where(target => target != Plan.Exit)
                    .ToList()
            ),
        ]);
    }

    private IEnumerable<ClassAtNode> Possible(ClassAtNode at) =>
        Onward(at)
            .Concat(Reneged(at))
            .Concat(
                Network
                    .Classes[at.Class]
                    .ChangesWhileWaiting.Where(change => classes.ContainsKey(change.Class))
                    .Select(change => at with { Class = classes[change.Class] })
            );

    private IEnumerable<(int Class, double Share)> ClassesAfterService(ClassAtNode at) =>
        Settings(at).ClassChange is var changes
            ? changes
                .Where(change => classes.ContainsKey(change.Class))
                .Select(change => (Class: classes[change.Class], Share: change.Probability))
                .Append((at.Class, Share: Weights.Remainder(changes.Select(change => change.Probability))))
                .Where(change => change.Share > 0)
            : [];

    private IEnumerable<(int Node, double Share)> Targets(Router? router) =>
        router is null
            ? [(Plan.Exit, 1)]
            : router
                .Destinations.Zip(router.Shares)
                .Where(target => target.Second > 0 && (target.First == Network.Exit || nodes.ContainsKey(target.First)))
                .Select(target => (nodes.GetValueOrDefault(target.First, Plan.Exit), target.Second));

    private IEnumerable<ClassAtNode> OwnSources(Node node, int index) =>
        (
            Network.Classes.Length == 1
                ? [0]
                : node.ByClass.Where(entry => classes.ContainsKey(entry.Class)).Select(entry => classes[entry.Class])
        )
            .Order()
            .Select(cls => new ClassAtNode(index, cls))
            .Where(at => Settings(at) is { Arrivals: not null } or { Initial: > 0 });

    private HashSet<ClassAtNode> LoggedSources(ArrivalLog log)
    {
        var seen = new HashSet<ClassAtNode>();
        foreach (var entry in log.Entries.Items)
        {
            var step = entry.FirstStep;
            do seen.Add(new(log.Steps[step].Node, entry.Class));
            while (log.Steps[step++].Then == LogSequel.NextStep);
        }

        return
        [
            .. seen.Select(at => new ClassAtNode(
                    nodes.GetValueOrDefault(log.NodeNames[at.Node], -1),
                    classes.GetValueOrDefault(log.ClassNames[at.Class], -1)
                ))
                .Where(at => at is { Node: >= 0, Class: >= 0 }),
        ];
    }
}
