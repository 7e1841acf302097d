namespace PureQueue;

/// <summary>A checked model with its source of draws, compiled to indexed tables. All states of a run share one.</summary>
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

    public Plan(Network network, RandomSource source, ArrivalLog? log, int maxPresent)
    {
        ArgumentNullException.ThrowIfNull(network);
        ArgumentNullException.ThrowIfNull(source);
        Flows = new(network, log);
        var errors = Validation
            .Errors(Flows)
            .AddRange(Missing("node", log?.NodeNames, Flows.NodeIndex))
            .AddRange(Missing("class", log?.ClassNames, Flows.ClassIndex));
        if (!errors.IsEmpty)
            throw new InputException(errors);

        (Source, Log, MaxPresent) = (source, log, maxPresent);
        Ties = source.IsCiw ? TiePolicy.Ciw : network.Ties;
        SystemCapacity = network.SystemCapacity ?? int.MaxValue;
        Grid = network.TimeResolution is { } step ? new(step) : null;
        var priorities = network.Classes.Select(each => (double)each.Priority).Distinct().Order().ToImmutableArray();
        Classes =
        [
            .. network.Classes.Select(each => new ClassPlan(each, priorities.FirstAtLeast(each.Priority), Flows)),
        ];
        var ranksLines = priorities.Length > 1 || network.Classes.Any(each => !each.ChangesWhileWaiting.IsEmpty);
        var logHasRoutes = log?.Steps.Count > log?.Entries.Count;
        var revisitable = Flows.Revisitable();
        Nodes =
        [
            .. network.Nodes.Select(
                (node, i) => new NodePlan(node, i, Flows, source, ranksLines, logHasRoutes || revisitable[i])
            ),
        ];
        LogNodes = [.. (log?.NodeNames ?? default).Select(name => Flows.NodeIndex[name])];
        LogClasses = [.. (log?.ClassNames ?? default).Select(name => Flows.ClassIndex[name])];
        HasDeadEnd = Nodes.Any(site => site.IsSealed || site is { Serves: false, Node.QueueCapacity: not null });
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

    public string NameOf(int node) => node == Exit ? Network.Exit : Nodes[node].Name;

    public int IndexOf(string node, [CallerArgumentExpression(nameof(node))] string argument = "") =>
        Flows.NodeIndex.TryGetValue(node, out var index)
            ? index
            : throw new ArgumentException(Spelling.Unknown("node", node, Flows.NodeIndex.Keys), argument);

    private static IEnumerable<Problem> Missing(
        string kind,
        Seq<string>? logged,
        IReadOnlyDictionary<string, int> known
    ) =>
        (logged ?? default)
            .Where(name => !known.ContainsKey(name))
            .Select(name => new Problem("log", Spelling.Unknown(kind, name, known.Keys)));
}

/// <summary>The grid of a time resolution.</summary>
internal sealed class TimeGrid
{
    private readonly double step;

    // The step as a whole number over a power of ten, so that three steps of 0.1 are the number written 0.3.
    private readonly double units;
    private readonly double scale = 1;

    public TimeGrid(double step)
    {
        this.step = step;
        while (scale < 1e15 && Math.Round(step * scale) / scale != step)
            scale *= 10;
        (units, scale) = scale < 1e15 ? (Math.Round(step * scale), scale) : (step, 1);
    }

    // The slack rounds a half up even when floating point has put it just below.
    public double Round(double date) =>
        date / step is < 1e15 and var steps
            ? Math.Floor(steps + 0.5 + Math.Min(1e-9 + steps * 1e-15, 1e-3)) * units / scale
            : date;
}
