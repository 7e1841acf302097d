namespace PureQueue;

/// <summary>Describes each state of a run by a short label, such as <c>2,0,1</c>. Numbers are parted by commas, and rows by semicolons.</summary>
public sealed class Tracker
{
    private readonly Func<Core, int[][], string> label;

    private Tracker(string name, Func<Core, int[][], string> label) => (Name, this.label) = (name, label);

    /// <summary>The number in the network: <c>3</c>.</summary>
    public static Tracker SystemPopulation { get; } =
        new("systemPopulation", (core, _) => Invariant($"{core.Present}"));

    /// <summary>The number at each node: <c>2,0,1</c>.</summary>
    public static Tracker NodePopulation { get; } =
        new("nodePopulation", (core, _) => Row(NodeView.All(core).Select(node => node.Present)));

    /// <summary>A row for each node, with the number of each class: <c>1,1;0,2</c>.</summary>
    public static Tracker NodeClassMatrix { get; } =
        new("nodeClassMatrix", (_, counts) => string.Join(';', counts.Select(Row)));

    /// <summary>A row for each node, with the numbers not blocked and blocked: <c>3,1;2,0</c>.</summary>
    public static Tracker NaiveBlocking { get; } =
        new("naiveBlocking", (core, _) =>
            string.Join(';', NodeView.All(core).Select(node => Row([node.Present - node.Blocked, node.Blocked])))
        );

    /// <summary>The number at each node, then each blocking as from&gt;to in the order blocked, with nodes counted from 1: <c>4,2;1&gt;2,1&gt;1</c>.</summary>
    public static Tracker MatrixBlocking { get; } =
        new("matrixBlocking", (core, counts) =>
            NodePopulation.label(core, counts)
            + ";"
            + string.Join(
                ',',
                core.Plan.Nodes.SelectMany(site => core.Nodes.At(site.Index).State.Held.Items())
                    .OrderBy(held => held.Sequence)
                    .Select(held => Invariant($"{held.Node + 1}>{held.Destination + 1}"))
            )
        );

    internal static ImmutableArray<Tracker> Named =>
        [SystemPopulation, NodePopulation, NodeClassMatrix, NaiveBlocking, MatrixBlocking];

    internal string Name { get; }

    /// <summary>The number at each of these nodes.</summary>
    public static Tracker NodeSubset(params string[] nodes) => NodeGroups(nodes.ToSeq().Select(node => new[] { node }));

    /// <summary>The number in each of these groups of nodes.</summary>
    public static Tracker NodeGroups(IEnumerable<IEnumerable<string>> groups)
    {
        var listed = groups.ToSeq().Select(group => group.ToSeq()).ToList();
        return new("nodeGroups", (core, _) =>
            Row(listed.Select(group => group.Sum(node => core.Nodes.At(core.Plan.IndexOf(node)).State.Present)))
        );
    }

    /// <summary>A label of your own.</summary>
    public static Tracker Custom(Func<State, string> label)
    {
        ArgumentNullException.ThrowIfNull(label);
        return new("custom", (core, _) =>
            label(new(core)) ?? throw new InvalidOperationException("A tracker's label must not be null.")
        );
    }

    /// <summary>The tracker's name, as on the command line.</summary>
    public override string ToString() => Name;

    internal string Label(in Core core, int[][] classCounts) => label(core, classCounts);

    private static string Row(IEnumerable<int> numbers) => string.Join(',', numbers);
}
