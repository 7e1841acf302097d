namespace PureQueue;

/// <summary>
/// Describes each state of a run by a short label, such as <c>2,0,1</c>. Numbers are parted by commas, and rows by
/// semicolons.
/// </summary>
public sealed class Tracker
{
    private readonly Labeller label;

    private Tracker(string name, Labeller label)
    {
        Name = name;
        this.label = label;
    }

    /// <summary>
    /// The class counts are by node and then by class, and are kept for <see cref="NodeClassMatrix"/> only.
    /// </summary>
    private delegate string Labeller(State state, int[][] classCounts);

    /// <summary>The number in the network: <c>3</c>.</summary>
    public static Tracker SystemPopulation { get; } =
        new("systemPopulation", (state, _) => Invariant($"{state.Census.Present}"));

    /// <summary>The number at each node: <c>2,0,1</c>.</summary>
    public static Tracker NodePopulation { get; } = new("nodePopulation", (state, _) => Populations(state));

    /// <summary>A row for each node, with the number of each class: <c>1,1;0,2</c>.</summary>
    public static Tracker NodeClassMatrix { get; } = new("nodeClassMatrix", (_, classCounts) => Rows(classCounts));

    /// <summary>A row for each node, with the numbers not blocked and blocked: <c>3,1;2,0</c>.</summary>
    public static Tracker NaiveBlocking { get; } =
        new("naiveBlocking", (state, _) =>
            Rows(state.Nodes.Select(node => new[] { node.Present - node.Blocked, node.Blocked }))
        );

    /// <summary>
    /// The number at each node, then each blocking as from&gt;to in the order blocked, with nodes counted from 1:
    /// <c>4,2;1&gt;2,1&gt;1</c>.
    /// </summary>
    public static Tracker MatrixBlocking { get; } =
        new("matrixBlocking", (state, _) => $"{Populations(state)};{Blockings(state)}");

    internal static ImmutableArray<Tracker> Named =>
        [SystemPopulation, NodePopulation, NodeClassMatrix, NaiveBlocking, MatrixBlocking];

    internal string Name { get; }

    /// <summary>The number at each of these nodes.</summary>
    public static Tracker NodeSubset(params string[] nodes) => NodeGroups(nodes.ToSeq().Select(node => new[] { node }));

    /// <summary>The number in each of these groups of nodes.</summary>
    public static Tracker NodeGroups(IEnumerable<IEnumerable<string>> groups)
    {
        var listed = groups.ToSeq().Select(group => group.ToSeq()).ToList();
        return new("nodeGroups", (state, _) =>
            Row(listed.Select(group => group.Sum(node => state.Node(node).Present)))
        );
    }

    /// <summary>A label of your own.</summary>
    public static Tracker Custom(Func<State, string> label)
    {
        ArgumentNullException.ThrowIfNull(label);
        return new("custom", (state, _) =>
            label(state) ?? throw new InvalidOperationException("A tracker's label must not be null.")
        );
    }

    /// <summary>The tracker's name, as on the command line.</summary>
    public override string ToString() => Name;

    internal string Label(State state, int[][] classCounts) => label(state, classCounts);

    private static string Populations(State state) => Row(state.Nodes.Select(node => node.Present));

    private static string Blockings(State state)
    {
        var inOrder = state.Nodes.SelectMany(node => node.Held).OrderBy(held => held.Sequence);
        return string.Join(',', inOrder.Select(held => Invariant($"{held.Node + 1}>{held.Destination + 1}")));
    }

    private static string Row(IEnumerable<int> numbers) => string.Join(',', numbers);

    private static string Rows(IEnumerable<int[]> rows) => string.Join(';', rows.Select(Row));
}
