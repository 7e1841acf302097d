namespace PureQueue;

/// <summary>The figures of one node, or of one class at a node. What is undefined is null.</summary>
public sealed class NodeSummary
{
    private readonly VisitTotals totals;
    private readonly Gauges gauges;
    private readonly ServerTimes times;

    internal NodeSummary(string name, VisitTotals totals, Gauges gauges, ServerTimes times)
    {
        Name = name;
        this.times = times;
        this.totals = totals;
        this.gauges = gauges;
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

    /// <summary>The services released within the span, for each unit of time, whenever their visits began.</summary>
    public double? Throughput => Ratio(totals.Releases, Span);

    /// <summary>
    /// The time for which servers held a customer, blocked or not, over the time for which servers were there, overtime
    /// included. At a sharing node it is the share of its processors in use. Slots and infinite servers have none.
    /// </summary>
    public double? Utilisation => ShareOfServerTime(times.Shared ?? totals.Busy);

    /// <summary>
    /// The share of the servers' time that went on wrapping up, which is part of <see cref="Utilisation"/>.
    /// </summary>
    public double? WrapUpShare => ShareOfServerTime(totals.TimeOn(Activity.WrapUp));

    /// <summary>The share that went on set-ups, which is part of it too.</summary>
    public double? SetupShare => ShareOfServerTime(totals.TimeOn(Activity.Setup));

    /// <summary>The share for which they were down, which is no part of it. One class among several has none.</summary>
    public double? DownShare => times.IsOfAll ? ShareOfServerTime(totals.TimeOn(Activity.Down)) : null;

    /// <summary>The mean size of the batches that were served.</summary>
    public double? MeanBatch => Ratio(Served, Served - totals.BeyondBatches);

    /// <summary>The mean of all the time spent waiting in a visit, of those served.</summary>
    public double? MeanWait => Ratio(totals.Wait, Served);

    /// <summary>The mean of all the time spent in service in a visit, of those served.</summary>
    public double? MeanService => Ratio(totals.Service, Served);

    /// <summary>The mean time blocked, of those served.</summary>
    public double? MeanBlocked => Ratio(totals.Blocked, Served);

    /// <summary>The time average of the number present.</summary>
    public double? MeanPresent => Ratio(totals.WaitingArea + totals.HeldArea, Span);

    /// <summary>The time average of the number waiting.</summary>
    public double? MeanWaiting => Ratio(totals.WaitingArea, Span);

    /// <summary>The longest wait of those served.</summary>
    public double? MaxWait => Served == 0 ? null : totals.Waits.Max;

    /// <summary>
    /// The share served after waiting no longer than the target, of the visits whose outcome is known. Those who are
    /// lost are misses, and so is anyone still waiting past the target. It needs a target wait.
    /// </summary>
    public double? ServedWithin => gauges.TargetWait is null ? null : totals.InTarget.Share;

    /// <summary>The share of the visits that ended which were rejected, baulked or reneged.</summary>
    public double? LostShare => Ratio(totals.Lost, Served + totals.Lost);

    /// <summary>The share of the visits that began whose service did not start at once, those lost included.</summary>
    public double? WaitedShare => gauges.IsFromRelease1 ? null : totals.Waited.Share;

    /// <summary>The figures of each period; empty without <see cref="SimulationOptions.PeriodLength"/>.</summary>
    public ImmutableArray<PeriodSummary> Periods { get; internal init; } = [];

    /// <summary>
    /// The share of the time with 0, 1, 2, ... present; empty without <see cref="SimulationOptions.KeepOccupancy"/>.
    /// </summary>
    public ImmutableArray<double> Occupancy { get; internal init; } = [];

    /// <summary>
    /// The total time for which servers held a customer after their shifts, or beyond a staffing level; 0 for a class.
    /// </summary>
    public double Overtime => times.Overtime;

    /// <summary>
    /// The utilisation of each server, by its place within a shift. Beyond 1,000, it ends at the last one used. It is
    /// empty for a class, and under a staffing level that changes, where no server has hours of its own.
    /// </summary>
    public ImmutableArray<double> ServerUtilisation { get; internal init; } = [];

    /// <summary>
    /// The same figures for each class, in the model's order. A visit counts under the class that it ended with.
    /// </summary>
    public ImmutableArray<NodeSummary> ByClass { get; internal init; } = [];

    internal VisitTotals Totals => totals;

    /// <summary>The time that the time averages cover.</summary>
    internal double Span => times.Span;

    /// <inheritdoc cref="ServerTimes" path="/param[@name='Available']"/>
    internal double TimeAvailable => times.Available;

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

    /// <summary>The name and the main figures.</summary>
    public override string ToString() =>
        Listing.Figures(
            Name,
            ("served", Served),
            ("unfinished", Unfinished),
            ("utilisation", Utilisation),
            ("meanWait", MeanWait),
            ("meanPresent", MeanPresent),
            ("lostShare", LostShare),
            ("servedWithin", ServedWithin)
        );

    internal static double? Ratio(double part, double whole) =>
        whole > 0 && double.IsFinite(whole) ? part / whole : null;

    private double? ShareOfServerTime(double time) => Ratio(Math.Max(0, Math.Min(time, TimeAvailable)), TimeAvailable);
}
