namespace PureQueue;

/// <summary>What a node's utilisation is measured by, from a date on.</summary>
/// <param name="Date">The date.</param>
/// <param name="Node">The node.</param>
/// <param name="Value">
/// At a sharing node, the share of its processors in use. Elsewhere the servers on duty, which is infinite if they
/// cannot be counted.
/// </param>
internal readonly record struct Level(double Date, int Node, double Value)
{
    public static Level Of(State state, int node) =>
        new(state.Time, node, state.Plan.Nodes[node].ServerRule.LevelOf(state.Calendar.At(node)));
}
