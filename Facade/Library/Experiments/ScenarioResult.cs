namespace PureQueue;

/// <summary>
/// The estimates of one scenario. Figures are named like <c>Desk.meanWait</c>, <c>Desk.Urgent.meanWait</c> or
/// <c>time</c>.
/// </summary>
public sealed class ScenarioResult
{
    private readonly ScenarioResult? first;

    internal ScenarioResult(
        Scenario scenario,
        FigureLayout layout,
        ImmutableArray<Replication> runs,
        ScenarioResult? first
    )
    {
        Scenario = scenario;
        Layout = layout;
        Runs = runs;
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
    public IEnumerable<string> Figures => Layout.Keys.Select(key => key.ToString());

    internal Scenario Scenario { get; }

    internal FigureLayout Layout { get; }

    internal ImmutableArray<Replication> Runs { get; }

    internal bool IsFirst => first is null;

    /// <summary>The estimate of a figure; null if no replication defines it.</summary>
    public Estimate? this[string figure] => Of(Key(figure));

    /// <summary>
    /// This scenario's figure less the first scenario's, paired by replication; null for the first scenario, or if it
    /// is undefined.
    /// </summary>
    public Estimate? Difference(string figure) => DifferenceOf(Key(figure));

    /// <summary>A figure in each replication, null where it is undefined.</summary>
    public ImmutableArray<double?> Values(string figure) =>
        [.. Column(Key(figure)).Select(value => double.IsNaN(value) ? null : (double?)value)];

    internal Estimate? Of(FigureKey key) => Estimate.Of(Column(key));

    internal Estimate? Of(string node, string figure) => Of(new FigureKey(node, null, figure));

    internal Estimate? DifferenceOf(FigureKey key) =>
        first is null ? null : Estimate.Of(Column(key).Zip(first.Column(key), (own, theirs) => own - theirs));

    internal FigureKey Key(string figure) =>
        Layout.Find(figure) ?? throw new ArgumentException(Layout.Unknown(figure), nameof(figure));

    internal string? Show(FigureKey key) => Of(key)?.Show(key.IsShare);

    /// <summary>The rows of a table: each node, and with several classes those that come to it.</summary>
    internal IEnumerable<FigureKey> Parts()
    {
        bool Any(FigureKey part, string figure) => Of(part with { Figure = figure })?.Mean > 0;

        var parts = Layout.Keys.Where(key => key is { Node: not null, Figure: "served" });
        return parts.Where(part =>
            part.Class is null || Any(part, "meanPresent") || Any(part, "served") || Any(part, "rejected")
        );
    }

    private IEnumerable<double> Column(FigureKey key) =>
        Layout.PositionOf(key) is { } position ? Runs.Select(run => run.Values[position]) : [];
}
