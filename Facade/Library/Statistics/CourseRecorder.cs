using System.Runtime.CompilerServices;

namespace PureQueue;

/// <summary>How one run went over time, each figure as means over equal parts of it, warm-up included.</summary>
/// <param name="Start">The date at which the parts start.</param>
/// <param name="End">The date at which they end.</param>
/// <param name="Population">The number in the network, in <see cref="CourseRecorder.FineParts"/> parts.</param>
/// <param name="Waiting">The number waiting at each of the first nodes.</param>
/// <param name="Utilisation">The utilisation of those nodes; NaN where it is undefined.</param>
/// <param name="WaitQuantiles">
/// Their waits, at the shares in <see cref="CourseRecorder.Shares"/>; NaN if nobody was served.
/// </param>
internal sealed record Course(
    double Start,
    double End,
    double[] Population,
    double[][] Waiting,
    double[][] Utilisation,
    double[][] WaitQuantiles
);

/// <summary>
/// Follows queue lengths and utilisation over a run, in constant memory: closely for the first nodes, and roughly for
/// the rest.
/// </summary>
/// <param name="isFine">Whether the full course will be wanted. Quarters alone need few bins.</param>
internal sealed class CourseRecorder(bool isFine) : Recorder
{
    public const int ChartedNodes = 12;
    public const int Parts = 100;
    public const int FineParts = 500;

    private const int RoughBins = 32;

    private readonly List<NodeCurves> nodes = [];
    private double start;

    public static ImmutableArray<double> Shares { get; } =
    [.. Enumerable.Range(0, 50).Select(i => i / 50.0), 0.99, 0.995, 0.999];

    internal override bool SeesEachEvent => false;

    /// <summary>
    /// The run so far as a replication, with the figures of its summary and some measures of the user's.
    /// </summary>
    public Replication Close(Summary summary, FigureLayout layout, IEnumerable<double?> measures)
    {
        var closed = nodes.ConvertAll(node =>
            node with
            {
                Waiting = node.Waiting.Copy(),
                Held = node.Held?.Copy(),
                Busy = node.Busy?.Copy(),
            }
        );
        foreach (var spell in ServerSpell.UnderWay(Simulation.State))
            closed[spell.Node].Add(spell);
        foreach (var note in Note.OfPresent(Simulation.State))
            closed[note.Node].AddNote(note);
        double[][] quarters = [.. closed.Select(node => node.Waiting.Means(summary.Time, 4))];
        return layout.Read(summary, measures, quarters, isFine ? CourseOf(closed, summary) : null);
    }

    [MethodImpl(Compiled.Hot)]
    public void See(Window window)
    {
        foreach (var station in window.Stations)
        {
            var curves = nodes[station.Plan.Index];
            foreach (var level in station.Levels.Items)
                curves.SetLevel(level);
            foreach (ref readonly var stay in station.Gone.Items)
                curves.Add(stay);
        }
    }

    internal override void Attach(Simulation run)
    {
        base.Attach(run);
        start = run.State.Time;
        Fit(run.State);
    }

    internal override void See(Journal journal)
    {
        if (journal.Cause == Cause.Change)
            Fit(Simulation.State);
        foreach (var level in journal.Levels)
            nodes[level.Node].SetLevel(level);
        foreach (var spell in journal.Spells)
            nodes[spell.Node].Add(spell);
        foreach (ref readonly var note in journal.Notes)
        {
            if (note.IsRecord)
                nodes[note.Node].AddNote(note);
        }
    }

    private static double[] Population(List<NodeCurves> nodes, double end)
    {
        var population = new double[FineParts];
        foreach (var curve in nodes.SelectMany(node => new[] { node.Waiting, node.Held! }))
        {
            foreach (var (part, mean) in curve.Means(end, FineParts).Index())
                population[part] += mean;
        }

        return population;
    }

    private Course CourseOf(List<NodeCurves> closed, Summary summary)
    {
        var charted = closed.Zip(summary.Nodes).Take(ChartedNodes).ToList<(NodeCurves Curves, NodeSummary Figures)>();
        return new(
            start,
            summary.Time,
            Population(closed, summary.Time),
            Waiting: [.. charted.Select(node => node.Curves.Waiting.Means(summary.Time, Parts))],
            Utilisation:
            [
                .. charted.Select(node =>
                    node.Curves.Utilisation(summary.Time, isDefined: node.Figures.Utilisation is not null)
                ),
            ],
            WaitQuantiles:
            [
                .. charted.Select(node =>
                    Shares.Select(share => node.Figures.WaitQuantile(share) ?? double.NaN).ToArray()
                ),
            ]
        );
    }

    private void Fit(State state)
    {
        foreach (var node in state.Plan.Nodes.Skip(nodes.Count))
        {
            var bins = isFine && node.Index < ChartedNodes ? 2 * FineParts : RoughBins;
            var curves = new NodeCurves(new(bins, start), IsSharing: node.Sharing is not null);
            if (isFine)
                curves = curves with { Held = new(bins, start), Busy = new(bins, start), Level = new(bins, start) };
            curves.SetLevel(Level.Of(state, node.Index));
            nodes.Add(curves);
        }
    }

    private sealed record NodeCurves(Curve Waiting, bool IsSharing)
    {
        private double level;

        // Only a fine course has these three.
        public Curve? Held { get; init; }

        /// <summary>The servers that are busy apart from those.</summary>
        public Curve? Busy { get; init; }

        public Curve? Level { get; init; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add<TNote>(TNote note)
            where TNote : struct, INote
        {
            Waiting.AddSpell(note.WaitingSince, note.WaitEnd);
            Held?.AddSpell(note.WaitEnd, note.Date);
        }

        public void AddNote(in Note note)
        {
            Add(note);
            if (note.SharesServer)
                Add(ServerSpell.Shared(note));
        }

        public void Add(ServerSpell spell)
        {
            Busy?.Add(spell.From, spell.Sign);
            Busy?.Add(spell.To, -spell.Sign);
        }

        public void SetLevel(Level next)
        {
            var value = double.IsFinite(next.Value) ? next.Value + next.Excess : 0;
            Level?.Add(next.Date, value - level);
            level = value;
        }

        public double[] Utilisation(double end, bool isDefined)
        {
            double Share(double held, double servers) =>
                isDefined && servers > 1e-9 ? Math.Min(1, held / servers) : double.NaN;

            var levels = Level!.Means(end, Parts);
            var taken = Held!
                .Means(end, Parts)
                .Zip(Busy!.SignedMeans(end, Parts), (held, busy) => Math.Max(0, held + busy));
            return IsSharing ? levels : [.. taken.Zip(levels, Share)];
        }
    }
}
