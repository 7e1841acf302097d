using System.Text.Json.Nodes;
using static PureQueue.KeyValues;
using static PureQueue.Shapes;
using static PureQueue.Syntax;

namespace PureQueue;

/// <summary>The keys of a model, a node and a class.</summary>
internal static class ModelReader
{
    public const int Version = 1;

    // The fields of a node that can also stand under byClass.
    private static readonly Field<ClassAt>[] PerClassFields =
    [
        PerClass<Distribution>(
            "arrivals",
            AnyDistribution,
            (node, gaps, cls) => node.WithArrivals(gaps, cls),
            _ => Distribution.Deterministic(1e300)
        ),
        PerClass<Distribution>("batch", AnyDistribution, (node, sizes, cls) => node.WithBatch(sizes, cls)),
        PerClass<Distribution>(
            "service",
            AnyDistribution,
            (node, times, cls) => node.WithService(times, cls),
            _ => Distribution.Deterministic(0)
        ),
        PerClass<Router>("routing", AnyRouter, (node, router, cls) => node.WithRouting(router, cls), TargetsOnly),
        PerClass<object>("baulking", List(Number).OrCode<Baulking>(), (node, table, cls) =>
            node.WithBaulking(table as Baulking ?? Baulking.Table([.. ListOf<double>(table)]), cls)
        ),
        PerClass<Distribution>("patience", AnyDistribution, (node, times, cls) => node.WithPatience(times, cls)),
        PerClass<Router>("jockeying", AnyRouter, (node, router, cls) => node.WithJockeying(router, cls), TargetsOnly),
        PerClass<object>("classChange", Map(Number), (node, shares, cls) =>
            node.WithClassChange(MapOf<double>(shares), cls)
        ),
        PerClass<int>("initial", Whole, (node, count, cls) => node.WithInitial(count, cls)),
        PerClass<object>("needs", OneOrList(AnyNeed), (node, needs, cls) => node.WithNeeds(ListOf<Need>(needs), cls)),
        PerClass<object>("serviceByPool", Map(AnyDistribution), (node, times, cls) =>
            node.WithServiceByPool(MapOf<Distribution>(times), cls)
        ),
        PerClass<Setup>("setup", MachineShapes.AnySetup, (node, setup, cls) => node.WithSetup(setup, cls)),
        PerClass<Distribution>("wrapUp", AnyDistribution, (node, times, cls) => node.WithWrapUp(times, cls)),
        PerClass<Router>("whenFull", AnyRouter, (node, router, cls) => node.WithWhenFull(router, cls), TargetsOnly),
    ];

    private static readonly Field<Node>[] NodeFields =
    [
        new("servers", AnyServers, (node, value) => node.WithServers((Servers)value))
        {
            StandIn = _ => Servers.Infinite,
        },
        new("queueCapacity", Count, (node, value) => node.WithQueueCapacity(Limit(value))),
        new("discipline", AnyDiscipline, (node, value) => node.WithDiscipline((Discipline)value)),
        new("priorityPreemption", AnyPreemption, (node, value) => node.WithPriorityPreemption(value as Preemption?)),
        new("breakdowns", MachineShapes.AnyBreakdowns, (node, value) => node.WithBreakdowns((Breakdowns)value)),
        new("serveTogether", MachineShapes.AnyBatching, (node, value) => node.WithServeTogether((Batching)value)),
        .. PerClassFields.Select(ForEveryClass),
        new("mix", Map(Number), (node, value) => node.WithMix([.. MapOf<double>(value)])),
        new("byClass", Map(new(KeepForLater, () => Fields.Schema(PerClassFields))), ReadOverrides),
    ];

    private static readonly Field<CustomerClass>[] ClassFields =
    [
        new("priority", Whole, (cls, value) => cls.WithPriority((int)value)),
        new("weight", Number, (cls, value) => cls.WithWeight((double)value)),
        new("attributes", Map(AnyDistribution), (cls, value) =>
            MapOf<Distribution>(value).Aggregate(cls, (so, each) => so.WithAttribute(each.Name, each.Value))
        ),
        new("route", AnyRoute.OrCode<Route>(), (cls, value) => cls.WithRoute((Route)value)),
        new("changesWhileWaiting", Map(AnyDistribution), WithChanges),
    ];

    private static readonly Field<Pool>[] PoolFields =
    [
        new("size", AnyPoolSize, (pool, value) => pool.WithSize((Servers)value)),
        new("prefers", OneOrList(Name), (pool, value) => pool.WithPrefers([.. ListOf<string>(value)])),
    ];

    private static readonly Field<Network>[] ModelFields =
    [
        new("$schema", Name, (network, _) => network),
        new("version", Whole with { Schema = () => Schemas.Constant(Version) }, CheckVersion),
        new("name", Name, (network, value) => network.WithName((string)value)),
        new("timeUnit", Name, (network, value) => network.WithTimeUnit((string)value)),
        new("nodes", Fields.NamedList("Node", Node.Named, NodeFields), (network, value) =>
            network.WithNodes(ListOf<Node>(value))
        ),
        new("classes", Fields.NamedList("Class", CustomerClass.Named, ClassFields), (network, value) =>
            network.WithClasses([.. ListOf<CustomerClass>(value)])
        ),
        new("pools", Fields.NamedList("Pool", Pool.Named, PoolFields), (network, value) =>
            network.WithPools([.. ListOf<Pool>(value)])
        ),
        new("demand", AnyDistribution, (network, value) => network.WithDemand((Distribution)value)),
        new("attributes", Map(AnyDistribution), (network, value) =>
            MapOf<Distribution>(value).Aggregate(network, (so, each) => so.WithAttribute(each.Name, each.Value))
        ),
        new("systemCapacity", Count, (network, value) => network.WithSystemCapacity(Limit(value))),
        new("ties", Keyword(typeof(TiePolicy)), (network, value) => network.WithTies((TiePolicy)value)),
        new("timeResolution", Number, (network, value) => network.WithTimeResolution((double)value)),
        new("transitionMatrix", List(List(Number)), (network, value) =>
            network.WithTransitionMatrix(ListOf<object>(value).Select(ListOf<double>))
        ),
    ];

    /// <summary>
    /// The network, or null if it has no nodes to speak of. Problems of single settings are reported on the way.
    /// </summary>
    public static Network? Read(DocumentValue root, ModelProblems problems, IReadOnlyList<object> code)
    {
        var nodes = root.ValueOf("nodes")?.Items ?? [];
        var at = new Cursor(
            problems,
            [.. nodes.Select(node => node.ValueOf("name")?.Text).OfType<string>()],
            root,
            "",
            root.Line
        )
        {
            Code = code,
        };
        problems.Mark(at);
        RefuseUnreadable(at);
        if (problems.HasErrors)
            return null;
        if (root.ValueOf("nodes") is null or { IsNull: true })
            at.Fail("has no \"nodes\"; list at least one, with a name and a service");

        var standIn = Node.Named("?");
        var network = Fields.Read(at, Network.Of(standIn), ModelFields);
        if (root.ValueOf("transitionMatrix") is { IsNull: false })
            WarnOfRouting(nodes, problems);
        return ReferenceEquals(network.Nodes[0], standIn) ? null : network;
    }

    public static JsonObject Schema()
    {
        var schema = Fields.Schema(ModelFields, "nodes");
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", "PureQueue model");
        schema["patternProperties"] = new JsonObject { [$"^{Cursor.OwnKeyPrefix}"] = true };
        schema["definitions"] = Definitions();
        return schema;
    }

    /// <summary>Reports what makes it pointless to read on.</summary>
    private static void RefuseUnreadable(Cursor at)
    {
        if (at.Value.Members is null)
            at.Fail($"is not a model: it must be a set of keys with \"nodes\" among them, not {at.Value.Description}");
        else if (at.Value.ValueOf("version") is { } version && Typed.Number(version.Text) > Version)
            at.Into("version", version, version.Line)
                .Fail("is newer than this PureQueue, which reads version 1; upgrade it");
        else if (at.Value.ValueOf("nodes") is { Items.Count: > Network.MaxNodes } nodes)
            at.Into("nodes", nodes, nodes.Line).Fail("is beyond the limit of 100,000 nodes");
    }

    private static void WarnOfRouting(List<DocumentValue> nodes, ModelProblems problems)
    {
        const string message = "takes the place of this node's routing, which has no effect; keep one of them";
        foreach (var routing in nodes.Select(node => node.ValueOf("routing")).OfType<DocumentValue>())
            problems.Add(new("transitionMatrix", message, isWarning: true), routing.Line);
    }

    private static Network CheckVersion(Network network, object version) =>
        Require.Valid(network, Require.That((int)version == Version, "version", "must be 1"));

    private static int? Limit(object count) => (int)count == Servers.Unlimited ? null : (int)count;

    private static CustomerClass WithChanges(CustomerClass cls, object changes)
    {
        foreach (var (toClass, after) in MapOf<Distribution>(changes))
            cls = cls.WithChangeWhileWaiting(toClass, after);
        return cls;
    }

    // A class's overrides are read once the node that they change is at hand.
    private static object? KeepForLater(Cursor at) =>
        at.Value.Members is null ? at.Expected("a set of keys, such as { service: 2 }") : at;

    private static Node ReadOverrides(Node node, object byClass)
    {
        var each = MapOf<Cursor>(byClass)
            .Select(entry => Fields.Read(entry.Value, new ClassAt(node, entry.Name), PerClassFields));
        return node.WithOverrides(each.SelectMany(read => read.Node.ByClass));
    }

    private static Field<ClassAt> PerClass<T>(
        string key,
        Syntax syntax,
        Func<Node, T, string?, Node> apply,
        Func<Cursor, object?>? standIn = null
    ) =>
        new(key, syntax, (target, value) => target with { Node = apply(target.Node, (T)value, target.Class) })
        {
            StandIn = standIn,
        };

    private static Field<Node> ForEveryClass(Field<ClassAt> field) =>
        new(field.Key, field.Syntax, (node, value) => field.Apply(new(node, Class: null), value).Node)
        {
            StandIn = field.StandIn,
        };

    /// <summary>Stands in for a router that could not be built, so that the names in it are still checked.</summary>
    private static Router? TargetsOnly(Cursor router)
    {
        var to = router.Value.ValueOf("to");
        var entries = to?.Items ?? to?.Members?.Select(member => member.Key) ?? [];
        string[] names = [.. entries.Select(entry => entry.Text).OfType<string>().Select(router.Resolve)];
        return names.Length > 0 ? Router.Cycle(names) : null;
    }

    /// <summary>A node, and the class whose settings are being read; null for the node's own.</summary>
    private sealed record ClassAt(Node Node, string? Class);
}
