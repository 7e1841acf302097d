namespace PureQueue;

/// <summary>The errors that only show in a whole network: names that do not match, and settings that are missing or do not fit.</summary>
internal static class Validation
{
    /// <summary>A model may have very many mistakes of one kind, and nobody reads more than this.</summary>
    public const int MostProblems = 200;

    public static ImmutableArray<Problem> Errors(Flows flows) =>
        [
            .. Names(flows.Network)
                .Concat(References(flows))
                .Concat(Services(flows))
                .Concat(Sources(flows))
                .Distinct()
                .Take(MostProblems),
        ];

    public static string PathOf(Node node) => $"nodes[{node.Name}]";

    /// <summary>A node's own settings and its overrides, with their paths.</summary>
    public static IEnumerable<(string Path, NodeSettings Settings)> Places(Node node) =>
        node
            .ByClass.Select(entry => ($"{PathOf(node)}.byClass.{entry.Class}", entry.Settings))
            .Prepend((PathOf(node), node.Own));

    private static IEnumerable<Problem> Names(Network network) =>
        Repeated("nodes", network.Nodes.Select(node => node.Name))
            .Concat(Repeated("classes", network.Classes.Select(each => each.Name)));

    private static IEnumerable<Problem> Repeated(string list, IEnumerable<string> names) =>
        names
            .CountBy(name => name)
            .Where(pair => pair.Value > 1)
            .Select(pair => new Problem(
                $"{list}[{pair.Key}].name",
                $"\"{pair.Key}\" is used more than once; give each a name of its own"
            ));

    private static IEnumerable<Problem> References(Flows flows)
    {
        IEnumerable<Problem> Nodes(string path, IEnumerable<string>? names) =>
            (names ?? [])
                .Where(name => name != Network.Exit && !flows.NodeIndex.ContainsKey(name))
                .Select(name => new Problem(
                    path,
                    Spelling.Unknown("node", name, flows.NodeIndex.Keys.Append(Network.Exit))
                ));
        IEnumerable<Problem> Classes(string path, IEnumerable<string> names) =>
            names
                .Where(name => !flows.ClassIndex.ContainsKey(name))
                .Select(name => new Problem($"{path}.{name}", Spelling.Unknown("class", name, flows.ClassIndex.Keys)));

        return flows
            .Network.Nodes.SelectMany(node =>
                Classes($"{PathOf(node)}.byClass", node.ByClass.Select(entry => entry.Class))
                    .Concat(
                        Places(node)
                            .SelectMany(place =>
                                Nodes($"{place.Path}.routing", place.Settings.Routing?.Destinations)
                                    .Concat(Nodes($"{place.Path}.jockeying", place.Settings.Jockeying?.Destinations))
                                    .Concat(
                                        Classes(
                                            $"{place.Path}.classChange",
                                            place.Settings.ClassChange.Select(change => change.Class)
                                        )
                                    )
                            )
                    )
            )
            .Concat(
                flows.Network.Classes.SelectMany(each =>
                    Nodes($"classes[{each.Name}].route", each.Route?.Steps.SelectMany(step => step))
                        .Concat(
                            Classes(
                                $"classes[{each.Name}].changesWhileWaiting",
                                each.ChangesWhileWaiting.Select(change => change.Class)
                            )
                        )
                )
            );
    }

    private static IEnumerable<Problem> Services(Flows flows)
    {
        var (nodes, classes) = (flows.Network.Nodes, flows.Network.Classes);
        static bool HasAny(Node node) => node.AllSettings.Any(settings => settings.Service is not null);
        return nodes
            .Where(node => !HasAny(node))
            .Select(node => new Problem(
                PathOf(node),
                "has no \"service\"; add one, such as service: { type: exponential, mean: 1 }"
            ))
            .Concat(
                flows
                    .Reachable.Where(at => flows.Settings(at).Service is null && HasAny(nodes[at.Node]))
                    .Select(at => new Problem(
                        PathOf(nodes[at.Node]),
                        $"class \"{classes[at.Class].Name}\" can come here but has no \"service\"; add one to the node or under byClass"
                    ))
            );
    }

    private static IEnumerable<Problem> Sources(Flows flows)
    {
        var network = flows.Network;
        var initial = 0L;
        foreach (var node in network.Nodes)
        {
            if (network.Classes.Length > 1 && node.Own.Arrivals is not null)
                yield return new(
                    $"{PathOf(node)}.arrivals",
                    "must stand under byClass when there are several classes, to say whose they are"
                );
            if (network.Classes.Length > 1 && node.Own.Initial > 0)
                yield return new(
                    $"{PathOf(node)}.initial",
                    "must stand under byClass when there are several classes, to say whose they are"
                );

            foreach (var (path, settings) in Places(node))
                if (settings.Arrivals is { IsArrivalProcess: false } gaps && gaps.Maximum < network.TimeResolution / 2)
                    yield return new(
                        $"{path}.arrivals",
                        "has a gap that timeResolution always rounds to zero, so time would never pass; use a finer resolution"
                    );

            var here =
                network.Classes.Length == 1
                    ? node.SettingsFor(network.Classes[0].Name).Initial
                    : node.ByClass.Sum(entry => (long)entry.Settings.Initial);
            var room = (long?)node.QueueCapacity + node.Servers.InitialPlaces;
            if (here > room)
                yield return new(
                    $"{PathOf(node)}.initial",
                    Invariant(
                        $"{here} customers do not fit, since the node holds {room} at time 0; lower it or raise queueCapacity"
                    )
                );
            initial += here;
        }

        if (initial > network.SystemCapacity)
            yield return new("systemCapacity", Invariant($"is below the {initial} initial customers; raise it"));
    }
}
