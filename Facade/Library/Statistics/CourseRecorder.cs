namespace PureQueue;

/// <summary>How one run went over time, each figure as means over equal parts of it, warm-up included.</summary>
/// <param name="Start">The date at which the parts start.</param>
/// <param name="End">The date at which they end.</param>
/// <param name="Population">The number in the network, in <see cref="CourseRecorder.FineParts"/> parts.</param>
/// <param name="Waiting">The number waiting at each of the first nodes.</param>
/// <param name="Utilisation">The utilisation of those nodes; NaN where it is undefined.</param>
/// <param name="WaitQuantiles">Their waits, at the shares in <see cref="CourseRecorder.Shares"/>; NaN if nobody was served.</param>
internal sealed record Course(
    double Start,
    double End,
    double[] Population,
    double[][] Waiting,
    double[][] Utilisation,
    double[][] WaitQuantiles
);

/// <summary>Follows queue lengths and utilisation over a run, in constant memory: closely for the first nodes, and roughly for the rest.</summary>
/// <param name="isFine">Whether the full course will be wanted. Quarters alone need few bins.</param>
internal sealed class CourseRecorder(bool isFine) : Recorder
{
    public const int ChartedNodes = 12;
    public const int Parts = 100;
    public const int FineParts = 500;

    private readonly List<NodeCurves> nodes = [];
    private double start;

    public static ImmutableArray<double> Shares { get; } =
    [.. Enumerable.Range(0, 50).Select(i => i / 50.0), 0.99, 0.995, 0.999];

    /// <summary>Each node's mean number waiting in the four quarters of the run so far, and the full course if it is fine.</summary>
    public (Course? Course, double[][] Quarters) Close(Summary summary)
    {
        var (core, closed) = (
            Simulation.Core,
            nodes.Select(node => node with { Waiting = node.Waiting.Copy(), Held = node.Held.Copy() }).ToList()
        );
        foreach (var note in RecordRow.Present(core))
            closed[note.Node].Add(note.Stint, core.Time);
        double[][] quarters = [.. closed.Select(node => node.Waiting.Means(core.Time, 4))];
        if (!isFine)
            return (null, quarters);
        var population = new double[FineParts];
        foreach (
            var (part, mean) in closed.SelectMany(node =>
                node.Waiting.Means(core.Time, FineParts).Index().Concat(node.Held.Means(core.Time, FineParts).Index())
            )
        )
            population[part] += mean;

        double[] Utilisation(NodeCurves node, int index) =>
            core.Plan.Nodes[index].Sharing is not null
                ? node.Level.Means(core.Time, Parts)
                :
                [
                    .. node
                        .Held.Means(core.Time, Parts)
                        .Zip(node.Level.Means(core.Time, Parts), (held, servers) =>
                            summary.Nodes[index].Utilisation is not null && servers > 1e-9
                                ? Math.Min(1, held / servers)
                                : double.NaN
                        ),
                ];
        var charted = closed.Take(ChartedNodes).ToList();
        var waits = summary
            .Nodes.Take(ChartedNodes)
            .Select(node => Shares.Select(share => node.WaitQuantile(share) ?? double.NaN).ToArray());
        return (
            new(
                start,
                core.Time,
                population,
                [.. charted.Select(node => node.Waiting.Means(core.Time, Parts))],
                [.. charted.Select(Utilisation)],
                [.. waits]
            ),
            quarters
        );
    }

    internal override void Attach(Simulation run)
    {
        base.Attach(run);
        start = run.Core.Time;
        Fit(run.Core);
    }

    internal override void See(in Core core, Journal journal, Cause cause)
    {
        if (cause == Cause.Change)
            Fit(core);
        foreach (var level in journal.Levels)
            nodes[level.Node].SetLevel(level.Value, core.Time);
        foreach (ref readonly var note in journal.Notes)
            if (note.IsRecord)
                nodes[note.Node].Add(note.Stint, core.Time);
    }

    private void Fit(in Core core)
    {
        foreach (var site in core.Plan.Nodes.Skip(nodes.Count))
        {
            var bins = isFine && site.Index < ChartedNodes ? 2 * FineParts : 32;
            nodes.Add(new(new(bins, start), new(bins, start), new(bins, start)));
            nodes[^1].SetLevel(Level.Of(core.Nodes.At(site.Index).State, site).Value, core.Time);
        }
    }

    private sealed record NodeCurves(Curve Waiting, Curve Held, Curve Level)
    {
        private double level;

        public void Add(Stint stint, double now)
        {
            var started = double.IsNaN(stint.Start) ? now : stint.Start;
            Waiting.AddSpell(stint.Visit.WaitingSince, started);
            Held.AddSpell(started, now);
        }

        public void SetLevel(double value, double now)
        {
            value = double.IsFinite(value) ? value : 0;
            Level.Add(now, value - level);
            level = value;
        }
    }
}
