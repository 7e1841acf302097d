namespace PureQueue;

/// <summary>What a node's utilisation is measured by, from a date on.</summary>
/// <param name="Date">The date.</param>
/// <param name="Node">The node.</param>
/// <param name="Value">
/// At a sharing node, the share of its processors in use. Elsewhere the servers on duty, which is infinite if they
/// cannot be counted.
/// </param>
/// <param name="Excess">The servers that are taken beyond a staffing level, and so work overtime.</param>
internal readonly record struct Level(double Date, int Node, double Value, int Excess)
{
    public static Level Of(State state, int node) => Of(state.Time, state.Plan.Nodes[node], state.Calendar.At(node));

    public static Level Of(double date, NodePlan plan, in NodeState node) =>
        new(date, plan.Index, plan.ServerRule.LevelOf(node), plan.ServerRule.Excess(node));
}
