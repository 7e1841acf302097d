namespace PureQueue;

/// <summary>What the repairs that can end will give back, in a state in which nothing else is to come.</summary>
internal sealed class Repairs
{
    private readonly State state;

    // By the index of a node or of a pool's stock.
    private readonly Dictionary<int, int> freed = [];

    public Repairs(State state)
    {
        this.state = state;
        var down = (
            from node in state.Plan.Nodes
            where node.Breakdowns is not null
            from machine in state.Calendar.At(node.Index).Machines.All.Items()
            where machine.Outage is not null
            select (Node: node, Machine: machine)
        ).ToList();
        foreach (var units in down.SelectMany(each => each.Machine.Outage!.Units))
            Free(state.Plan.Pools[units.Pool].Stock, units.Count);
        foreach (
            var (node, machine) in down.Where(each =>
                each.Machine.Next.IsSet || (!each.Machine.Outage!.IsInRepair && MayStart(each.Node))
            )
        )
        {
            ResumeWork |= machine.Duty is Duty.Stalled or Duty.WrappingUp;
            Free(node, machine.Duty == Duty.Idle ? 1 : 0);
        }
    }

    /// <summary>Whether any of them lets paused work go on.</summary>
    public bool ResumeWork { get; }

    /// <summary>The servers of a node, or the units of a pool's stock, that they will free.</summary>
    public int FreedAt(NodePlan leaf) => freed.GetValueOrDefault(leaf.Index);

    private void Free(NodePlan leaf, int count) => freed[leaf.Index] = FreedAt(leaf) + count;

    private bool MayStart(NodePlan node) => node.Breakdowns!.Needs.Needs.All(need => need.Alternatives.Any(MayBeFree));

    private bool MayBeFree(Units units)
    {
        var pool = state.Plan.Pools[units.Pool].Stock;
        ref readonly var stock = ref state.Calendar.At(pool.Index);
        return (long)StuckCustomers.HighestLevel(stock, pool) - stock.Crew.Taken + FreedAt(pool) >= units.Count;
    }
}
