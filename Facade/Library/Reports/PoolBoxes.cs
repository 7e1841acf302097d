namespace PureQueue;

/// <summary>
/// A diagram's pools, in rows beneath its nodes. Each names the nodes that need it, since arrows would hide the flow.
/// </summary>
internal sealed class PoolBoxes(ScenarioResult scenario, Point corner, int columns)
{
    private const int MostPools = 24;

    private readonly List<Pool> pools = [.. scenario.Network.Pools.Take(MostPools)];

    public IEnumerable<Point> Corners => pools.Select((_, index) => Corner(index));

    public IEnumerable<Markup> Draw() => pools.Select(Draw);

    private static string Size(Pool pool) =>
        pool.Size switch
        {
            FixedServers { Count: Servers.Unlimited } => "infinite pool",
            FixedServers { Count: var count } => Invariant($"pool of {count:N0}"),
            _ => "pool with a staffing table",
        };

    private Point Corner(int index) => corner.Moved(index % columns * Box.ColumnPitch, index / columns * Box.RowPitch);

    private Markup Draw(Pool pool, int index)
    {
        var users = string.Join(
            ", ",
            scenario.Network.Nodes.Where(node =>
                node.PoolsNamed.Contains(pool.Name)
                || node.Breakdowns?.Needs.Any(need => need.Pools.Contains(pool.Name)) == true
            )
        );
        var box = new Box(scenario, pool.Name, Size(pool))
        {
            IsRound = true,
            Remark = users.Length > 0 ? $"for {users}" : null,
        };
        return box.Draw(Corner(index));
    }
}
