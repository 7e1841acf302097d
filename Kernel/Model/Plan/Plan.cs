namespace PureQueue;

/// <summary>
/// A checked model with its source of draws, compiled to indexed tables. All states of a run share one.
/// </summary>
internal sealed class Plan
{
    public const int Exit = -1;

    /// <summary>The destination of someone who is to become parts.</summary>
    public const int Fork = -3;

    public const int DefaultMaxPresent = 10_000_000;

    public readonly ImmutableArray<NodePlan> Nodes;
    public readonly ImmutableArray<ClassPlan> Classes;
    public readonly ImmutableArray<PoolPlan> Pools;

    /// <summary>What the calendar holds: the nodes, and then the stocks of the pools.</summary>
    public readonly ImmutableArray<NodePlan> Leaves;

    public readonly bool HasPools;

    /// <summary>
    /// Whether customers can be held up by more than full nodes: by pools, set-ups, breakdowns, batches or parts.
    /// </summary>
    public readonly bool HasResources;
    public readonly TiePolicy Ties;
    public readonly int SystemCapacity;
    public readonly int MaxPresent;
    public readonly TimeGrid? Grid;
    private readonly ulong sourceKey;

    public Plan(Network network, RandomSource source, ArrivalLog? log, int maxPresent)
    {
        ArgumentNullException.ThrowIfNull(network);
        ArgumentNullException.ThrowIfNull(source);
        Flows = new(network, log);
        var loggedNodes = log?.NodeNames ?? default;
        var loggedClasses = log?.ClassNames ?? default;
        List<Problem> errors =
        [
            .. Validation.Errors(Flows),
            .. Missing("node", loggedNodes, Flows.NodeIndex.Keys),
            .. Missing("class", loggedClasses, Flows.ClassIndex.Keys),
            .. Missing("attribute", log?.Attributes.Select(each => each.Name) ?? [], network.AttributeNames),
        ];
        if (errors.Count > 0)
            throw new InputException(errors);

        Source = source;
        sourceKey = source.Key;
        Log = log;
        LogNodes = [.. loggedNodes.Select(name => Flows.NodeIndex[name])];
        LogClasses = [.. loggedClasses.Select(name => Flows.ClassIndex[name])];
        MaxPresent = maxPresent;
        Ties = TiesOf(network, source);
        SystemCapacity = network.SystemCapacity ?? int.MaxValue;
        Grid = network.TimeResolution is { } step ? new(step) : null;

        var priorities = network.Classes.Select(cls => cls.Priority).ToImmutableSortedSet();
        Classes = [.. network.Classes.Select(cls => new ClassPlan(cls, priorities.IndexOf(cls.Priority), Flows))];
        var ranksLines = priorities.Count > 1 || network.Classes.Any(cls => !cls.ChangesWhileWaiting.IsEmpty);
        var logHasRoutes = log?.Steps.Count > log?.Entries.Count;
        var revisitable = Flows.Revisitable();
        Nodes =
        [
            .. network.Nodes.Select(
                (node, i) => new NodePlan(node, i, Flows, ranksLines, logHasRoutes || revisitable[i])
            ),
        ];
        HasDeadEnd = Nodes.Any(node => node.IsDeadEnd);

        HasPools = !network.Pools.IsEmpty;
        HasResources =
            HasPools
            || Flows.HasForks
            || Nodes.Any(node => node.HasSetups || node.HasGroups || node.Breakdowns is not null);
        Pools = HasPools ? PoolsOf(Flows) : [];
        Leaves = HasPools ? [.. Nodes, .. Pools.Select(pool => pool.Stock)] : Nodes;
        Streams = [.. StreamsOf(Flows.Sources)];
    }

    private Plan(Plan compiled, RandomSource source)
    {
        Source = source;
        sourceKey = source.Key;
        Ties = TiesOf(compiled.Network, source);
        Flows = compiled.Flows;
        Log = compiled.Log;
        LogNodes = compiled.LogNodes;
        LogClasses = compiled.LogClasses;
        MaxPresent = compiled.MaxPresent;
        SystemCapacity = compiled.SystemCapacity;
        Grid = compiled.Grid;
        Classes = compiled.Classes;
        Nodes = compiled.Nodes;
        HasDeadEnd = compiled.HasDeadEnd;
        HasPools = compiled.HasPools;
        HasResources = compiled.HasResources;
        Pools = compiled.Pools;
        Leaves = compiled.Leaves;
        Streams = compiled.Streams;
    }

    public Network Network => Flows.Network;

    public Flows Flows { get; }

    public RandomSource Source { get; }

    public ArrivalLog? Log { get; }

    /// <summary>The index here of each of the log's nodes.</summary>
    public ImmutableArray<int> LogNodes { get; }

    /// <summary>The index here of each of the log's classes.</summary>
    public ImmutableArray<int> LogClasses { get; }

    /// <summary>Whether some node can stay full for ever by itself, so that a deadlock needs no cycle.</summary>
    public bool HasDeadEnd { get; }

    /// <summary>
    /// The model's streams of arrivals, by node and then by class. A class may be <see cref="NodePlan.Mixed"/>.
    /// </summary>
    public ImmutableArray<ClassAtNode> Streams { get; }

    /// <summary>The same tables with other draws, which costs nothing to compile.</summary>
    public Plan WithSource(RandomSource source) => new(this, source);

    /// <summary>Keys the arrivals of a class at a node, and through them every draw of its customers.</summary>
    public ulong StreamKey(ClassRules rules) => Hash.Mix(sourceKey + rules.Key);

    /// <summary>The place of a pool's stock among the <see cref="Leaves"/>.</summary>
    public int StockOf(int pool) => Nodes.Length + pool;

    /// <summary>The index of a node, or <see cref="Exit"/>.</summary>
    public int DestinationNamed(string destination) =>
        destination == Network.Exit ? Exit : IndexOf(destination, nameof(destination));

    public string NameOf(int node) => node == Exit ? Network.Exit : Leaves[node].Name;

    public int IndexOf(string node, [CallerArgumentExpression(nameof(node))] string argument = "") =>
        Flows.NodeIndex.TryGetValue(node, out var index)
            ? index
            : throw new ArgumentException(Spelling.Unknown("node", node, Flows.NodeIndex.Keys), argument);

    public PoolPlan PoolNamed(string pool, [CallerArgumentExpression(nameof(pool))] string argument = "") =>
        Flows.PoolIndex.TryGetValue(pool, out var index)
            ? Pools[index]
            : throw new ArgumentException(Spelling.Unknown("pool", pool, Flows.PoolIndex.Keys), argument);

    private static ImmutableArray<PoolPlan> PoolsOf(Flows flows)
    {
        var uses =
            from node in flows.Network.Nodes.Index()
            where node.Item.HasNeeds
            from cls in Enumerable.Range(0, flows.Network.Classes.Length)
            let at = new ClassAtNode(node.Index, cls)
            from pool in flows.Settings(at).Needs.SelectMany(need => need.Pools)
            select (Pool: pool, At: at);
        var users = uses.ToLookup(use => use.Pool, use => use.At);
        var repairs = (
            from node in flows.Network.Nodes.Index()
            from pool in node.Item.Breakdowns?.Needs.SelectMany(need => need.Pools) ?? []
            select (Pool: pool, Node: node.Index)
        ).ToLookup(use => use.Pool, use => use.Node);
        return
        [
            .. flows.Network.Pools.Select(
                (pool, index) => new PoolPlan(pool, index, users[pool.Name], repairs[pool.Name], flows)
            ),
        ];
    }

    private IEnumerable<ClassAtNode> StreamsOf(IReadOnlyList<ClassAtNode> sources)
    {
        foreach (var (position, source) in sources.Index())
        {
            if (Nodes[source.Node].StreamOf(source.Class) is not null)
                yield return source;
            var isLastAtNode = position + 1 == sources.Count || sources[position + 1].Node != source.Node;
            if (isLastAtNode && Nodes[source.Node].StreamOf(NodePlan.Mixed) is not null)
                yield return source with
                {
                    Class = NodePlan.Mixed,
                };
        }
    }

    private static TiePolicy TiesOf(Network network, RandomSource source) =>
        source.IsCiw ? TiePolicy.Ciw : network.Ties;

    private static IEnumerable<Problem> Missing(string kind, IEnumerable<string> logged, IEnumerable<string> known) =>
        logged.Except(known).Select(name => new Problem("log", Spelling.Unknown(kind, name, known)));
}
