using System.Text.Json;

namespace PureQueue;

/// <summary>
/// The results of a run. Visits count if they began at or after the warm-up, and time averages cover the span from the
/// warm-up to the end. What is undefined is null.
/// </summary>
public sealed class Summary
{
    private readonly Plan plan;

    internal Summary(in Core core, Statistics open, StopReason? stopReason, Tracking? tracking)
    {
        var (statistics, span) = (open.ClosedAt(core), core.Time - open.WarmUp);
        (plan, Time, WarmUp, StopReason, Events, Ties, Customers) = (
            core.Plan,
            core.Time,
            open.WarmUp,
            stopReason,
            open.Events,
            open.Ties,
            new(core)
        );
        Nodes =
        [
            .. plan.Nodes.Select(site =>
                NodeSummary.Of(site, plan, statistics.Nodes[site.Index], span, open.TargetWait is not null)
            ),
        ];
        Classes =
        [
            .. plan.Classes.Zip(statistics.Sojourns, (cls, sojourn) =>
                new ClassSummary(cls.Name, sojourn.Count, sojourn.Sum)
            ),
        ];
        MeanTimeInSystem = NodeSummary.Ratio(
            statistics.Sojourns.Sum(sojourn => sojourn.Sum),
            statistics.Sojourns.Sum(sojourn => (double)sojourn.Count)
        );
        StateProbabilities = tracking?.Probabilities();
        Deadlock = Deadlock.Find(core);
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
    public string ToJson() => Json.Write(json => WriteTo(json));

    internal void WriteTo(Utf8JsonWriter json)
    {
        json.Number("time", Time);
        json.WriteString("stopReason", StopReason is { } reason ? Spec.Keyword(reason) : null);
        json.Numbers(("warmUp", WarmUp), ("events", Events), ("ties", Ties));
        json.Object("customers", () =>
            json.Numbers(
                ("arrived", Customers.Arrived),
                ("completed", Customers.Completed),
                ("rejected", Customers.Rejected),
                ("baulked", Customers.Baulked),
                ("reneged", Customers.Reneged),
                ("present", Customers.Present)
            )
        );
        json.Number("meanTimeInSystem", MeanTimeInSystem);
        json.Objects("nodes", Nodes, node =>
        {
            node.WriteTo(json);
            json.Number("overtime", node.Overtime);
            json.List("serverUtilisation", node.ServerUtilisation, share =>
                json.WriteNumberValue(double.IsFinite(share) ? share : 0)
            );
            json.Objects("byClass", node.ByClass, cls => cls.WriteTo(json));
        });
        json.Objects("classes", Classes, cls =>
        {
            json.WriteString("name", cls.Name);
            json.Numbers(("completed", cls.Completed), ("meanTimeInSystem", cls.MeanTimeInSystem));
        });
        json.Object("stateProbabilities", StateProbabilities, states =>
            json.Numbers([.. states.Select(pair => (pair.Key, (double?)pair.Value))])
        );
        json.Object("deadlock", Deadlock, deadlock =>
        {
            json.List("nodes", deadlock.Nodes, json.WriteStringValue);
            json.Objects("blocked", deadlock.Customers, json.Customer);
        });
    }
}

/// <summary>One class's figures for the whole network.</summary>
public sealed record ClassSummary
{
    internal ClassSummary(string name, long completed, double time) =>
        (Name, Completed, MeanTimeInSystem) = (name, completed, NodeSummary.Ratio(time, completed));

    /// <summary>The class's name.</summary>
    public string Name { get; }

    /// <summary>Those who arrived at or after the warm-up, and have completed.</summary>
    public long Completed { get; }

    /// <summary>Their mean time from arriving to completing.</summary>
    public double? MeanTimeInSystem { get; }
}
