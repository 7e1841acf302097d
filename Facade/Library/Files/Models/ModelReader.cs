using System.Text.Json.Nodes;
using static PureQueue.Form;
using static PureQueue.Shapes;

namespace PureQueue;

/// <summary>The keys of a model, a node and a class. A setting that cannot be read is reported and passed over, so that one reading finds every problem.</summary>
internal static class ModelReader
{
    public const int Version = 1;

    private static readonly Setting<(Node Node, string? Class)>[] ClassSettings =
    [
        ForClass<Distribution>(
            "arrivals",
            AnyDistribution,
            (node, value, cls) => node.WithArrivals(value, cls),
            _ => Distribution.Deterministic(1e300)
        ),
        ForClass<Distribution>("batch", AnyDistribution, (node, value, cls) => node.WithBatch(value, cls)),
        ForClass<Distribution>(
            "service",
            AnyDistribution,
            (node, value, cls) => node.WithService(value, cls),
            _ => Distribution.Deterministic(0)
        ),
        ForClass<Router>("routing", AnyRouter, (node, value, cls) => node.WithRouting(value, cls), NamesIn),
        ForClass<object>("baulking", List(Number), (node, value, cls) =>
            node.WithBaulking(Baulking.Table([.. Values.ListOf<double>(value)]), cls)
        ),
        ForClass<Distribution>("patience", AnyDistribution, (node, value, cls) => node.WithPatience(value, cls)),
        ForClass<Router>("jockeying", AnyRouter, (node, value, cls) => node.WithJockeying(value, cls), NamesIn),
        ForClass<object>("classChange", Map(Number), (node, value, cls) =>
            node.WithClassChange(Values.MapOf<double>(value), cls)
        ),
        ForClass<int>("initial", Whole, (node, value, cls) => node.WithInitial(value, cls)),
    ];

    private static readonly Setting<Node>[] NodeSettings =
    [
        new("servers", AnyServers, (node, value) => node.WithServers((Servers)value), _ => Servers.Infinite),
        new("queueCapacity", Count, (node, value) => node.WithQueueCapacity(Limit(value))),
        new(
            "discipline",
            Keyword(
                new[] { Discipline.Fifo, Discipline.Lifo, Discipline.Random }.Select(each =>
                    (each.ToString(), (object)each)
                )
            ),
            (node, value) => node.WithDiscipline((Discipline)value)
        ),
        new("priorityPreemption", AnyPreemption, (node, value) => node.WithPriorityPreemption((Preemption)value)),
        .. ClassSettings.Select(setting => new Setting<Node>(
            setting.Key,
            setting.Form,
            (node, value) => setting.Apply((node, null), value).Node,
            setting.StandIn
        )),
        new(
            "byClass",
            Map(
                new(
                    at => at.Item.Members is null ? at.Expected("a set of keys, such as { service: 2 }") : at,
                    () => Schema(ClassSettings)
                )
            ),
            (node, value) =>
                Values
                    .MapOf<Cursor>(value)
                    .Aggregate(node, (sofar, entry) =>
                        Fold(entry.Value, (sofar, (string?)entry.Name), ClassSettings).Item1
                    )
        ),
    ];

    private static readonly Setting<CustomerClass>[] CustomerSettings =
    [
        new("priority", Whole, (cls, value) => cls.WithPriority((int)value)),
        new("route", AnyRoute, (cls, value) => cls.WithRoute((Route)value)),
        new("changesWhileWaiting", Map(AnyDistribution), (cls, value) =>
            Values
                .MapOf<Distribution>(value)
                .Aggregate(cls, (sofar, change) => sofar.WithChangeWhileWaiting(change.Name, change.Value))
        ),
    ];

    private static readonly Setting<Network>[] ModelSettings =
    [
        new("$schema", Name, (network, _) => network),
        new("version", Whole with { Schema = () => new() { ["const"] = Version } }, (network, value) =>
            Require.Valid(network, Require.That((int)value == Version, "version", "must be 1"))
        ),
        new("name", Name, (network, value) => network.WithName((string)value)),
        new("nodes", Named("Node", Node.Named, NodeSettings), (network, value) =>
            network.WithNodes(Values.ListOf<Node>(value))
        ),
        new("classes", Named("Class", CustomerClass.Named, CustomerSettings), (network, value) =>
            network.WithClasses([.. Values.ListOf<CustomerClass>(value)])
        ),
        new("systemCapacity", Count, (network, value) => network.WithSystemCapacity(Limit(value))),
        new("ties", Keyword(typeof(TiePolicy)), (network, value) => network.WithTies((TiePolicy)value)),
        new("timeResolution", Number, (network, value) => network.WithTimeResolution((double)value)),
        new("transitionMatrix", List(List(Number)), (network, value) =>
            network.WithTransitionMatrix(Values.ListOf<object>(value).Select(Values.ListOf<double>))
        ),
    ];

    /// <summary>The network, or null if it has no nodes to speak of. Problems of single settings are added to the findings.</summary>
    public static Network? Read(Item root, Findings findings)
    {
        var at = new Cursor(findings, root, "", root.Line);
        findings.Mark("", root.Line, root);
        if (root.Members is null)
            return at.Fail(
                    $"is not a model: it must be a set of keys with \"nodes\" among them, not {root.Description}"
                ) as Network;
        if (ParseNumber(root.Member("version")?.Text) > Version)
            return at.Into("version", root, root.Member("version")!.Line)
                    .Fail("is newer than this PureQueue, which reads version 1; upgrade it") as Network;
        var nodes = root.Member("nodes");
        if (nodes?.Items?.Count > Network.MaxNodes)
            return at.Into("nodes", nodes, nodes.Line).Fail("is beyond the limit of 100,000 nodes") as Network;
        if (nodes is null or { IsNull: true })
            at.Fail("has no \"nodes\"; list at least one, with a name and a service");

        findings.NodeNames.UnionWith((nodes?.Items ?? []).Select(node => node.Member("name")?.Text).OfType<string>());
        var standIn = Node.Named("?");
        var network = Fold(at, Network.Of(standIn), ModelSettings);
        if (root.Member("transitionMatrix") is { IsNull: false })
            foreach (var routing in (nodes?.Items ?? []).Select(node => node.Member("routing")).OfType<Item>())
                findings.Add(
                    new(
                        "transitionMatrix",
                        "takes the place of this node's routing, which has no effect; keep one of them",
                        isWarning: true
                    ),
                    routing.Line
                );
        return ReferenceEquals(network.Nodes[0], standIn) ? null : network;
    }

    public static JsonObject Schema()
    {
        var schema = Schema(ModelSettings, "nodes");
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", "PureQueue model");
        schema["definitions"] = new JsonObject(
            Definitions.Select(definition => KeyValuePair.Create(definition.Name, (JsonNode?)definition.Form.Schema()))
        );
        return schema;
    }

    private static JsonObject Schema<T>(IEnumerable<Setting<T>> settings, params string[] required) =>
        ObjectSchema(settings.Select(setting => (setting.Key, setting.Form.Schema())), required);

    private static int? Limit(object count) => (int)count == Servers.Unlimited ? null : (int)count;

    private static T Fold<T>(Cursor at, T target, Setting<T>[] settings)
        where T : notnull
    {
        var members = at.Members(settings.Select(setting => setting.Key));
        foreach (var setting in settings)
        {
            if (!members.TryGetValue(setting.Key, out var member))
                continue;
            at.Findings.Mark(member.Path, member.Line, member.Item);
            if (setting.Form.Read(member) is { } value && member.Build(() => setting.Apply(target, value)) is T changed)
                target = changed;
            else if (setting.StandIn?.Invoke(member) is { } standIn)
                target = setting.Apply(target, standIn);
        }

        return target;
    }

    /// <summary>A list of things with names. One whose name cannot be used gets a made-up one, so that the rest of it is still checked.</summary>
    private static Form Named<T>(string what, Func<string, T> create, Setting<T>[] settings)
        where T : notnull
    {
        Setting<T>[] all = [new("name", Name, (target, _) => target), .. settings];
        object? ReadOne(Cursor list, Item item, int index)
        {
            var name = item.Member("name");
            var at = new Cursor(
                list.Findings,
                item,
                Invariant($"{list.Path}[{(string.IsNullOrWhiteSpace(name?.Text) ? index : name.Text)}]"),
                item.Line
            );
            if (item.Members is null)
                return at.Expected("a set of keys with a \"name\"");
            at.Findings.Mark(at.Path, item.Line, item);
            var named =
                name is { Text: { } text } ? at.Build(() => create(text))
                : name is null or { IsNull: true } ? at.Fail("has no \"name\"; add one")
                : null;
            return Fold(at, named is T target ? target : create(Invariant($"{what} {index + 1}")), all);
        }

        return new(
            at =>
                at.Item.Items?.Select((item, index) => ReadOne(at, item, index))
                    .Where(each => each is not null)
                    .ToList()
                ?? at.Expected("a list, with a dash before each entry in YAML"),
            () =>
                new()
                {
                    ["type"] = "array",
                    ["minItems"] = 1,
                    ["items"] = Schema(all, "name"),
                }
        );
    }

    private static Setting<(Node Node, string? Class)> ForClass<T>(
        string key,
        Form form,
        Func<Node, T, string?, Node> apply,
        Func<Cursor, object?>? standIn = null
    ) => new(key, form, (target, value) => (apply(target.Node, (T)value, target.Class), target.Class), standIn);

    /// <summary>Stands in for a router that could not be built, so that the names in it are still checked.</summary>
    private static Router? NamesIn(Cursor router) =>
        router.Item.Member("to") is { } to
        && (to.Items ?? to.Members?.Select(member => member.Key))?.Select(item => item.Text).OfType<string>().ToArray()
            is { Length: > 0 } names
            ? Router.Cycle([.. names.Select(router.Findings.Resolve)])
            : null;

    /// <summary>A key, how its value is read and applied, and what stands in for a bad one so that it causes no further problems.</summary>
    private sealed record Setting<T>(
        string Key,
        Form Form,
        Func<T, object, T> Apply,
        Func<Cursor, object?>? StandIn = null
    );
}
