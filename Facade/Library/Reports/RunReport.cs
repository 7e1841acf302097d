namespace PureQueue;

/// <summary>
/// Follows a run, and reports it as one HTML page that needs no network and runs no script. Its size does not grow with
/// the run's length.
/// </summary>
public sealed class RunReport : Recorder
{
    private const int MostNodesNamed = 10;

    private readonly CourseRecorder course = new(isFine: true);
    private readonly ServerTimeline timeline = new();

    internal override bool SeesEachEvent => false;

    /// <summary>The report of the run so far.</summary>
    /// <param name="command">The command that reproduces it, to be shown at the end.</param>
    public string ToHtml(string? command = null)
    {
        var summary = Simulation.Summary;
        var state = Simulation.State;
        var scenario = ScenarioResult.OfRun(Simulation, summary, course);
        var details = new ScenarioSections(scenario, summary.WarmUp);

        // Theory describes the model's own arrivals, which a log replaces.
        var exact = state.Plan.Log is null ? details.Exact() : Markup.Empty;
        Markup[] sections = [details.Simulated(), exact, timeline.Section(state, scenario.Runs[0].Course!.Start)];
        return Page.Render(
            state.Network,
            Lead(summary),
            Answer(summary, scenario),
            Caveats.OfQueues(scenario).Concat(summary.Warnings),
            sections,
            command
        );
    }

    internal override void Attach(Simulation run)
    {
        base.Attach(run);
        Footprint.RequireFigures(run.State.Network, periods: 0);
        course.Attach(run);
    }

    internal override void See(Journal journal)
    {
        course.See(journal);
        timeline.See(journal);
    }

    private static string Lead(Summary summary)
    {
        var lead = Invariant(
            $"One run, to time {Figure.Show(summary.Time)}, with {summary.Customers.Arrived:N0} customers"
        );
        if (summary.WarmUp > 0)
            lead += $" and a warm-up of {Figure.Show(summary.WarmUp)}";
        return $"{lead}. Another seed gives other figures; an experiment shows by how much.";
    }

    private static IEnumerable<string> Answer(Summary summary, ScenarioResult scenario)
    {
        if (summary.Deadlock is { } deadlock)
            yield return $"The network is deadlocked at {string.Join(", ", deadlock.Nodes.Take(MostNodesNamed))}.";
        yield return Findings.LongestWait(scenario);
        yield return Findings.Overview(scenario);
    }
}
