namespace PureQueue;

/// <summary>
/// The figures that a model's nodes have, by their keys in JSON. Those of a feature come only with it.
/// </summary>
internal sealed class NodeFigures
{
    public NodeFigures(Network network)
    {
        var settings = network.Nodes.SelectMany(node => node.AllSettings).ToList();
        List<FigureOf<NodeSummary>> later =
        [
            new("lostShare", node => node.LostShare) { Weight = node => node.Served + node.Totals.Lost },
            new("waitedShare", node => node.WaitedShare) { Weight = node => node.Totals.Waited.Known },
        ];
        if (settings.Exists(each => each.Setup is not null))
            later.Add(ShareOfServerTime("setupShare", node => node.SetupShare));
        if (settings.Exists(each => each.WrapUp is not null))
            later.Add(ShareOfServerTime("wrapUpShare", node => node.WrapUpShare));
        if (network.Nodes.Any(node => node.Breakdowns is not null))
            later.Add(ShareOfServerTime("downShare", node => node.DownShare));
        if (network.Nodes.Any(node => node.ServeTogether is not null))
            later.Add(
                new("meanBatch", node => node.MeanBatch) { Weight = node => node.Served - node.Totals.BeyondBatches }
            );

        Later = [.. later];
        All = [.. First, .. later];
        OfPeriods =
        [
            new("arrived", period => period.Arrived),
            new("servers", period => period.Servers) { Weight = period => period.Figures.Span },
            .. All.Select(figure => figure.Through<PeriodSummary>(period => period.Figures)),
        ];
    }

    /// <summary>The quantiles that have keys of their own.</summary>
    public static ImmutableArray<int> Percentiles { get; } = [50, 90, 95, 99];

    /// <summary>Those that release 1.0 had. Experiment folders store them in this order.</summary>
    public static ImmutableArray<FigureOf<NodeSummary>> First { get; } =
    [
        new("served", node => node.Served),
        new("rejected", node => node.Rejected),
        new("baulked", node => node.Baulked),
        new("reneged", node => node.Reneged),
        new("unfinished", node => node.Unfinished),
        new("throughput", node => node.Throughput) { Weight = node => node.Span },
        ShareOfServerTime("utilisation", node => node.Utilisation),
        new("meanWait", node => node.MeanWait) { Weight = node => node.Served },
        new("meanService", node => node.MeanService) { Weight = node => node.Served },
        new("meanBlocked", node => node.MeanBlocked) { Weight = node => node.Served },
        new("meanPresent", node => node.MeanPresent) { Weight = node => node.Span },
        new("meanWaiting", node => node.MeanWaiting) { Weight = node => node.Span },
        .. Percentiles.Select(WaitPercentile),
        new("maxWait", node => node.MaxWait),
        new("servedWithin", node => node.ServedWithin) { Weight = node => node.Totals.InTarget.Known },
    ];

    public ImmutableArray<FigureOf<NodeSummary>> Later { get; }

    public ImmutableArray<FigureOf<NodeSummary>> All { get; }

    public ImmutableArray<FigureOf<PeriodSummary>> OfPeriods { get; }

    private static FigureOf<NodeSummary> ShareOfServerTime(string key, Func<NodeSummary, double?> of) =>
        new(key, of) { Weight = node => node.TimeAvailable };

    private static FigureOf<NodeSummary> WaitPercentile(int percent) =>
        new(Invariant($"waitP{percent}"), node => node.WaitQuantile(percent / 100.0)) { Quantile = percent / 100.0 };
}
