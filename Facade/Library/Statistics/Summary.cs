namespace PureQueue;

/// <summary>
/// The results of a run. <see cref="SimulationOptions.Visits"/> says which visits count, and time averages cover the
/// span from the warm-up to the end, or to the closing of a drained run. What is undefined is null.
/// </summary>
public sealed class Summary
{
    private readonly Plan plan;

    internal Summary(RunSoFar run)
    {
        var totals = run.Statistics.Final(run.State);
        plan = run.State.Plan;
        Time = run.State.Time;
        Gauges = totals.Gauges;
        WarmUp = Gauges.WarmUp;
        Span = totals.Closing!.Value - WarmUp;
        StopReason = run.StopReason;
        Events = run.Events.All;
        Ties = run.Events.Tied;
        Customers = run.State.Customers;
        var periods = Gauges.Periods is { } grid
            ? Math.Max(grid.CountUntil(totals.Closing.Value), totals.Nodes.Max(node => node.Periods!.Used))
            : 0;
        Nodes = [.. plan.Nodes.Select(node => new NodeSummaries(node, plan, totals).Whole(periods))];
        Pools = [.. plan.Pools.Zip(totals.Pools, (pool, sums) => sums.Summary(pool.Name, totals, periods))];
        Classes =
        [
            .. plan.Classes.Zip(totals.Journeys, (cls, journeys) => new ClassSummary(cls.Name, journeys, Gauges)),
        ];
        Everyone = new("", JourneyTotals.Sum(totals.Journeys), Gauges);
        Warnings = [.. ClockResolution.Warnings(run.State)];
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
    public double? MeanTimeInSystem => Everyone.MeanTimeInSystem;

    /// <inheritdoc cref="ClassSummary.CompletedWithin"/>
    public double? CompletedWithin => Everyone.CompletedWithin;

    /// <summary>The figures of each node.</summary>
    public ImmutableArray<NodeSummary> Nodes { get; }

    /// <summary>The figures of each pool.</summary>
    public ImmutableArray<PoolSummary> Pools { get; }

    /// <summary>The figures of each class for the whole network, by the class of the last service.</summary>
    public ImmutableArray<ClassSummary> Classes { get; }

    /// <summary>The share of the time spent in each of the tracker's states; null without a tracker.</summary>
    public IReadOnlyDictionary<string, double>? StateProbabilities { get; }

    /// <summary>The deadlock in which the run stands, if any.</summary>
    public Deadlock? Deadlock { get; }

    /// <summary>What makes the figures unreliable, such as a clock too coarse for the services.</summary>
    public ImmutableArray<string> Warnings { get; }

    /// <summary>All classes together.</summary>
    internal ClassSummary Everyone { get; }

    internal Gauges Gauges { get; }

    internal Network Network => plan.Network;

    /// <summary>The time that the time averages cover.</summary>
    internal double Span { get; }

    /// <summary>The figures of the node of this name.</summary>
    public NodeSummary this[string node] => Nodes[plan.IndexOf(node)];

    /// <summary>The summary of one run with the keyed source and this seed.</summary>
    /// <inheritdoc cref="Of(Network, Stop, SimulationOptions)" path="/exception"/>
    public static Summary Of(Network network, Stop stop, long seed) =>
        Of(network, stop, new SimulationOptions { Source = RandomSource.Keyed(seed) });

    /// <summary>
    /// The summary that a <see cref="Simulation"/> would give. It keeps no records, and is several times as quick where
    /// a <see cref="Recursion"/> applies.
    /// </summary>
    /// <exception cref="InputException">The network has errors, or the stop plainly cannot be reached.</exception>
    /// <exception cref="SimulationException">A draw was negative, or a limit was reached.</exception>
    public static Summary Of(Network network, Stop stop, SimulationOptions options)
    {
        ArgumentNullException.ThrowIfNull(stop);
        ArgumentNullException.ThrowIfNull(options);
        var run = new CompiledModel(network, stop, options, Engine.Auto).Start(options with { KeepRecords = false });
        run.Run(stop);
        return run.Summary;
    }

    /// <summary>The figures of the pool of this name.</summary>
    public PoolSummary Pool(string name) => Pools[plan.PoolNamed(name).Index];

    /// <inheritdoc cref="ClassSummary.TimeInSystemQuantile"/>
    public double? TimeInSystemQuantile(double share) => Everyone.TimeInSystemQuantile(share);

    /// <summary>The summary as <c>pureq run --json</c> prints it.</summary>
    public string ToJson() => SummaryJson.Of(this);

    /// <summary>The main figures of the run, and of each node and pool.</summary>
    public override string ToString()
    {
        var heading = Listing.Figures(
            Invariant($"At time {Time:G10}"),
            ("arrived", Customers.Arrived),
            ("completed", Customers.Completed),
            ("meanTimeInSystem", MeanTimeInSystem)
        );
        return Listing.Of(
            heading,
            [.. Warnings, .. Nodes.Select(node => $"{node}"), .. Pools.Select(pool => $"{pool}")]
        );
    }
}
