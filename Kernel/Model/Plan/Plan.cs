namespace PureQueue;

/// <summary>
/// A checked model with its source of draws, compiled to indexed tables. All states of a run share one.
/// </summary>
internal sealed class Plan
{
    public const int Exit = -1;
    public const int DefaultMaxPresent = 10_000_000;

    public readonly ImmutableArray<NodePlan> Nodes;
    public readonly ImmutableArray<ClassPlan> Classes;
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
            .. Missing("node", loggedNodes, Flows.NodeIndex),
            .. Missing("class", loggedClasses, Flows.ClassIndex),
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

    /// <summary>The same tables with other draws, which costs nothing to compile.</summary>
    public Plan WithSource(RandomSource source) => new(this, source);

    /// <summary>Keys the arrivals of a class at a node, and through them every draw of its customers.</summary>
    public ulong StreamKey(ClassRules rules) => Hash.Mix(sourceKey + rules.Key);

    public string NameOf(int node) => node == Exit ? Network.Exit : Nodes[node].Name;

    public int IndexOf(string node, [CallerArgumentExpression(nameof(node))] string argument = "") =>
        Flows.NodeIndex.TryGetValue(node, out var index)
            ? index
            : throw new ArgumentException(Spelling.Unknown("node", node, Flows.NodeIndex.Keys), argument);

    private static TiePolicy TiesOf(Network network, RandomSource source) =>
        source.IsCiw ? TiePolicy.Ciw : network.Ties;

    private static IEnumerable<Problem> Missing(
        string kind,
        Seq<string> logged,
        IReadOnlyDictionary<string, int> known
    ) =>
        logged
            .Where(name => !known.ContainsKey(name))
            .Select(name => new Problem("log", Spelling.Unknown(kind, name, known.Keys)));
}
