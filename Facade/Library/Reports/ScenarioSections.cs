namespace PureQueue;

/// <summary>
/// The sections that the reports of a run and of an experiment share. A run is a scenario with one replication.
/// </summary>
/// <param name="scenario">What to show.</param>
/// <param name="warmUp">The date before which charts are shaded.</param>
internal sealed class ScenarioSections(ScenarioResult scenario, double warmUp)
{
    // With fewer customers than this behind a chart, it is drawn more coarsely, or it would show only noise.
    private const int ManyCustomers = 1000;
    private const int PartsInCoarsePoint = 5;

    private readonly FigureTables tables = new(scenario);
    private readonly List<Course> courses = [.. scenario.Runs.Select(run => run.Course).OfType<Course>()];

    public Markup Simulated()
    {
        var diagram = new Diagram(scenario);
        var isPartial = scenario.Network.Nodes.Length > CourseRecorder.ChartedNodes;
        Markup[] sections =
        [
            Page.Section("The network", diagram.Legend, diagram.Draw()),
            Page.Section(
                "Figures",
                null,
                Markup.Of(
                    $"{Figures()}{TableOf(tables.Pools, scenario.Pools)}{TableOf(tables.Journeys, tables.JourneyRows)}"
                )
            ),
            ByPeriod(),
            TimeShares(),
            Page.Section("Over time", isPartial ? "The first 12 nodes are charted." : null, Charts()),
        ];
        return Markup.Of($"{sections}");
    }

    /// <summary>Theory beside the simulation, if the model has a solution.</summary>
    public Markup Exact()
    {
        var solution = Theory.Solve(scenario.Network);
        if (!solution.IsSolved)
            return Markup.Empty;
        var note =
            $"Method: {solution.Method}. Theory gives the long run, from which a short run that starts empty differs.";
        var body = solution.MeanTimeToDeadlock is { } time
            ? Markup.Of($"<p>This network always ends in deadlock, on average at time {Figure.Show(time)}.</p>")
            : ExactFigures(solution);
        return Page.Section("Exact theory", note, body);
    }

    private static Markup TableOf(Table<FigureKey> table, IEnumerable<FigureKey> rows) =>
        rows.Any() ? Page.Table(table, rows) : Markup.Empty;

    private Markup ByPeriod()
    {
        if (scenario.Layout.Periods == 0)
            return Markup.Empty;
        var note = "A visit belongs to the period in which it entered.";
        if (scenario.Network.Nodes.Length > PeriodCharts.MostNodes)
            note += Invariant($" The first {PeriodCharts.MostNodes} nodes are charted.");
        Markup[] body =
        [
            new PeriodCharts(scenario).Draw(),
            TableOf(tables.Periods, tables.PeriodRows),
            TableOf(tables.PoolPeriods, tables.PoolPeriodRows),
        ];
        return Page.Section("By period", note, Markup.Of($"{body}"));
    }

    private Markup TimeShares()
    {
        if (!tables.OccupancyRows.Any() && !scenario.States.Any())
            return Markup.Empty;
        Markup[] body =
        [
            TableOf(tables.Occupancy, tables.OccupancyRows),
            TableOf(tables.PoolOccupancy, tables.PoolOccupancyRows),
            TableOf(tables.States, scenario.States),
        ];
        return Page.Section("Shares of the time", null, Markup.Of($"{body}"));
    }

    private Markup Figures()
    {
        Func<FigureKey, string?> Always(string figure) => part => scenario.Show(part with { Figure = figure });
        Func<FigureKey, string?> IfAny(string figure) =>
            part => scenario.Of(part with { Figure = figure })?.Mean > 0 ? Always(figure)(part) : null;

        static string? Label(FigureKey part) => part.Class is null ? part.Node : "    " + part.Class;

        var counts = new Table<FigureKey>
        {
            { "Node", Label },
            { "Served", Always("served") },
            { "Rejected", IfAny("rejected") },
            { "Baulked", IfAny("baulked") },
            { "Reneged", IfAny("reneged") },
            { "Lost", IfAny("lostShare") },
            { "Unfinished", Always("unfinished") },
            { "Utilisation", Always("utilisation") },
            { "Set-up", IfAny("setupShare") },
            { "Wrap-up", IfAny("wrapUpShare") },
            { "Down", IfAny("downShare") },
            { "Batch", Always("meanBatch") },
        };
        var waits = new Table<FigureKey>
        {
            { "Node", Label },
            { "Waited", Always("waitedShare") },
            { "Mean wait", Always("meanWait") },
            { "95% wait under", Always("waitP95") },
            { "In target", Always("servedWithin") },
            { "Blocked", IfAny("meanBlocked") },
        };
        return Markup.Of($"{Page.Table(counts, scenario.Parts())}{Page.Table(waits, scenario.Parts())}");
    }

    private Markup Charts()
    {
        var ofRuns = courses.Count > 1 ? Invariant($" (mean of {courses.Count} runs)") : "";
        var start = courses[0].Start;
        var end = courses.Average(course => course.End);
        var parts = scenario["arrived"]!.Mean * courses.Count < ManyCustomers ? PartsInCoarsePoint : 1;
        Point AtTime(int point, double value) =>
            new(double.Lerp(start, end, (point + 0.5) * parts / CourseRecorder.Parts), value);

        var waiting = new LineChart($"Customers waiting{ofRuns}", scenario.Network.InUnit("time"))
        {
            Start = start,
            End = end,
            WarmUp = warmUp,
        };
        var utilisation = waiting with { Title = $"Utilisation{ofRuns}", IsShare = true };
        var waits = new LineChart($"Share served within each wait{ofRuns}", scenario.Network.InUnit("wait"))
        {
            IsShare = true,
        };
        return Markup.Of(
            $"""
            <div class="charts">{waiting.Draw(Lines(course => course.Waiting, parts, AtTime))}
            {utilisation.Draw(Lines(course => course.Utilisation, parts, AtTime))}
            {waits.Draw(
                Lines(course => course.WaitQuantiles, 1, (i, wait) => new(wait, CourseRecorder.Shares[i]))
            )}</div>
            """
        );
    }

    /// <summary>A line for each node. Each point is the mean over the runs of so many neighbouring values.</summary>
    private IEnumerable<Series> Lines(
        Func<Course, double[][]> figure,
        int valuesInPoint,
        Func<int, double, Point> place
    )
    {
        double Mean(int node, int point)
        {
            var values = courses.SelectMany(course =>
                figure(course)[node].Skip(point * valuesInPoint).Take(valuesInPoint)
            );
            return Estimate.Of(values)?.Mean ?? double.NaN;
        }

        foreach (var (node, values) in figure(courses[0]).Index())
        {
            var points = Enumerable
                .Range(0, values.Length / valuesInPoint)
                .Select(point => place(point, Mean(node, point)));
            yield return new(scenario.Network.Nodes[node].Name, [.. points]);
        }
    }

    private Markup ExactFigures(Solution solution)
    {
        Func<NodeSolution, string?> Simulated(string figure) => node => scenario.Show(new(node.Name, null, figure));

        var table = new Table<NodeSolution>
        {
            { "Node", node => node.Name },
            { "Mean wait: exact", node => Figure.Show(node.MeanWait) },
            { "simulated", Simulated("meanWait") },
            { "Utilisation: exact", node => Figure.Percent(node.Utilisation) },
            { "simulated", Simulated("utilisation") },
            { "Throughput: exact", node => Figure.Show(node.Throughput) },
            { "simulated", Simulated("throughput") },
        };
        return Page.Table(table, solution.Nodes);
    }
}
