namespace PureQueue;

/// <summary>The sections that the reports of a run and of an experiment share. A run is a scenario with one replication.</summary>
internal static class Sections
{
    private static readonly (string Key, string Header)[] Columns =
    [
        ("served", "Served"),
        ("rejected", "Rejected"),
        ("baulked", "Baulked"),
        ("reneged", "Reneged"),
        ("unfinished", "Unfinished"),
        ("utilisation", "Utilisation"),
        ("meanWait", "Mean wait"),
        ("waitP95", "95% wait under"),
        ("servedWithin", "In target"),
        ("meanBlocked", "Blocked"),
    ];

    /// <summary>Where customers wait longest, what is busiest, and who is lost.</summary>
    public static IEnumerable<string> Findings(ScenarioResult scenario)
    {
        (string Node, Estimate? Estimate) Largest(string figure) =>
            scenario
                .Network.Nodes.Select(node => (node.Name, Estimate: scenario.Of(node.Name, figure)))
                .MaxBy(pair => pair.Estimate?.Mean ?? -1);
        yield return Largest("meanWait") switch
        {
            (var node, { Mean: > 0 } wait) => $"The longest wait is at {node}: {wait} on average.",
            (_, null) => "Nobody was served.",
            _ => "Nobody who was served had to wait.",
        };
        var time = scenario["meanTimeInSystem"] is { } sojourn
            ? $"Customers who complete spend {sojourn} in the system. "
            : "";
        var busiest = Largest("utilisation") is (var busy, { } load)
            ? $"The busiest node is {busy}, at {load.Show(asPercent: true)}. "
            : "";
        var losses =
            from kind in new[]
            {
                (Figure: "rejected", Words: "are turned away"),
                (Figure: "baulked", Words: "decline to join"),
                (Figure: "reneged", Words: "give up waiting"),
            }
            let worst = Largest(kind.Figure)
            where worst.Estimate?.Mean > 0
            select $"At {worst.Node}, {worst.Estimate} {kind.Words}. ";
        yield return (time + busiest + string.Concat(losses)).TrimEnd();
    }

    public static IEnumerable<Markup> Of(ScenarioResult scenario, double warmUp, string suffix, bool hasTheory)
    {
        yield return Page.Section(
            $"The network{suffix}",
            "Bars show utilisation. An orange arrow leads from a node that is blocked to one with limited room.",
            Diagram.Of(scenario.Network, scenario.Of)
        );
        yield return Page.Section($"Figures{suffix}", null, Figures(scenario));
        yield return Page.Section(
            $"Over time{suffix}",
            scenario.Network.Nodes.Length > CourseRecorder.ChartedNodes ? "The first 12 nodes are charted." : null,
            Charts(scenario, warmUp)
        );
        if (hasTheory && Theory.Solve(scenario.Network) is { IsSolved: true } solution)
            yield return Page.Section(
                "Exact theory",
                $"Method: {solution.Method}. Theory gives the long run, from which a short run that starts empty differs.",
                Exact(scenario, solution)
            );
    }

    private static Markup Figures(ScenarioResult scenario)
    {
        var rows =
            from part in scenario.Parts()
            select Columns
                .Select(column => part with { Figure = column.Key })
                .Select(key =>
                    scenario.Of(key) is { } found
                    && (found.Mean > 0 || key.Figure is not ("rejected" or "baulked" or "reneged" or "meanBlocked"))
                        ? found.Show(key.IsShare)
                        : null
                )
                .Prepend(part.Class is null ? part.Node : "    " + part.Class)
                .ToArray();
        return Page.Table(["Node", .. Columns.Select(column => column.Header)], rows);
    }

    private static Markup Charts(ScenarioResult scenario, double warmUp)
    {
        var courses = scenario.Runs.Select(run => run.Course).OfType<Course>().ToList();
        var (start, end) = (courses[0].Start, courses.Average(course => course.End));
        IEnumerable<(string, IEnumerable<(double, double)>)> Lines(
            Func<Course, double[][]> figure,
            int pooled,
            Func<int, double, (double, double)> point
        ) =>
            figure(courses[0])
                .Select(
                    (values, node) =>
                        (
                            scenario.Network.Nodes[node].Name,
                            Enumerable
                                .Range(0, values.Length / pooled)
                                .Select(i =>
                                    point(
                                        i,
                                        Estimate
                                            .Of(
                                                courses.SelectMany(course =>
                                                    figure(course)[node].Skip(i * pooled).Take(pooled)
                                                )
                                            )
                                            ?.Mean
                                            ?? double.NaN
                                    )
                                )
                        )
                );

        // With few customers behind each point, a finer chart would show only noise.
        var width = scenario["arrived"]!.Mean * courses.Count < 1000 ? 5 : 1;
        (double, double) AtTime(int part, double value) =>
            (double.Lerp(start, end, (part + 0.5) * width / CourseRecorder.Parts), value);
        var mean = courses.Count > 1 ? Invariant($" (mean of {courses.Count} runs)") : "";
        return Markup.Of(
            $"""
            <div class="charts">{Chart.Lines(
                "Customers waiting" + mean,
                "time",
                false,
                Lines(course => course.Waiting, width, AtTime),
                start,
                end,
                warmUp
            )}
            {Chart.Lines(
                "Utilisation" + mean,
                "time",
                true,
                Lines(course => course.Utilisation, width, AtTime),
                start,
                end,
                warmUp
            )}
            {Chart.Lines(
                "Share served within each wait" + mean,
                "wait",
                true,
                Lines(course => course.WaitQuantiles, 1, (i, wait) => (wait, CourseRecorder.Shares[i])),
                0
            )}</div>
            """
        );
    }

    private static Markup Exact(ScenarioResult scenario, Solution solution) =>
        solution.MeanTimeToDeadlock is { } time
            ? Markup.Of($"<p>This network always ends in deadlock, on average at time {Figure.Show(time)}.</p>")
            : Page.Table(
                [
                    "Node",
                    "Mean wait: exact",
                    "simulated",
                    "Utilisation: exact",
                    "simulated",
                    "Throughput: exact",
                    "simulated",
                ],
                solution.Nodes.Select(node =>
                    new[]
                    {
                        node.Name,
                        Figure.Show(node.MeanWait),
                        scenario.Of(node.Name, "meanWait")?.ToString(),
                        Figure.Percent(node.Utilisation),
                        scenario.Of(node.Name, "utilisation")?.Show(asPercent: true),
                        Figure.Show(node.Throughput),
                        scenario.Of(node.Name, "throughput")?.ToString(),
                    }
                )
            );
}
