namespace PureQueue;

/// <summary>A figure of the whole network, of a node, or of a class at a node.</summary>
internal readonly record struct FigureKey(string? Node, string? Class, string Figure)
{
    public bool IsShare => Node is not null && Figure is "utilisation" or "servedWithin";

    public override string ToString() => string.Join('.', new[] { Node, Class, Figure }.OfType<string>());
}

/// <summary>A figure's key in JSON, and how it is read from a summary or a part of one.</summary>
internal sealed record FigureOf<T>(string Key, Func<T, double?> Of);

/// <summary>
/// The order of a replication's figures: the whole network's, the user's own, then each node's followed by its
/// classes'.
/// </summary>
internal sealed class FigureLayout
{
    private readonly Dictionary<FigureKey, int> positions;

    public FigureLayout(Network network, IEnumerable<string> measures)
    {
        var classes = network.Classes.Length > 1 ? network.Classes.Select(cls => (string?)cls.Name) : [];
        Keys =
        [
            .. WholeFigures
                .Select(figure => figure.Key)
                .Concat(measures)
                .Select(name => new FigureKey(null, null, name)),
            .. from node in network.Nodes
            from cls in classes.Prepend(null)
            from figure in NodeSummary.Figures
            select new FigureKey(node.Name, cls, figure.Key),
        ];
        positions = Keys.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
    }

    public static ImmutableArray<FigureOf<Summary>> WholeFigures { get; } =
    [
        new("time", summary => summary.Time),
        new("meanTimeInSystem", summary => summary.MeanTimeInSystem),
        new("deadlocked", summary => summary.Deadlock is null ? 0 : 1),
        new("arrived", summary => summary.Customers.Arrived),
        new("completed", summary => summary.Customers.Completed),
    ];

    public ImmutableArray<FigureKey> Keys { get; }

    public static double[] Values(Summary summary, IEnumerable<double?> measures)
    {
        var ofNodes =
            from node in summary.Nodes
            from part in (node.ByClass.Length > 1 ? node.ByClass : []).Prepend(node)
            from figure in NodeSummary.Figures
            select figure.Of(part);
        var values = WholeFigures.Select(figure => figure.Of(summary)).Concat(measures).Concat(ofNodes);
        return [.. values.Select(value => value is { } number && double.IsFinite(number) ? number : double.NaN)];
    }

    public int? PositionOf(FigureKey key) => positions.TryGetValue(key, out var position) ? position : null;

    /// <summary>The figure of a name, in any letter case. With one node, the node's name may be left out.</summary>
    public FigureKey? Find(string name)
    {
        var exact = Keys.Where(key => key.ToString() == name);
        foreach (var key in exact.Concat(Keys.Where(key => Typed.Same(key.ToString(), name))))
            return key;
        var withoutNode = Keys.Where(key => key.Class is null && Typed.Same(key.Figure, name)).ToList();
        return withoutNode is [var only] ? only : null;
    }

    public string Unknown(string name) => Spelling.Unknown("figure", name, Keys.Select(key => key.ToString()));
}
