using System.Text.RegularExpressions;

namespace PureQueue;

/// <summary>One figure of a replication.</summary>
/// <param name="Key">Which it is.</param>
/// <param name="Figure">How it is read from a summary.</param>
/// <param name="Spread">For a quantile, the position of its histogram.</param>
internal sealed record FigureColumn(FigureKey Key, FigureOf<Summary> Figure, int? Spread = null);

/// <summary>
/// The order of a replication's figures. Those of release 1.0 come first, as its folders have them: the whole
/// network's, the user's own, then each node's followed by its classes'.
/// </summary>
internal sealed partial class FigureLayout
{
    private readonly List<FigureColumn> columns = [];
    private readonly List<Func<Summary, Histogram>> spreads = [];
    private readonly Dictionary<FigureKey, int> positions;
    private readonly ILookup<int?, FigureColumn> bySpread;
    private readonly SimulationOptions options;
    private readonly ImmutableArray<string> nodes;

    /// <param name="network">The model.</param>
    /// <param name="measures">The names of the user's own figures.</param>
    /// <param name="options">What its runs measure.</param>
    /// <param name="periods">How many periods each has.</param>
    /// <param name="only">The names of the figures to keep beside the first of the whole network; none for all.</param>
    public FigureLayout(
        Network network,
        IEnumerable<string> measures,
        SimulationOptions options,
        int periods,
        Seq<string> only = default
    )
    {
        this.options = options;
        nodes = [.. network.Nodes.Select(node => node.Name)];
        Periods = periods;
        NodeFigures = new(network);
        var parts = NodeParts(network).ToList();
        columns.AddRange(WholeFigures.Select(figure => new FigureColumn(new(null, null, figure.Key), figure)));
        columns.AddRange(measures.Select(name => new FigureColumn(FigureKey.OfMeasure(name), new(name, _ => null))));
        foreach (var part in parts)
            Add(part.Key, NodeFigures.First, part.Of, node => node.Totals.Waits);
        if (!IsFromRelease1)
            AddLaterFigures(network, parts);
        foreach (var (index, pool) in network.Pools.Index())
            AddPool(pool.Name, index);
        if (only.Count > 0)
            Keep(only.ToHashSet());
        Keys = [.. columns.Select(column => column.Key)];
        positions = Keys.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        bySpread = columns.Where(column => column.Spread is not null).ToLookup(column => column.Spread);
    }

    public static ImmutableArray<FigureOf<Summary>> WholeFigures { get; } =
    [
        new("time", summary => summary.Time),
        ClassSummary.Mean.Through<Summary>(summary => summary.Everyone),
        new("deadlocked", summary => summary.Deadlock is null ? 0 : 1),
        new("arrived", summary => summary.Customers.Arrived),
        new("completed", summary => summary.Customers.Completed),
    ];

    public ImmutableArray<FigureKey> Keys { get; }

    public NodeFigures NodeFigures { get; }

    public int Periods { get; }

    public double PeriodLength => options.PeriodLength ?? 0;

    public bool IsFromRelease1 => options.IsFromRelease1;

    private Dictionary<string, FigureKey> ByName =>
        field ??= Keys.DistinctBy(key => key.ToString()).ToDictionary(key => key.ToString());

    /// <summary>The layout of the replications that end at a stop.</summary>
    /// <exception cref="InputException">
    /// The options contradict each other, or the periods cannot be counted.
    /// </exception>
    public static FigureLayout Of(
        Network network,
        IEnumerable<string> measures,
        SimulationOptions options,
        Stop stop,
        Seq<string> only = default
    )
    {
        var grid = new Gauges(options).Periods;
        if (grid is { InCycle: null } && double.IsInfinity(stop.Time))
            throw new InputException("--periods needs --until or --cycle, so that every run has the same periods");
        grid?.Check(network, stop.Time);
        var periods = grid?.CountUntil(stop.Time) ?? 0;
        Footprint.RequireFigures(network, periods);
        return new(network, measures, options, periods, only);
    }

    /// <summary>A run as a replication, with the values of the user's own figures.</summary>
    public Replication Read(Summary summary, IEnumerable<double?> measures, double[][] quarters, Course? course)
    {
        static double Known(double? value) => value is { } number && double.IsFinite(number) ? number : double.NaN;

        var values = columns.Select(column => Known(column.Figure.Of(summary))).ToArray();
        measures.Select(Known).ToArray().CopyTo(values, WholeFigures.Length);
        return new(values, quarters, course)
        {
            Weights = [.. columns.Select(column => column.Figure.Weight?.Invoke(summary) ?? 1)],
            Spreads = [.. spreads.Select(spread => Replication.Pack(spread(summary)))],
            Span = summary.Span,
            Shares = new(SharesOf(summary)),
            Warnings = [.. summary.Warnings],
        };
    }

    /// <summary>Whether a stored replication has these figures.</summary>
    public bool Fits(Replication replication) =>
        replication.Values.Length == Keys.Length
        && (
            IsFromRelease1 || (replication.Weights.Length == Keys.Length && replication.Spreads.Length == spreads.Count)
        );

    public int? PositionOf(FigureKey key) => positions.TryGetValue(key, out var position) ? position : null;

    public int? SpreadOf(FigureKey key) => PositionOf(key) is { } position ? columns[position].Spread : null;

    public IEnumerable<FigureColumn> QuantilesOf(int spread) => bySpread[spread];

    /// <summary>
    /// Whether a key is one of the <see cref="Replication.Shares"/>, of which there can be any number.
    /// </summary>
    public bool HasShare(FigureKey key) =>
        key.IsOccupancy
            ? options.KeepOccupancy && PositionOf(key with { Figure = "meanWait" }) is not null
            : key.State is not null && options.Tracker is not null;

    /// <summary>The figure of a name, in any letter case. With one node, the node's name may be left out.</summary>
    public FigureKey? Find(string name)
    {
        if (ByName.TryGetValue(name, out var exact))
            return exact;
        foreach (var (_, key) in ByName.Where(pair => Typed.Same(pair.Key, name)))
            return key;
        var withoutNode = Keys.Where(key =>
            key is { Node: not null, Class: null } && Typed.Same((key with { Node = null }).ToString(), name)
        );
        return withoutNode.ToList() is [var only] ? only : FindShare(name);
    }

    public string Unknown(string name) => Spelling.Unknown("figure", name, ByName.Keys);

    /// <summary>The figure of a name, which the options must let be defined.</summary>
    /// <exception cref="InputException">There is none, or they do not.</exception>
    public FigureKey Defined(string name)
    {
        var key = Find(name) ?? throw new InputException(Unknown(name));
        return Lacking(key) is { } lacking ? throw new InputException($"{key} needs {lacking}") : key;
    }

    /// <summary>The names that one with <c>periods[*]</c> or <c>nodes[*]</c> stands for.</summary>
    /// <exception cref="InputException">It has no items.</exception>
    public IEnumerable<string> Items(string name)
    {
        const string everyPeriod = "periods[*]";
        const string everyNode = "nodes[*].";
        if (name.StartsWith(everyNode, StringComparison.OrdinalIgnoreCase))
            return nodes.SelectMany(node => Items($"{node}.{name[everyNode.Length..]}"));
        if (!name.Contains(everyPeriod, StringComparison.OrdinalIgnoreCase))
            return [name];
        return Periods > 0
            ? Enumerable
                .Range(0, Periods)
                .Select(period =>
                    name.Replace(everyPeriod, Invariant($"periods[{period}]"), StringComparison.OrdinalIgnoreCase)
                )
            : throw new InputException($"{name} needs periods; give --periods LENGTH");
    }

    /// <summary>The option without which a figure is never defined, if that is missing.</summary>
    private string? Lacking(FigureKey key) =>
        key switch
        {
            { IsMeasure: true } => null,
            { Figure: "servedWithin" } when options.TargetWait is null => "a target wait; give --within",
            { Figure: "completedWithin" } when options.TargetTimeInSystem is null =>
                "a target time; give --within-system",
            _ => null,
        };

    /// <summary>Each node, and with several classes each of them there.</summary>
    private static IEnumerable<NodePart> NodeParts(Network network)
    {
        foreach (var (index, node) in network.Nodes.Index())
        {
            yield return new(new(node.Name, null, ""), summary => summary.Nodes[index]);
            foreach (var (cls, each) in (network.Classes.Length > 1 ? network.Classes : []).Index())
                yield return new(new(node.Name, each.Name, ""), summary => summary.Nodes[index].ByClass[cls]);
        }
    }

    private static IEnumerable<KeyValuePair<FigureKey, double>> SharesOf(Summary summary)
    {
        foreach (var (label, share) in summary.StateProbabilities ?? ImmutableDictionary<string, double>.Empty)
            yield return new(FigureKey.OfState(label), share);
        foreach (var node in summary.Nodes)
        {
            foreach (var part in (node.ByClass.Length > 1 ? node.ByClass : []).Prepend(node))
            {
                var key = new FigureKey(node.Name, part == node ? null : part.Name, "");
                foreach (var (present, share) in part.Occupancy.Index())
                    yield return new(key.Occupancy(present), share);
            }
        }

        foreach (var pool in summary.Pools)
        {
            foreach (var (inUse, share) in pool.Occupancy.Index())
                yield return new(new FigureKey(pool.Name, null, "").Occupancy(inUse), share);
        }
    }

    [GeneratedRegex(@"^(?<part>.+\.)?occupancy\[(?<present>[0-9]{1,9})\]$", RegexOptions.IgnoreCase)]
    private static partial Regex OccupancyName();

    private FigureKey? FindShare(string name)
    {
        var key = new FigureKey(null, null, name);
        var match = OccupancyName().Match(name);
        if (match.Success && Find($"{match.Groups["part"]}meanWait") is { Period: null } part)
            key = part.Occupancy(int.Parse(match.Groups["present"].Value, CultureInfo.InvariantCulture));
        return HasShare(key) ? key : null;
    }

    private void Keep(HashSet<string> names)
    {
        var first = WholeFigures.Select(figure => figure.Key).ToList();
        columns.RemoveAll(column =>
            !column.Key.IsMeasure && !first.Contains($"{column.Key}") && !names.Contains($"{column.Key}")
        );
        var used = columns.Select(column => column.Spread).OfType<int>().Distinct().ToList();
        var kept = used.ConvertAll(spread => spreads[spread]);
        spreads.Clear();
        spreads.AddRange(kept);
        for (var i = 0; i < columns.Count; i++)
            columns[i] = columns[i] with { Spread = columns[i].Spread is { } spread ? used.IndexOf(spread) : null };
    }

    private void AddLaterFigures(Network network, List<NodePart> parts)
    {
        Add(new(null, null, ""), ClassSummary.Spread, summary => summary.Everyone, cls => cls.Times);
        foreach (var (index, cls) in network.Classes.Index())
            Add(new(null, cls.Name, ""), ClassSummary.Figures, summary => summary.Classes[index], each => each.Times);
        foreach (var part in parts)
        {
            Add(part.Key, NodeFigures.Later, part.Of, times: null);
            foreach (var period in Enumerable.Range(0, Periods))
                Add(
                    part.Key with
                    {
                        Period = period,
                    },
                    NodeFigures.OfPeriods,
                    summary => part.Of(summary).Periods.ElementAtOrDefault(period),
                    each => each.Figures.Totals.Waits
                );
        }
    }

    private void AddPool(string name, int index)
    {
        Add(new(name, null, ""), PoolSummary.Figures, summary => summary.Pools[index], times: null);
        foreach (var period in Enumerable.Range(0, Periods))
        {
            var key = new FigureKey(name, null, "") { Period = period };
            Add(
                key,
                PoolPeriodSummary.AllFigures,
                summary => summary.Pools[index].Periods.ElementAtOrDefault(period),
                times: null
            );
        }
    }

    /// <summary>Adds the figures of a part of a summary. A run that stops early lacks its later periods.</summary>
    private void Add<T>(
        FigureKey key,
        ImmutableArray<FigureOf<T>> figures,
        Func<Summary, T?> part,
        Func<T, Histogram>? times
    )
        where T : class
    {
        if (times is not null)
            spreads.Add(summary => part(summary) is { } found ? times(found) : default);
        foreach (var figure in figures)
            columns.Add(
                new(
                    key with
                    {
                        Figure = figure.Key,
                    },
                    figure.Through(part),
                    figure.Quantile is null ? null : spreads.Count - 1
                )
            );
    }

    private sealed record NodePart(FigureKey Key, Func<Summary, NodeSummary> Of);
}
