namespace PureQueue;

/// <summary>How a fitted model's figure stands to the log's.</summary>
public enum Agreement
{
    /// <summary>They are within 15%, or the difference is too small to matter.</summary>
    Agrees,

    /// <summary>They are further apart, but runs of the model as long as the log differ by as much.</summary>
    Unsure,

    /// <summary>The model would not have given this log.</summary>
    Differs,
}

/// <summary>One figure of a log, beside the same figure of the model that was fitted to it.</summary>
public sealed record FitCheck
{
    private const double CloseShare = 0.15;
    private const double CloseThroughput = 0.05;
    private const double VisitsInAllRuns = 3e6;

    private FitCheck(string node, string figure, double log)
    {
        Node = node;
        Figure = figure;
        Log = log;
    }

    /// <summary>The node's name.</summary>
    public string Node { get; }

    /// <summary>The figure's key: <c>throughput</c>, <c>meanWait</c>, <c>waitP90</c> or <c>lostShare</c>.</summary>
    public string Figure { get; }

    /// <summary>Its value in the log.</summary>
    public double Log { get; }

    /// <summary>Its mean over runs of the model, each as long as the log; null if no run defines it.</summary>
    public double? Model { get; private init; }

    /// <summary>The lower end of the range in which about 19 of 20 such runs fall.</summary>
    public double? Low { get; private init; }

    /// <summary>The upper end of that range.</summary>
    public double? High { get; private init; }

    /// <summary>Whether they agree.</summary>
    public Agreement Agreement { get; private init; }

    /// <summary>Runs the model over the log's own span, at the same place in the cycle.</summary>
    internal static ImmutableArray<FitCheck> Of(
        FittedLog fitted,
        Network network,
        long seed,
        CancellationToken cancellation
    )
    {
        var log = fitted.Log;
        var start = fitted.Cycles is [.., var longest] ? log.Start % longest : 0;
        var stop = Stop.AtTime(start + log.End - log.Start);
        var options = new SimulationOptions { WarmUp = start, KeepRecords = false };
        var model = new CompiledModel(network, stop, options, Engine.Auto);
        Summary Run(int replication)
        {
            var run = model.Start(options with { Source = RandomSource.Keyed(seed, replication) });
            run.Run(stop, progress: null, cancellation);
            cancellation.ThrowIfCancellationRequested();
            return run.Summary;
        }

        var runs = Cores.Map((int)Math.Clamp(VisitsInAllRuns / log.Visits, 6, 200), Run);
        return [.. fitted.Nodes.SelectMany(node => OfNode(node, log, [.. runs.Select(run => run[node.Name])]))];
    }

    private static IEnumerable<FitCheck> OfNode(NodeFit node, ObservedLog log, NodeSummary[] runs)
    {
        var ended = node
            .Visits.Where(visit => visit.Outcome != VisitEnd.Unfinished && !(visit.Leaving > log.End))
            .ToList();
        var served = ended.FindAll(visit => visit.Outcome == VisitEnd.Served);
        var span = log.End - log.Start;

        // Where the log does not show when services end, all who came count, in the model too.
        var showsEnds = served.Exists(visit => visit.Leaving >= 0);
        yield return Compared(
            "throughput",
            served.Count / span,
            run => showsEnds ? run.Throughput : (run.Served + run.Unfinished) / span,
            CloseThroughput,
            trifle: 0
        );
        var waits = served.Select(visit => visit.Wait).Where(double.IsFinite).Rising();
        var shortWait = ServerFit.ShortestWait * node.MeanService;
        if (waits.Length > 0)
        {
            yield return Compared("meanWait", waits.Average(), run => run.MeanWait, CloseShare, shortWait);
            yield return Compared(
                "waitP90",
                waits[(int)(0.9 * (waits.Length - 1))],
                run => run.WaitQuantile(0.9),
                CloseShare,
                2 * shortWait
            );
        }

        if (served.Count < ended.Count)
            yield return Compared(
                "lostShare",
                1 - (double)served.Count / ended.Count,
                run => run.LostShare,
                CloseShare,
                trifle: 0.002
            );

        FitCheck Compared(
            string figure,
            double logged,
            Func<NodeSummary, double?> of,
            double closeShare,
            double trifle
        ) =>
            new FitCheck(node.Name, figure, logged).Beside(
                [.. runs.Select(of).OfType<double>()],
                Math.Max(closeShare * logged, trifle)
            );
    }

    private FitCheck Beside(double[] values, double tolerance)
    {
        if (values.Length < 2)
            return this with { Agreement = Agreement.Differs };

        // A few runs do not show their tails, which Student's distribution then stands in for.
        var runs = new Observations(values);
        var reach =
            runs.Count < 100 ? Student.Factor(runs.Count - 1) * runs.Deviation * Math.Sqrt(1 + 1.0 / runs.Count) : 0;
        var low = Math.Max(0, Math.Min(runs.Quantile(0.025), runs.Mean - reach));
        var high = Math.Max(runs.Quantile(0.975), runs.Mean + reach);
        var apart = Log >= low && Log <= high ? Agreement.Unsure : Agreement.Differs;
        return this with
        {
            Model = runs.Mean,
            Low = low,
            High = high,
            Agreement = Math.Abs(runs.Mean - Log) <= tolerance ? Agreement.Agrees : apart,
        };
    }
}
