namespace PureQueue;

/// <summary>Which arrows join a network's first nodes, and in which column and row each stands.</summary>
internal sealed class DiagramLayout
{
    private readonly Flows flows;

    /// <summary>The arrows and entrances that a model has, and any others that a run has shown.</summary>
    public DiagramLayout(Network network, int mostNodes, IEnumerable<Edge> moves, IEnumerable<int> entrances)
    {
        flows = new(network);
        Count = Math.Min(network.Nodes.Length, mostNodes);
        var edges =
            from at in flows.Reachable
            where at.Node < Count
            from next in Next(at)
            where next < Count
            select new Edge(at.Node, next);
        var overflows =
            from at in flows.Reachable
            where at.Node < Count
            from next in flows.Overflowed(at)
            where next.Node is not Plan.Exit && next.Node < Count
            select new Edge(at.Node, next.Node);
        Overflows = [.. overflows.Except(edges)];
        var seen = moves.Where(edge => edge.From < Count && edge.To < Count);
        Edges = [.. edges.Union(Overflows).Union(seen)];
        Entrances = [.. flows.Sources.Select(source => source.Node).Union(entrances).Where(node => node < Count)];
        Columns = FindColumns();
    }

    /// <summary>How many nodes are drawn.</summary>
    public int Count { get; }

    /// <summary>The arrows. One may lead to <see cref="Plan.Exit"/>.</summary>
    public List<Edge> Edges { get; }

    /// <summary>Those of them that are taken only by customers who find a node full.</summary>
    public HashSet<Edge> Overflows { get; }

    /// <summary>The nodes at which customers start.</summary>
    public List<int> Entrances { get; }

    /// <summary>Each node's column: the steps that it takes to get there.</summary>
    public int[] Columns { get; }

    public int RowOf(int node) => Columns.Take(node).Count(column => column == Columns[node]);

    private int[] FindColumns()
    {
        var columns = new Dictionary<int, int>();
        foreach (var root in Entrances.Concat(Enumerable.Range(0, Count)))
        {
            var frontier = new Queue<int>(columns.TryAdd(root, 0) ? [root] : []);
            while (frontier.TryDequeue(out var node))
            {
                foreach (var edge in Edges.Where(edge => edge.From == node && edge.To != Plan.Exit))
                {
                    if (columns.TryAdd(edge.To, columns[node] + 1))
                        frontier.Enqueue(edge.To);
                }
            }
        }

        return [.. Enumerable.Range(0, Count).Select(node => columns[node])];
    }

    /// <summary>The nodes that can follow.</summary>
    private IEnumerable<int> Next(ClassAtNode at)
    {
        var served = flows.Network.Classes[at.Class].Route is { } route
            ? NextOnRoute(at, route)
            : flows.Onward(at).Select(next => next.Node);
        // A fork leads to its parts, and they to the join.
        if (flows.Settings(at).Routing is ForkRouter fork && flows.Network.Classes[at.Class].Route is null)
            served = fork.Parts.Select(name => flows.NodeIndex[name]);
        return served.Concat(flows.Reneged(at).Select(next => next.Node).Where(node => node != Plan.Exit));
    }

    /// <summary>A route is drawn in its order, and not as a path from each of its nodes to every other.</summary>
    private IEnumerable<int> NextOnRoute(ClassAtNode at, Route route)
    {
        List<List<int>> steps =
        [
            flows.Sources.Contains(at) ? [at.Node] : [],
            .. route.Steps.Select(step => step.Select(name => flows.NodeIndex[name]).ToList()),
            [Plan.Exit],
        ];
        return steps.Zip(steps.Skip(1)).Where(pair => pair.First.Contains(at.Node)).SelectMany(pair => pair.Second);
    }
}
