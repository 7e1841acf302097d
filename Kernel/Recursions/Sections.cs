namespace PureQueue;

/// <summary>Nodes whose departures are worked out together.</summary>
/// <param name="Nodes">One node, or several in a row of which each can block the one before.</param>
/// <param name="IsLine">Whether each has one server, who takes everyone in their order of entering.</param>
internal sealed record Section(ImmutableArray<int> Nodes, bool IsLine)
{
    public bool HasPriorities { get; init; }

    public bool HasPatience { get; init; }

    /// <summary>Whether customers come to it from more than one place.</summary>
    public bool Merges { get; init; }

    /// <summary>Whether everyone goes from it to the exit.</summary>
    public bool IsFinal { get; init; }
}

/// <summary>
/// A network cut into sections, each after all that send it customers, or else what keeps it from being.
/// </summary>
internal sealed class Sections
{
    private readonly ILookup<int, ClassAtNode> visitors;
    private readonly List<Edge> edges;
    private readonly ILookup<int, int> senders;
    private readonly ILookup<int, int> receivers;

    public Sections(Plan plan)
    {
        var flows = plan.Flows;
        Obstacle = Supported.Obstacles(plan.Network).FirstOrDefault();

        // A route, which is such an obstacle, has a move between every two of its nodes.
        var moves =
            from at in Obstacle is null ? flows.Reachable : []
            from next in flows.Next(at)
            select new Edge(at.Node, next.Node);
        var distinct = moves.Distinct().ToList();

        Plan = plan;
        visitors = flows.Reachable.ToLookup(at => at.Node);
        edges = distinct.FindAll(edge => edge.To != Plan.Exit);
        senders = edges.ToLookup(edge => edge.To, edge => edge.From);
        receivers = distinct.ToLookup(edge => edge.From, edge => edge.To);
        Obstacle ??= plan.Nodes.SelectMany(Obstacles).FirstOrDefault();
        InOrder = Obstacle is null ? [.. Cut()] : [];
    }

    public Plan Plan { get; }

    public Problem? Obstacle { get; }

    public ImmutableArray<Section> InOrder { get; }

    private bool HasPriorities(int node) => visitors[node].DistinctBy(at => Plan.Classes[at.Class].Rank).Skip(1).Any();

    private IEnumerable<Problem> Obstacles(NodePlan node)
    {
        const string noLine =
            "can block, other than in a line of single servers with no patience, priorities or side streams";
        var path = Validation.PathOf(node.Node);
        if (node.IsRevisitable)
            yield return new(path, "is on a loop");
        if (CanBlock(node.Index) && !FollowsInLine(node.Index))
            yield return new($"{path}.queueCapacity", noLine);
        if (node.Node.QueueCapacity is not null && HasPriorities(node.Index))
            yield return new($"{path}.queueCapacity", "limits the room of several priorities");
    }

    private IEnumerable<Section> Cut()
    {
        foreach (var first in Graph.InOrder(edges, Plan.Nodes.Length).Where(node => !CanBlock(node)))
        {
            var row = Graph.Reach([first], node => receivers[node].Where(CanBlock));
            yield return new([.. row], IsLine: IsSingleServer(first))
            {
                HasPriorities = HasPriorities(first),
                HasPatience = HasPatience(first),
                Merges = senders[first].Count() + Streams(first) > 1,
                IsFinal = receivers[row[^1]].All(node => node == Plan.Exit),
            };
        }
    }

    private bool CanBlock(int node) =>
        node != Plan.Exit && Plan.Nodes[node].Node.QueueCapacity is not null && senders.Contains(node);

    private bool FollowsInLine(int node) =>
        senders[node].ToList() is [var before]
        && receivers[before].Count() == 1
        && IsSingleServer(before)
        && IsSingleServer(node)
        && Streams(node) == 0;

    private int Streams(int node) => visitors[node].Count(at => Plan.Nodes[node].For(at.Class).Arrivals is not null);

    private bool HasPatience(int node) => visitors[node].Any(at => Plan.Nodes[node].For(at.Class).Patience is not null);

    private bool IsSingleServer(int node) =>
        Plan.Nodes[node].Node.Servers is FixedServers { Count: 1 } && !HasPatience(node) && !HasPriorities(node);
}
