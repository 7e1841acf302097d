namespace PureQueue;

/// <summary>
/// Follows one node for a <see cref="Camera"/>. Only the first of a long line are drawn, so a shot costs no more however
/// many wait.
/// </summary>
internal sealed class NodeLens(int index)
{
    public const string InRepair = "inRepair";
    public const string AwaitingRepair = "awaitingRepair";

    private const int MostInLine = 20;
    private const int MostAtServers = 132;
    private const int MostBetweenNodes = 11;

    private readonly Dictionary<HappeningKind, int> happened = [];
    private bool hasNews;

    // What the last shot saw: the node, the front of its line, its counts, and the place of each view in the cast.
    private NodeView? last;
    private List<CustomerView> line = [];
    private NodeCounts? counts;
    private Dictionary<object, int> places = [];
    private int castSize;

    /// <summary>The classes that have been drawn here.</summary>
    public HashSet<int> Classes { get; } = [];

    public static int? Finite(int servers) => servers == Servers.Unlimited ? null : servers;

    public void Count(HappeningKind kind)
    {
        happened[kind] = happened.GetValueOrDefault(kind) + 1;
        hasNews = true;
    }

    public NodeShot? ShootIfChanged(State state, bool isEvent)
    {
        var node = state.Nodes[index];
        if (isEvent && !hasNews && node.IsUntouchedSince(last))
            return null;

        // Finding the front of a plain queue can take as long as the queue is.
        if (!isEvent || line.Count < MostInLine || !node.HasOnlyGrownSince(last!))
            line = [.. node.InLine.Take(MostInLine)];
        last = node;
        hasNews = false;
        return ShootIfChanged(node, state.Plan);
    }

    private NodeShot? ShootIfChanged(NodeView node, Plan plan)
    {
        var atServers = node
            .AtServers.Concat<object>(node.WrapUps)
            .Concat(node.Outages)
            .Take(MostAtServers + 1)
            .ToList();
        var betweenNodes = node.AtDoor.Concat(node.Forked).Take(MostBetweenNodes);
        List<object> views = [.. atServers.Take(MostAtServers), .. line, .. betweenNodes];

        var earlierCounts = counts;
        var earlierSize = castSize;
        counts = CountsOf(node, isCrowded: atServers.Count > MostAtServers);
        castSize = views.Count;
        var cast = CastOf(views, plan);
        var isSameCast = castSize == earlierSize && cast is [] or [int[]];
        return isSameCast && counts == earlierCounts ? null : new(index, counts, cast);
    }

    private NodeCounts CountsOf(NodeView node, bool isCrowded) =>
        new(
            node.Waiting,
            node.InService,
            node.Blocked,
            node.Stalled,
            Finite(node.ServersOnDuty),
            Finite(node.FreeServers)
        )
        {
            Capacity = Diagram.Capacity(node.Model),
            Down = node.Outages.Count(),
            AtDoor = node.AtDoor.Count(),
            Forked = node.ForkedCount,
            Rejected = happened.GetValueOrDefault(HappeningKind.Rejected),
            Baulked = happened.GetValueOrDefault(HappeningKind.Baulked),
            Reneged = happened.GetValueOrDefault(HappeningKind.Reneged),
            IsCrowded = isCrowded,
        };

    /// <summary>Each member is a new actor, or a stretch of the last cast as its start and its length.</summary>
    private List<object> CastOf(List<object> views, Plan plan)
    {
        var cast = new List<object>();
        var earlier = places;
        places = new(views.Count);
        foreach (var (place, view) in views.Index())
        {
            places[view] = place;
            if (!earlier.Remove(view, out var from))
                cast.Add(view is OutageView outage ? ActorOf(outage) : ActorOf((CustomerView)view, plan));
            else if (cast is [.., int[] stretch] && stretch[0] + stretch[1] == from)
                stretch[1]++;
            else
                cast.Add(new[] { from, 1 });
        }

        return cast;
    }

    private static Actor ActorOf(OutageView outage) =>
        new(outage.IsInRepair ? InRepair : AwaitingRepair, outage.Server) { Holds = Presence.InWords(outage.Holds) };

    private Actor ActorOf(CustomerView customer, Plan plan)
    {
        var cls = plan.Flows.ClassIndex[customer.Class];
        Classes.Add(cls);
        return new(Spec.Keyword(customer.Status), customer.Server)
        {
            Id = customer.Id,
            Part = customer.Part,
            Fork = customer.Fork,
            Batch = customer.Batch,
            Class = cls,
            Towards = customer.Destination is { } name ? plan.IndexOf(name) : null,
            IsOvertime = customer.IsOvertime ? true : null,
            Entered = Figure.Show(customer.ArrivalDate),
            Started = Figure.Show(customer.ServiceStartDate),
            Holds = Presence.InWords(customer.Holds),
        };
    }
}
