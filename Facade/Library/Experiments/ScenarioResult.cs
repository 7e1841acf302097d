namespace PureQueue;

/// <summary>
/// The estimates of one scenario. Figures are named like <c>Desk.meanWait</c>, <c>Desk.Urgent.meanWait</c>,
/// <c>Desk.periods[3].meanWait</c>, <c>Urgent.meanTimeInSystem</c> or <c>time</c>.
/// </summary>
public sealed class ScenarioResult
{
    private readonly ScenarioResult? first;
    private readonly Estimator estimator;

    internal ScenarioResult(
        Scenario scenario,
        SimulationOptions options,
        FigureLayout layout,
        ImmutableArray<Replication> runs,
        Average average,
        ScenarioResult? first
    )
    {
        Scenario = scenario;
        Options = options;
        Layout = layout;
        Runs = runs;
        estimator = new(scenario.Network, layout, runs, average);
        this.first = first;
    }

    /// <summary>Its name, or its swept values, such as <c>Desk.servers=3</c>.</summary>
    public string Name => Scenario.Name;

    /// <summary>Its swept values, by path.</summary>
    public IReadOnlyDictionary<string, double> Settings =>
        new OrderedDictionary<string, double>(
            Scenario.Settings.Select(setting => KeyValuePair.Create(setting.Path, setting.Value))
        );

    /// <summary>Its model.</summary>
    public Network Network => Scenario.Network;

    /// <summary>The number of replications.</summary>
    public int Replications => Runs.Length;

    /// <summary>The names of all its figures.</summary>
    public IEnumerable<string> Figures => Keys.Select(key => key.ToString());

    internal Scenario Scenario { get; }

    /// <summary>What its runs measured.</summary>
    internal SimulationOptions Options { get; }

    internal FigureLayout Layout { get; }

    internal ImmutableArray<Replication> Runs { get; }

    internal bool IsFirst => first is null;

    /// <summary>The figures of the layout, and the occupancies and states that any run had.</summary>
    internal IEnumerable<FigureKey> Keys =>
        [.. Layout.Keys, .. Layout.Keys.Where(IsPart).Concat(Pools).SelectMany(Occupancy), .. States];

    internal IEnumerable<FigureKey> Pools => Network.Pools.Select(pool => new FigureKey(pool.Name, null, ""));

    /// <summary>The probabilities of the tracker's states. Shorter labels come first, which puts 2 before 10.</summary>
    internal IEnumerable<FigureKey> States =>
        Shares
            .Where(key => key.State is not null)
            .OrderBy(key => key.Figure.Length)
            .ThenBy(key => key.Figure, StringComparer.Ordinal);

    private HashSet<FigureKey> Shares => field ??= [.. Runs.SelectMany(run => run.Shares.Keys)];

    /// <summary>The estimate of a figure; null if no replication defines it.</summary>
    public Estimate? this[string figure] => Of(Key(figure));

    /// <summary>
    /// This scenario's figure less the first scenario's, paired by replication; null for the first scenario, or if it
    /// is undefined.
    /// </summary>
    public Estimate? Difference(string figure) => DifferenceOf(Key(figure));

    /// <summary>A figure in each replication, null where it is undefined.</summary>
    public ImmutableArray<double?> Values(string figure) =>
        [.. estimator.Values(Key(figure)).Select(value => double.IsNaN(value) ? null : (double?)value)];

    /// <summary>The name, and the main estimates of each node.</summary>
    public override string ToString()
    {
        string[] main = ["utilisation", "meanWait", "lostShare", "servedWithin"];
        var nodes =
            from key in Keys
            where key is { Node: not null, Class: null } && main.Contains(key.Figure) && Of(key) is not null
            group $"{key.Figure} {Show(key)}" by key.Node into node
            select $"{node.Key}: {string.Join(", ", node)}";
        return Listing.Of($"{Name}, over {Figure.Count(Replications, "replication")}", nodes);
    }

    /// <summary>
    /// One run as a scenario, with its course if a recorder has followed that. A table needs only the first nodes.
    /// </summary>
    internal static ScenarioResult OfRun(
        Simulation run,
        Summary summary,
        CourseRecorder? course = null,
        int mostNodes = int.MaxValue
    )
    {
        var network = run.State.Network.WithNodes(run.State.Network.Nodes.Take(mostNodes));
        var options = run.Options with { IsFromRelease1 = false };
        var layout = new FigureLayout(network, measures: [], options, summary.Nodes[0].Periods.Length);
        var replication = course?.Close(summary, layout, measures: [])
            ?? layout.Read(summary, measures: [], quarters: [], course: null);
        return new(new(network), options, layout, [replication], Average.Runs, first: null);
    }

    internal Estimate? Of(FigureKey key) => estimator.Of(key);

    internal Estimate? Of(string node, string figure) => Of(new FigureKey(node, null, figure));

    internal Estimate? DifferenceOf(FigureKey key) => first is null ? null : estimator.Less(first.estimator, key);

    internal FigureKey Key(string figure) =>
        Layout.Find(figure) ?? throw new ArgumentException(Layout.Unknown(figure), nameof(figure));

    internal string? Show(FigureKey key) => Of(key)?.Show(key.IsShare);

    /// <summary>The rows of a table: each node, and with several classes those that come to it.</summary>
    internal IEnumerable<FigureKey> Parts()
    {
        bool Any(FigureKey part, string figure) => Of(part with { Figure = figure })?.Mean > 0;

        var parts = Layout.Keys.Where(IsPart);
        return parts.Where(part =>
            part.Class is null || Any(part, "meanPresent") || Any(part, "served") || Any(part, "rejected")
        );
    }

    /// <summary>The occupancies of a node, or of a class there, up to the highest that any run had.</summary>
    internal IEnumerable<FigureKey> Occupancy(FigureKey part) =>
        Enumerable.Range(0, int.MaxValue).Select(part.Occupancy).TakeWhile(Shares.Contains);

    private static bool IsPart(FigureKey key) => key is { Node: not null, Period: null, Figure: "served" };
}
