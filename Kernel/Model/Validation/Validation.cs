namespace PureQueue;

/// <summary>A node's own settings or those for one class, with their path in a model file.</summary>
internal sealed record LocatedSettings(string Path, NodeSettings Settings)
{
    /// <summary>The class whose overrides they are, or null for the node's own.</summary>
    public string? Class { get; init; }
}

internal sealed record LocatedDistribution(string Path, Distribution Distribution, bool HasCustomer);

/// <summary>The errors that only show in a whole network: names that do not match, and settings that are missing or do
/// not fit.
/// </summary>
internal static class Validation
{
    /// <summary>A model may have very many mistakes of one kind, and nobody reads more than this.</summary>
    public const int MostProblems = 200;

    public static ImmutableArray<Problem> Errors(Flows flows)
    {
        var network = flows.Network;
        if (network.IsTooLarge)
            return [new("classes", "times the nodes is beyond the limit of 10 million pairs")];
        if (flows.HasTooManyWays)
            return [new("nodes", "have more than the limit of 50 million ways from a class at a node to the next")];
        IEnumerable<Problem>[] kinds =
        [
            RepeatedNames("nodes", network.Nodes.Select(node => node.Name)),
            RepeatedNames("classes", network.Classes.Select(cls => cls.Name)),
            RepeatedNames("pools", network.Pools.Select(pool => pool.Name)),
            PoolChecks.Errors(flows),
            MachineChecks.Errors(flows),
            ForkChecks.Errors(flows),
            AttributeChecks.Errors(network),
            network.Nodes.SelectMany(node => UnknownNames(flows, node)),
            network.Classes.SelectMany(cls => UnknownNames(flows, cls)),
            MissingServices(flows),
            network.Nodes.SelectMany(node => BadSources(network, node)),
            Overcrowding(network),
        ];
        return [.. kinds.SelectMany(problems => problems).Distinct().Take(MostProblems)];
    }

    public static string PathOf(Node node) => $"nodes[{node.Name}]";

    public static IEnumerable<LocatedSettings> SettingsOf(Node node)
    {
        yield return new(PathOf(node), node.Own);
        foreach (var entry in node.ByClass)
            yield return new($"{PathOf(node)}.byClass.{entry.Class}", entry.Settings) { Class = entry.Class };
    }

    /// <summary>Every distribution of a model.</summary>
    public static IEnumerable<LocatedDistribution> DistributionsOf(Network network)
    {
        string[] forNobody = ["demand", "arrivals", "batch", "upTime", "repair"];
        IEnumerable<LocatedDistribution> Within(string path, object value) =>
            value switch
            {
                Distribution distribution =>
                [
                    new(path, distribution, HasCustomer: !forNobody.Contains(path.Split('.')[^1])),
                ],
                Spec spec => spec.Values.SelectMany(member =>
                    Within(path.Length == 0 ? member.Key : $"{path}.{member.Key}", member.Value)
                ),
                IEnumerable<object> list => list.SelectMany(item =>
                    Within(item is Spec { Values: [("name", var name), ..] } ? $"{path}[{name}]" : path, item)
                ),
                _ => [],
            };

        return Within("", network.Describe());
    }

    private static IEnumerable<Problem> RepeatedNames(string list, IEnumerable<string> names)
    {
        foreach (var (name, count) in names.CountBy(name => name))
        {
            if (count > 1)
                yield return new(
                    $"{list}[{name}].name",
                    $"\"{name}\" is used more than once; give each a name of its own"
                );
        }
    }

    private static IEnumerable<Problem> UnknownNames(Flows flows, Node node)
    {
        var problems = UnknownClasses(flows, $"{PathOf(node)}.byClass", node.ByClass.Select(entry => entry.Class));
        var ofMix = UnknownClasses(flows, $"{PathOf(node)}.mix", node.Mix.Select(share => share.Class));
        return problems.Concat(ofMix).Concat(SettingsOf(node).SelectMany(located => UnknownNames(flows, located)));
    }

    private static IEnumerable<Problem> UnknownNames(Flows flows, LocatedSettings located)
    {
        var (path, settings) = located;
        var routing = settings.Routers.SelectMany(each =>
            UnknownNodes(flows, $"{path}.{each.Key}", each.Router.Destinations)
        );
        var changes = UnknownClasses(flows, $"{path}.classChange", settings.ClassChange.Select(change => change.Class));
        return routing.Concat(changes);
    }

    private static IEnumerable<Problem> UnknownNames(Flows flows, CustomerClass cls)
    {
        var path = $"classes[{cls.Name}]";
        var route = UnknownNodes(flows, $"{path}.route", cls.Route?.Steps.SelectMany(step => step) ?? []);
        var changes = UnknownClasses(
            flows,
            $"{path}.changesWhileWaiting",
            cls.ChangesWhileWaiting.Select(change => change.Class)
        );
        return route.Concat(changes);
    }

    public static IEnumerable<Problem> UnknownNodes(Flows flows, string path, IEnumerable<string> names) =>
        from name in names
        where name != Network.Exit && !flows.NodeIndex.ContainsKey(name)
        select new Problem(path, Spelling.Unknown("node", name, flows.NodeIndex.Keys.Append(Network.Exit)));

    public static IEnumerable<Problem> UnknownClasses(Flows flows, string path, IEnumerable<string> names) =>
        from name in names
        where !flows.ClassIndex.ContainsKey(name)
        select new Problem($"{path}.{name}", Spelling.Unknown("class", name, flows.ClassIndex.Keys));

    private static IEnumerable<Problem> MissingServices(Flows flows)
    {
        var inSteps = flows
            .Network.Classes.SelectMany(cls => cls.Route?.Services ?? default)
            .Select(step => step.Node)
            .ToHashSet();
        bool HasAny(Node node) =>
            inSteps.Contains(node.Name)
            || node.AllSettings.Any(settings => settings.Service is not null || !settings.ServiceByPool.IsEmpty);

        foreach (var node in flows.Network.Nodes.Where(node => !HasAny(node)))
            yield return new(
                PathOf(node),
                "has no \"service\"; add one, such as service: { type: exponential, mean: 1 }"
            );
        foreach (var at in flows.Reachable.Where(at => !flows.Settings(at).Services.Any()))
        {
            var node = flows.Network.Nodes[at.Node];
            var cause = $"class \"{flows.Network.Classes[at.Class].Name}\" can come here but has no \"service\"";
            if (HasAny(node))
                yield return new(PathOf(node), $"{cause}; add one to the node or under byClass");
        }
    }

    private static IEnumerable<Problem> BadSources(Network network, Node node)
    {
        const string needsClass = "must stand under byClass when there are several classes, to say whose they are";
        const string roundsToZero =
            "has a gap that timeResolution always rounds to zero, so time would never pass; use a finer resolution";
        if (network.Classes.Length > 1 && node.Own.Arrivals is not null && node.Mix.IsEmpty)
            yield return new($"{PathOf(node)}.arrivals", $"{needsClass}; or give the node a mix");
        if (network.Classes.Length > 1 && node.Own.Initial > 0)
            yield return new($"{PathOf(node)}.initial", needsClass);
        foreach (var (path, settings) in SettingsOf(node))
        {
            if (settings.Arrivals is { IsArrivalProcess: false } gaps && gaps.Maximum < network.TimeResolution / 2)
                yield return new($"{path}.arrivals", roundsToZero);
        }

        var initial = InitialAt(network, node);
        var room = (long?)node.QueueCapacity + (node.ServeTogether is null ? node.Servers.InitialPlaces : 0);
        if (initial > room)
        {
            var cause = Invariant($"{initial} customers do not fit, since the node holds {room} at time 0");
            yield return new($"{PathOf(node)}.initial", $"{cause}; lower it or raise queueCapacity");
        }
    }

    private static IEnumerable<Problem> Overcrowding(Network network)
    {
        var initial = network.Nodes.Sum(node => InitialAt(network, node));
        if (initial > network.SystemCapacity)
            yield return new("systemCapacity", Invariant($"is below the {initial} initial customers; raise it"));
    }

    private static long InitialAt(Network network, Node node) =>
        network.Classes is [var only]
            ? node.SettingsFor(only.Name).Initial
            : node.ByClass.Sum(entry => (long)entry.Settings.Initial);
}
