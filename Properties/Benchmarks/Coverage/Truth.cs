namespace PureQueue.Benchmarks;

internal enum FigureKind
{
    Means,
    Shares,
    Quantiles,
    Differences,
}

/// <summary>A figure's exact value in an experiment's first scenario, or its exact change in the second.</summary>
internal sealed record Truth(string Figure, double Value, FigureKind Kind)
{
    private const double Rounding = 1e-9;

    /// <summary>All that theory says of a network's first node, and of each class there.</summary>
    public static IEnumerable<Truth> Of(Network network, double targetWait)
    {
        var node = Theory.SolveWithin(network, targetWait).Nodes[0];
        var classes = node.ByClass.Length > 1 ? node.ByClass : [];
        var ofClasses = classes.SelectMany(cls => Of($"{node.Name}.{cls.Name}", cls));
        return Of(node.Name, node).Concat(ofClasses).Concat(WaitQuantiles(network, node));
    }

    /// <summary>The changes in those from one network to another.</summary>
    public static IEnumerable<Truth> Between(Network first, Network second, double targetWait) =>
        Of(first, targetWait)
            .Join(
                Of(second, targetWait),
                before => before.Figure,
                after => after.Figure,
                (before, after) => new Truth(before.Figure, after.Value - before.Value, FigureKind.Differences)
            );

    /// <summary>An interval that is open at one end holds everything on that side.</summary>
    public bool IsCoveredBy(ImmutableArray<ScenarioResult> scenarios)
    {
        var estimate = Kind == FigureKind.Differences ? scenarios[1].Difference(Figure) : scenarios[0][Figure];
        return estimate is { StandardError: not null }
            && !(Value < estimate.Low - Rounding)
            && !(Value > estimate.High + Rounding);
    }

    private static IEnumerable<Truth> Of(string name, NodeSolution exact)
    {
        Truth? Known(string figure, double? value, FigureKind kind) =>
            value is { } number ? new($"{name}.{figure}", number, kind) : null;

        Truth?[] truths =
        [
            Known("throughput", exact.Throughput, FigureKind.Means),
            Known("meanWait", exact.MeanWait, FigureKind.Means),
            Known("meanService", exact.MeanService, FigureKind.Means),
            Known("meanPresent", exact.MeanPresent, FigureKind.Means),
            Known("meanWaiting", exact.MeanWaiting, FigureKind.Means),
            Known("utilisation", exact.Utilisation, FigureKind.Shares),
            Known("lostShare", exact.LostShare, FigureKind.Shares),
            Known("waitedShare", exact.WaitedShare, FigureKind.Shares),
            Known("servedWithin", exact.ServedWithin, FigureKind.Shares),
        ];
        return truths.OfType<Truth>();
    }

    /// <summary>The waits of those served, by bisection on the share served within each.</summary>
    private static IEnumerable<Truth> WaitQuantiles(Network network, NodeSolution node)
    {
        if (node is not { ServedWithin: not null, MeanWait: > 0 })
            return [];
        double ShareWithin(double wait) =>
            Theory.SolveWithin(network, wait).Nodes[0].ServedWithin!.Value / (1 - node.LostShare!.Value);
        double Quantile(int percent) => Quantiles.Invert(ShareWithin, percent / 100.0, 0, double.PositiveInfinity);

        return NodeFigures.Percentiles.Select(percent => new Truth(
            $"{node.Name}.waitP{percent}",
            Quantile(percent),
            FigureKind.Quantiles
        ));
    }
}
