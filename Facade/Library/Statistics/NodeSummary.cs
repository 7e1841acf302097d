namespace PureQueue;

/// <summary>The figures of one node, or of one class at a node. What is undefined is null.</summary>
public sealed class NodeSummary
{
    private readonly VisitTotals totals;
    private readonly double span;
    private readonly bool hasTarget;

    private NodeSummary(string name, VisitTotals totals, double span, bool hasTarget, double? utilisation)
    {
        Name = name;
        this.totals = totals;
        this.span = span;
        this.hasTarget = hasTarget;

        // Rounding can put it a little above 1.
        Utilisation = utilisation > 1 ? 1 : utilisation;
    }

    /// <summary>The name of the node or class.</summary>
    public string Name { get; }

    /// <summary>The services completed and released.</summary>
    public long Served => totals.Served;

    /// <summary>Those who found no room.</summary>
    public long Rejected => totals.Rejected;

    /// <summary>Those who declined to join.</summary>
    public long Baulked => totals.Baulked;

    /// <summary>Those who lost patience here, whether they left or jockeyed.</summary>
    public long Reneged => totals.Reneged;

    /// <summary>Those who are still here. Their waits are in no mean.</summary>
    public long Unfinished => totals.Unfinished;

    /// <summary>Those served, for each unit of time.</summary>
    public double? Throughput => Ratio(Served, span);

    /// <summary>
    /// The time for which servers held a customer, blocked or not, over the time for which servers were there, overtime
    /// included. At a sharing node it is the share of its processors in use. Slots and infinite servers have none.
    /// </summary>
    public double? Utilisation { get; }

    /// <summary>The mean of all the time spent waiting in a visit, of those served.</summary>
    public double? MeanWait => Ratio(totals.Wait, Served);

    /// <summary>The mean of all the time spent in service in a visit, of those served.</summary>
    public double? MeanService => Ratio(totals.Service, Served);

    /// <summary>The mean time blocked, of those served.</summary>
    public double? MeanBlocked => Ratio(totals.Blocked, Served);

    /// <summary>The time average of the number present.</summary>
    public double? MeanPresent => Ratio(totals.WaitingArea + totals.HeldArea, span);

    /// <summary>The time average of the number waiting.</summary>
    public double? MeanWaiting => Ratio(totals.WaitingArea, span);

    /// <summary>The longest wait of those served.</summary>
    public double? MaxWait => Served == 0 ? null : totals.Waits.Max;

    /// <summary>
    /// Those served after waiting no longer than the target, as a share of all served, rejected, baulked or reneged. It
    /// needs a target wait.
    /// </summary>
    public double? ServedWithin => hasTarget ? Ratio(totals.Within, Served + Rejected + Baulked + Reneged) : null;

    /// <summary>
    /// The total time for which servers held a customer after their shifts, or beyond a staffing level; 0 for a class.
    /// </summary>
    public double Overtime { get; private init; }

    /// <summary>
    /// The utilisation of each server, by its place within a shift. Beyond 1,000, it ends at the last one used. It is
    /// empty for a class, and under a staffing level that changes, where no server has hours of its own.
    /// </summary>
    public ImmutableArray<double> ServerUtilisation { get; private init; } = [];

    /// <summary>
    /// The same figures for each class, in the model's order. A visit counts under the class that it ended with.
    /// </summary>
    public ImmutableArray<NodeSummary> ByClass { get; private init; } = [];

    /// <summary>The figures by their keys in JSON. Experiment folders store values in this order.</summary>
    internal static ImmutableArray<FigureOf<NodeSummary>> Figures { get; } =
    [
        new("served", node => node.Served),
        new("rejected", node => node.Rejected),
        new("baulked", node => node.Baulked),
        new("reneged", node => node.Reneged),
        new("unfinished", node => node.Unfinished),
        new("throughput", node => node.Throughput),
        new("utilisation", node => node.Utilisation),
        new("meanWait", node => node.MeanWait),
        new("meanService", node => node.MeanService),
        new("meanBlocked", node => node.MeanBlocked),
        new("meanPresent", node => node.MeanPresent),
        new("meanWaiting", node => node.MeanWaiting),
        new("waitP50", node => node.WaitQuantile(0.5)),
        new("waitP90", node => node.WaitQuantile(0.9)),
        new("waitP95", node => node.WaitQuantile(0.95)),
        new("waitP99", node => node.WaitQuantile(0.99)),
        new("maxWait", node => node.MaxWait),
        new("servedWithin", node => node.ServedWithin),
    ];

    /// <summary>The figures of the class of this name here.</summary>
    public NodeSummary this[string className] =>
        ByClass.FirstOrDefault(cls => cls.Name == className)
        ?? throw new ArgumentException(
            Spelling.Unknown("class", className, ByClass.Select(cls => cls.Name)),
            nameof(className)
        );

    /// <summary>The wait that this share of those served did not exceed, to within about 3%.</summary>
    public double? WaitQuantile(double share) =>
        totals.Waits.Quantile(Require.Valid(share, Require.Probability(share)));

    internal static double? Ratio(double part, double whole) =>
        whole > 0 && double.IsFinite(whole) ? part / whole : null;

    internal static NodeSummary Of(NodePlan node, Plan plan, NodeTotals totals, double span, bool hasTarget)
    {
        var none = new VisitTotals();
        var parts = plan.Classes.Select((_, cls) => totals.Find(cls) ?? none).ToList();
        var all = parts is [var only] && only != none ? only : VisitTotals.Sum(parts);
        var overtime = totals.Overtime;

        double? Utilisation(VisitTotals part)
        {
            if (node.Sharing is null)
                return Ratio(part.HeldArea, totals.LevelArea + overtime);

            // A sharing node's use is known for the node as a whole only.
            return part == all ? Ratio(totals.LevelArea, span) : null;
        }

        return new(node.Name, all, span, hasTarget, Utilisation(all))
        {
            Overtime = overtime,
            ServerUtilisation = node.Timetable is StaffedServers ? [] : totals.SeatUtilisation(),
            ByClass =
            [
                .. plan.Classes.Zip(parts, (cls, part) =>
                    new NodeSummary(cls.Name, part, span, hasTarget, Utilisation(part))
                ),
            ],
        };
    }
}
