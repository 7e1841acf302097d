namespace PureQueue;

/// <summary>What an experiment found.</summary>
public sealed class ExperimentResult
{
    internal ExperimentResult(
        Experiment experiment,
        ImmutableArray<ScenarioResult> scenarios,
        double warmUp,
        ImmutableArray<string> warnings,
        GoalAnswer? goal
    )
    {
        Experiment = experiment;
        Scenarios = scenarios;
        WarmUp = warmUp;
        Warnings = warnings;
        Goal = goal;
    }

    /// <summary>The scenarios, in the order of the sweep; the last sweep varies fastest.</summary>
    public ImmutableArray<ScenarioResult> Scenarios { get; }

    /// <summary>The warm-up used.</summary>
    public double WarmUp { get; }

    /// <summary>
    /// Queues that never settle, customers left unfinished, deadlocks, and a precision that was not reached.
    /// </summary>
    public ImmutableArray<string> Warnings { get; }

    /// <summary>The answer to the goal, if there is one.</summary>
    public GoalAnswer? Goal { get; }

    internal Experiment Experiment { get; }

    /// <summary>The result as <c>pureq experiment --json</c> prints it.</summary>
    public string ToJson() => Json.Write(json => new ExperimentJson(json, this).Write());

    /// <summary>A report as one HTML page that needs no network and runs no script.</summary>
    /// <param name="command">The command that reproduces it, to be shown at the end.</param>
    public string ToHtml(string? command = null) => new ExperimentPage(this).Render(command);

    /// <summary>
    /// Writes a tidy table: a row for each figure of each replication, with the scenario and its swept values. A name
    /// that ends in <c>.gz</c>, <c>.parquet</c> or <c>.xlsx</c> gives that format.
    /// </summary>
    /// <exception cref="InputException">The path cannot be written.</exception>
    public void WriteCsv(string path)
    {
        using var file = new OutputFile(path);
        ExperimentTable.Write(this, file);
    }

    /// <summary>The main estimates of each scenario, and any warnings.</summary>
    public override string ToString() => string.Join('\n', [.. Scenarios, .. Warnings]);
}
