namespace PureQueue;

/// <summary>Follows a run, and reports it as one HTML page that needs no network and runs no script. Its size does not grow with the run's length.</summary>
public sealed class RunReport : Recorder
{
    private readonly CourseRecorder course = new(isFine: true);
    private readonly ServerTimeline timeline = new();

    internal override bool SeesEachEvent => false;

    /// <summary>The report of the run so far.</summary>
    /// <param name="command">The command that reproduces it, to be shown at the end.</param>
    public string ToHtml(string? command = null)
    {
        var (summary, plan) = (Simulation.Summary, Simulation.State.Plan);
        var replication = course.Close(summary, []);
        var scenario = new ScenarioResult(new("", default, plan.Network), new(plan.Network, []), [replication], null);
        var lead =
            Invariant($"One run, to time {Figure.Show(summary.Time)}, with {summary.Customers.Arrived:N0} customers")
            + (summary.WarmUp > 0 ? $" and a warm-up of {Figure.Show(summary.WarmUp)}" : "")
            + ". Another seed gives other figures; an experiment shows by how much.";
        var deadlock = summary.Deadlock is { } found
            ? new[] { $"The network is deadlocked at {string.Join(", ", found.Nodes.Take(10))}." }
            : [];

        // Theory describes the model's own arrivals, which a log replaces.
        var sections = Sections
            .Of(scenario, summary.WarmUp, "", hasTheory: plan.Log is null)
            .Append(timeline.Section(Simulation.State, replication.Course!.Start));
        return Page.Render(
            plan.Network,
            lead,
            deadlock.Concat(Sections.Findings(scenario)),
            scenario.QueueWarnings(),
            sections,
            command
        );
    }

    internal override void Attach(Simulation run)
    {
        base.Attach(run);
        course.Attach(run);
    }

    internal override void See(Journal journal)
    {
        course.See(journal);
        timeline.See(journal);
    }
}
