namespace PureQueue;

/// <summary>The estimates of one scenario. Figures are named like <c>Desk.meanWait</c>, <c>Desk.Urgent.meanWait</c> or <c>time</c>.</summary>
public sealed class ScenarioResult
{
    private readonly ScenarioResult? first;

    internal ScenarioResult(
        Scenario scenario,
        FigureLayout layout,
        ImmutableArray<Replication> runs,
        ScenarioResult? first
    ) => (Scenario, Layout, Runs, this.first) = (scenario, layout, runs, first);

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

    /// <summary>This scenario's figure less the first scenario's, paired by replication; null for the first scenario, or if it is undefined.</summary>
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

    /// <summary>The rows of a table: each node, and with several classes those that come to it.</summary>
    internal IEnumerable<FigureKey> Parts() =>
        Layout.Keys.Where(key =>
            key is { Node: not null, Figure: "meanPresent" }
            && (
                key.Class is null
                || Of(key)?.Mean > 0
                || Of(key with { Figure = "served" })?.Mean + Of(key with { Figure = "rejected" })?.Mean > 0
            )
        );

    /// <summary>What makes these estimates less than they seem.</summary>
    internal IEnumerable<string> Warnings() =>
        QueueWarnings()
            .Concat(
                this["deadlocked"] is { Mean: > 0 and var share }
                    ? [$"{Figure.Percent(share)} of the replications end in deadlock"]
                    : []
            );

    internal IEnumerable<string> QueueWarnings()
    {
        var isOpen = Network.Nodes.Any(node => node.AllSettings.Any(settings => settings.Arrivals is not null));
        foreach (var (index, node) in Network.Nodes.Index())
        {
            if (Settling.KeepsGrowing([.. Runs.Select(run => run.Quarters[index])]))
                yield return $"the queue at \"{node.Name}\" never settles: it is still growing at the end, so its figures depend on the length of the run";
            var (left, served) = (Of(node.Name, "unfinished")!.Mean, Of(node.Name, "served")!.Mean);
            if (isOpen && left >= 5 && left > 0.05 * (left + served))
                yield return $"{Figure.Percent(left / (left + served))} of the visits to \"{node.Name}\" are unfinished at the end, and their waits are in no mean";
        }
    }

    private IEnumerable<double> Column(FigureKey key) =>
        Layout.Find(key) is { } position ? Runs.Select(run => run.Values[position]) : [];
}

/// <summary>Tells a queue that grows without end from one that has settled, by its mean length in the quarters of each run.</summary>
internal static class Settling
{
    /// <summary>
    /// From empty, steady growth makes the last quarter 7/3 of the second, and a load of exactly 1 about 1.5. The rise
    /// must be of that size, of at least two customers, and beyond chance; with one run, it must be plain.
    /// </summary>
    public static bool KeepsGrowing(List<double[]> quarters)
    {
        var means = Enumerable.Range(0, 4).Select(quarter => quarters.Average(run => run[quarter])).ToList();
        var rise = Estimate.Of(quarters.Select(run => run[3] - run[1]))!;
        return means[0] < means[1]
            && means[1] < means[2]
            && means[2] < means[3]
            && means[3] > 1.35 * means[1]
            && (rise.Low is { } low ? low > 0 && rise.Mean >= 2 : rise.Mean >= 20);
    }
}
