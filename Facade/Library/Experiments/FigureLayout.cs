namespace PureQueue;

/// <summary>A figure of the whole network, of a node, or of a class at a node.</summary>
internal readonly record struct FigureKey(string? Node, string? Class, string Figure)
{
    public bool IsShare => Node is not null && Figure is "utilisation" or "servedWithin";

    public override string ToString() => string.Join('.', new[] { Node, Class, Figure }.OfType<string>());
}

/// <summary>The order of a replication's figures: the whole network's, the user's own, then each node's followed by its classes'.</summary>
internal sealed class FigureLayout
{
    private readonly Dictionary<FigureKey, int> index;

    public FigureLayout(Network network, IEnumerable<string> measures)
    {
        IEnumerable<string?> classes =
        [
            null,
            .. network.Classes.Length > 1 ? network.Classes.Select(cls => cls.Name) : [],
        ];
        Keys =
        [
            .. WholeFigures
                .Select(figure => figure.Key)
                .Concat(measures)
                .Select(name => new FigureKey(null, null, name)),
            .. from node in network.Nodes
            from cls in classes
            from figure in NodeSummary.Figures
            select new FigureKey(node.Name, cls, figure.Key),
        ];
        index = Keys.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
    }

    public static ImmutableArray<(string Key, Func<Summary, double?> Of)> WholeFigures { get; } =
    [
        ("time", summary => summary.Time),
        ("meanTimeInSystem", summary => summary.MeanTimeInSystem),
        ("deadlocked", summary => summary.Deadlock is null ? 0 : 1),
        ("arrived", summary => summary.Customers.Arrived),
        ("completed", summary => summary.Customers.Completed),
    ];

    public ImmutableArray<FigureKey> Keys { get; }

    public static double[] Values(Summary summary, IEnumerable<double?> measures) =>
        [
            .. WholeFigures
                .Select(figure => figure.Of(summary))
                .Concat(measures)
                .Concat(
                    summary
                        .Nodes.SelectMany(node => (node.ByClass.Length > 1 ? node.ByClass : []).Prepend(node))
                        .SelectMany(part => NodeSummary.Figures.Select(figure => figure.Of(part)))
                )
                .Select(value => value is { } number && double.IsFinite(number) ? number : double.NaN),
        ];

    public int? Find(FigureKey key) => index.TryGetValue(key, out var position) ? position : null;

    /// <summary>The figure of a name. With one node, the node's name may be left out.</summary>
    public FigureKey? Find(string name) =>
        Keys.Where(key => key.ToString() == name)
            .Concat(Keys.Where(key => Item.Same(key.ToString(), name)))
            .Concat(
                Keys.Where(key => key.Class is null && Item.Same(key.Figure, name)).ToList() is [var only] ? [only] : []
            )
            .Cast<FigureKey?>()
            .FirstOrDefault();

    public string Unknown(string name) => Spelling.Unknown("figure", name, Keys.Select(key => key.ToString()));
}
