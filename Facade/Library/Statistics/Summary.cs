namespace PureQueue;

/// <summary>
/// The results of a run. Visits count if they began at or after the warm-up, and time averages cover the span from the
/// warm-up to the end. What is undefined is null.
/// </summary>
public sealed class Summary
{
    private readonly Plan plan;

    internal Summary(RunSoFar run)
    {
        var totals = run.Statistics.ClosedAt(run.State);
        plan = run.State.Plan;
        Time = run.State.Time;
        WarmUp = totals.WarmUp;
        StopReason = run.StopReason;
        Events = run.Events.All;
        Ties = run.Events.Tied;
        Customers = run.State.Customers;
        Nodes =
        [
            .. plan.Nodes.Select(node =>
                NodeSummary.Of(node, plan, totals.Nodes[node.Index], Time - WarmUp, totals.TargetWait is not null)
            ),
        ];
        Classes = [.. plan.Classes.Zip(totals.Sojourns, (cls, sojourns) => new ClassSummary(cls.Name, sojourns))];
        MeanTimeInSystem = NodeSummary.Ratio(
            totals.Sojourns.Sum(cls => cls.Time),
            totals.Sojourns.Sum(cls => (double)cls.Count)
        );
        StateProbabilities = run.Tracking?.Probabilities();
        Deadlock = run.State.FindDeadlock();
    }

    /// <summary>The clock.</summary>
    public double Time { get; }

    /// <summary>The date from which the figures count.</summary>
    public double WarmUp { get; }

    /// <summary>Why the run last stopped; null if it has not run, or has moved since.</summary>
    public StopReason? StopReason { get; }

    /// <summary>The scheduled events carried out.</summary>
    public long Events { get; }

    /// <summary>The events that had to be picked from several due.</summary>
    public long Ties { get; }

    /// <summary>The customers since time 0, whatever the warm-up.</summary>
    public CustomerCounts Customers { get; }

    /// <summary>The mean time from arriving to completing, of those who have completed.</summary>
    public double? MeanTimeInSystem { get; }

    /// <summary>The figures of each node.</summary>
    public ImmutableArray<NodeSummary> Nodes { get; }

    /// <summary>The figures of each class for the whole network, by the class of the last service.</summary>
    public ImmutableArray<ClassSummary> Classes { get; }

    /// <summary>The share of the time spent in each of the tracker's states; null without a tracker.</summary>
    public IReadOnlyDictionary<string, double>? StateProbabilities { get; }

    /// <summary>The deadlock in which the run stands, if any.</summary>
    public Deadlock? Deadlock { get; }

    /// <summary>The figures of the node of this name.</summary>
    public NodeSummary this[string node] => Nodes[plan.IndexOf(node)];

    /// <summary>The summary as <c>pureq run --json</c> prints it.</summary>
    public string ToJson() => SummaryJson.Of(this);
}

/// <summary>One class's figures for the whole network.</summary>
public sealed record ClassSummary
{
    internal ClassSummary(string name, Sojourns sojourns)
    {
        Name = name;
        Completed = sojourns.Count;
        MeanTimeInSystem = NodeSummary.Ratio(sojourns.Time, sojourns.Count);
    }

    /// <summary>The class's name.</summary>
    public string Name { get; }

    /// <summary>Those who arrived at or after the warm-up, and have completed.</summary>
    public long Completed { get; }

    /// <summary>Their mean time from arriving to completing.</summary>
    public double? MeanTimeInSystem { get; }
}
