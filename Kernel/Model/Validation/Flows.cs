namespace PureQueue;

/// <summary>A class of customers at a node, both by index. The node may be <see cref="Plan.Exit"/>.</summary>
internal readonly record struct ClassAtNode(int Node, int Class);

/// <summary>Where customers go, and the share of them who do.</summary>
internal readonly record struct Flow(ClassAtNode To, double Share);

/// <summary>
/// Who can get where in a network. Names that are not known lead nowhere, so it also serves a model with errors.
/// </summary>
internal sealed class Flows
{
    private const int MostWays = 50_000_000;

    private readonly Dictionary<string, int> nodes = [];
    private readonly Dictionary<string, int> classes = [];
    private readonly Dictionary<string, int> pools = [];

    // The service at each node at which a class's route has service times of its own.
    private readonly Dictionary<ClassAtNode, Distribution> blends = [];

    // Where each class that has a route can go, the exit included.
    private readonly Dictionary<int, ImmutableArray<ClassAtNode>> onRoutes = [];

    // Whether a fork leads to its join alone.
    private readonly bool skipsParts;

    private readonly ArrivalLog? log;
    private readonly ImmutableArray<bool> hasPatience;

    public Flows(Network network, ArrivalLog? log = null, bool skipsParts = false)
    {
        Network = network;
        this.log = log;
        this.skipsParts = skipsParts;
        for (var i = 0; i < network.Nodes.Length; i++)
            nodes.TryAdd(network.Nodes[i].Name, i);
        for (var i = 0; i < network.Classes.Length; i++)
            classes.TryAdd(network.Classes[i].Name, i);
        for (var i = 0; i < network.Pools.Length; i++)
            pools.TryAdd(network.Pools[i].Name, i);
        for (var i = 0; i < network.Classes.Length; i++)
            AddRoute(i);
        HasForks = network
            .Nodes.SelectMany(node => node.AllSettings)
            .Any(settings =>
                settings.Routing is ForkRouter || settings.Jockeying is ForkRouter || settings.WhenFull is ForkRouter
            );
        HasWeights = network.Classes.Any(cls => cls.Weight != network.Classes[0].Weight);
        HasUnknownPaths =
            network.Classes.Any(cls => cls.Route is { IsCustom: true }) || network.Nodes.Any(HasCustomRouter);
        Sources = log is null ? [.. network.Nodes.SelectMany(OwnSources)] : [.. LoggedSources(log)];
        hasPatience = [.. network.Nodes.Select(node => node.AllSettings.Any(each => each.Patience is not null))];

        // Class changes alone can pass the limit, and that is seen without a search.
        var changes = Sources.Sum(at => (long)Settings(at).Changes.Count);
        var ways = changes > MostWays ? changes : 0;
        var possible = PossibleOnce();
        List<ClassAtNode> CountWays(ClassAtNode at)
        {
            List<ClassAtNode> next = ways > MostWays ? [] : [.. possible(at).Where(to => to.Node != Plan.Exit)];
            ways += next.Count;
            return next;
        }

        Reachable = Graph.Reach(network.IsTooLarge ? [] : Sources, CountWays);
        HasTooManyWays = ways > MostWays;
    }

    public Network Network { get; }

    /// <summary>Whether a user's function routes some customers, who may then go anywhere.</summary>
    public bool HasUnknownPaths { get; }

    public bool HasForks { get; }

    /// <summary>Whether the search for what is <see cref="Reachable"/> was given up.</summary>
    public bool HasTooManyWays { get; }

    /// <summary>Whether some classes have other weights than others.</summary>
    public bool HasWeights { get; }

    /// <summary>
    /// Whether anyone can hold units while they wait, are blocked or are paused, or a line can fill with no batch in
    /// it.
    /// </summary>
    public bool CanDeadlockByResources =>
        Network.Nodes.Any(node => node is { ServeTogether.OneClass: true, QueueCapacity: not null })
        || (
            !Network.Pools.IsEmpty
            && Network.Nodes.Any(node =>
                node.QueueCapacity is not null
                || node.Breakdowns is { Needs.IsEmpty: false }
                || node.AllSettings.Any(settings => settings.Needs.Any(need => !need.Until.IsEmpty))
            )
        );

    /// <summary>Where customers come in, by node and then by class.</summary>
    public IReadOnlyList<ClassAtNode> Sources { get; }

    public IReadOnlyList<ClassAtNode> Reachable { get; }

    public IReadOnlyDictionary<string, int> NodeIndex => nodes;

    public IReadOnlyDictionary<string, int> ClassIndex => classes;

    public IReadOnlyDictionary<string, int> PoolIndex => pools;

    /// <summary>
    /// What applies to a class at a node. Where its route has service times, the service is the blend over its visits
    /// there.
    /// </summary>
    public NodeSettings Settings(ClassAtNode at)
    {
        var node = Network.Nodes[at.Node];
        var cls = Network.Classes[at.Class];
        var settings = node.SettingsFor(cls.Name);
        return blends.TryGetValue(at, out var service) ? settings with { Service = service } : settings;
    }

    /// <summary>The same flows, in which a customer who forks goes straight to the join.</summary>
    public Flows OfWholes() => new(Network, log, skipsParts: true);

    /// <summary>A class at a node, and those that it can become there after service.</summary>
    public IEnumerable<ClassAtNode> ClassesOnLeaving(ClassAtNode at) =>
        ClassChanges(at).Select(change => change.To).Append(at);

    /// <summary>The rate of outside arrivals, or NaN if it is not known.</summary>
    public double ArrivalRate(ClassAtNode at)
    {
        static double RateOf(Distribution? gaps, Distribution? batch) =>
            gaps is null or DatesDistribution ? 0 : (batch?.Mean ?? 1) / gaps.Mean;

        var node = Network.Nodes[at.Node];
        var name = Network.Classes[at.Class].Name;
        var settings = Settings(at);
        var own = node.Mix.IsEmpty ? settings.Arrivals : node.Overrides(name)?.Arrivals;
        var mixed = node.ShareOf(name) > 0 ? node.ShareOf(name) * RateOf(node.Own.Arrivals, node.Own.Batch) : 0;
        return (RateOf(own, settings.Batch) + mixed) * (Network.Demand?.Mean ?? 1);
    }

    /// <summary>Where customers go after service by the node's routing. Those with a route are left out.</summary>
    public IEnumerable<Flow> Routed(ClassAtNode at) =>
        from change in ClassChanges(at)
        where Network.Classes[change.To.Class].Route is null
        from flow in Targets(Settings(change.To).Routing, change.To.Class)
        select flow with
        {
            Share = change.Share * flow.Share,
        };

    /// <summary>The visits that a class's route adds. A node that it lists twice has two.</summary>
    public IEnumerable<Flow> RouteOf(int cls)
    {
        if (Network.Classes[cls].Route is not { } route)
            return [];
        return from step in route.Steps
            from name in step
            where nodes.ContainsKey(name)
            select new Flow(new(nodes[name], cls), route.Rule == RouteRule.All ? 1 : 1.0 / step.Length);
    }

    /// <summary>Where a customer can be next after service or rerouting, the exit included.</summary>
    public IEnumerable<ClassAtNode> Onward(ClassAtNode at) => Leaving(at).SelectMany(Destinations);

    /// <summary>Whether anyone may be rerouted to a node, which they then enter even if it is full.</summary>
    public bool MayRerouteTo(int node) =>
        HasUnknownPaths
            ? Network.Nodes.Any(Reroutes)
            : Reachable
                .Where(at => Reroutes(Network.Nodes[at.Node]))
                .SelectMany(Destinations)
                .Any(to => to.Node == node);

    /// <summary>Where a customer can be next after reneging, the exit included.</summary>
    public IEnumerable<ClassAtNode> Reneged(ClassAtNode at) =>
        hasPatience[at.Node] ? Targets(Settings(at).Jockeying, at.Class).Select(flow => flow.To) : [];

    /// <summary>Where a customer can be sent who finds no room, the exit included.</summary>
    public IEnumerable<ClassAtNode> Overflowed(ClassAtNode at) =>
        Network.Nodes[at.Node].QueueCapacity is not null && Settings(at).WhenFull is { } router
            ? Targets(router, at.Class).Select(flow => flow.To)
            : [];

    /// <summary>Where a customer can be next in any of those ways.</summary>
    public IEnumerable<ClassAtNode> Next(ClassAtNode at) => Onward(at).Concat(Reneged(at)).Concat(Overflowed(at));

    /// <summary>
    /// Gives, for one search, where a customer can be next or in which class. A route leads from each of its nodes to
    /// all of them, so its nodes are given only the first time.
    /// </summary>
    public Func<ClassAtNode, IEnumerable<ClassAtNode>> PossibleOnce()
    {
        var routesGiven = new HashSet<int>();
        return at =>
            Leaving(at)
                .Where(leaver => !onRoutes.ContainsKey(leaver.Class) || routesGiven.Add(leaver.Class))
                .SelectMany(Destinations)
                .Concat(Reneged(at))
                .Concat(Overflowed(at))
                .Concat(ChangedWhileWaiting(at));
    }

    /// <summary>Which nodes a customer may visit more than once.</summary>
    public bool[] Revisitable()
    {
        if (HasUnknownPaths || Network.Classes.Any(cls => cls.Route is not null))
            return [.. Network.Nodes.Select(_ => true)];
        return Graph.Cyclic([.. Network.Nodes.Select(Successors)]);
    }

    private static bool Reroutes(Node node) =>
        node.PriorityPreemption == Preemption.Reroute || node.Servers is ITimetable { Preemption: Preemption.Reroute };

    private static bool HasCustomRouter(Node node) =>
        node.AllSettings.Any(settings =>
            settings.Routing is CustomRouter || settings.Jockeying is CustomRouter || settings.WhenFull is CustomRouter
        );

    private void AddRoute(int index)
    {
        var cls = Network.Classes[index];
        if (cls.Route is not { } route)
            return;
        onRoutes[index] = [new(Plan.Exit, index), .. RouteOf(index).Select(flow => flow.To).Distinct()];

        var steps = route.Steps.CountBy(step => step[0]).ToDictionary();
        var known = route.Services.Where(step => nodes.ContainsKey(step.Node));
        foreach (var own in known.GroupBy(step => step.Node, step => step.Service))
        {
            var settings = Network.Nodes[nodes[own.Key]].SettingsFor(cls.Name);
            var visits = steps[own.Key] + (settings is { Arrivals: not null } or { Initial: > 0 } ? 1 : 0);
            var services = own.ToList();
            if (services.Count < visits && settings.Service is null)
                continue;
            services.AddRange(Enumerable.Repeat(settings.Service!, visits - services.Count));
            blends[new(nodes[own.Key], index)] =
                services.Distinct().Count() == 1
                    ? services[0]
                    : Distribution.Mixture(services, services.Select(_ => 1.0 / visits));
        }
    }

    /// <summary>The nodes that anyone can go to next, whatever their class.</summary>
    private List<int> Successors(Node node)
    {
        var flows = node.AllSettings.SelectMany(settings =>
            Targets(settings.Routing, cls: 0)
                .Concat(Targets(settings.Jockeying, cls: 0))
                .Concat(Targets(settings.WhenFull, cls: 0))
        );
        return [.. flows.Select(flow => flow.To.Node).Where(target => target != Plan.Exit)];
    }

    /// <summary>The classes in which a customer can leave a node after service or rerouting.</summary>
    private IEnumerable<ClassAtNode> Leaving(ClassAtNode at) =>
        ClassChanges(at).Select(change => change.To).Union(Reroutes(Network.Nodes[at.Node]) ? [at] : []);

    private IEnumerable<ClassAtNode> Destinations(ClassAtNode at) =>
        Network.Classes[at.Class].Route is null
            ? Targets(Settings(at).Routing, at.Class).Select(flow => flow.To)
            : onRoutes[at.Class];

    private IEnumerable<ClassAtNode> ChangedWhileWaiting(ClassAtNode at) =>
        from change in Network.Classes[at.Class].ChangesWhileWaiting
        where classes.ContainsKey(change.Class)
        select at with
        {
            Class = classes[change.Class],
        };

    /// <summary>The classes that customers have after service, while still at the node.</summary>
    private IEnumerable<Flow> ClassChanges(ClassAtNode at)
    {
        var changes = Settings(at).ClassChange;
        var changed =
            from change in changes
            where classes.ContainsKey(change.Class)
            select new Flow(at with { Class = classes[change.Class] }, change.Probability);
        var unchanged = new Flow(at, Weights.Remainder(changes.Select(change => change.Probability)));
        return changed.Append(unchanged).Where(flow => flow.Share > 0);
    }

    private IEnumerable<Flow> Targets(Router? router, int cls)
    {
        if (router is null)
        {
            yield return new(new(Plan.Exit, cls), Share: 1);
            yield break;
        }

        if (router is ForkRouter fork && skipsParts)
            router = Router.To(fork.Join);
        foreach (var (name, share) in router.Destinations.Zip(router.Shares))
        {
            if ((share > 0 || router is ForkRouter) && (name == Network.Exit || nodes.ContainsKey(name)))
                yield return new(new(nodes.GetValueOrDefault(name, Plan.Exit), cls), share);
        }
    }

    private IEnumerable<ClassAtNode> OwnSources(Node node, int index)
    {
        var names = node.ByClass.Select(entry => entry.Class).Union(node.Mix.Select(share => share.Class));
        var named = names.Where(classes.ContainsKey).Select(name => classes[name]);
        IEnumerable<int> candidates = Network.Classes.Length == 1 ? [0] : named.Order();
        return candidates
            .Select(cls => new ClassAtNode(index, cls))
            .Where(at => Settings(at) is { Arrivals: not null } or { Initial: > 0 });
    }

    private IEnumerable<ClassAtNode> LoggedSources(ArrivalLog log)
    {
        // A log numbers its nodes and classes in its own way.
        var logged = new HashSet<ClassAtNode>();
        foreach (var entry in log.Entries.Items)
        {
            var step = entry.FirstStep;
            logged.Add(new(log.Steps[step].Node, entry.Class));
            while (log.Steps[step].Then == LogSequel.NextStep)
            {
                step++;
                logged.Add(new(log.Steps[step].Node, entry.Class));
            }
        }

        foreach (var at in logged)
        {
            if (
                nodes.TryGetValue(log.NodeNames[at.Node], out var node)
                && classes.TryGetValue(log.ClassNames[at.Class], out var cls)
            )
                yield return new(node, cls);
        }
    }
}
