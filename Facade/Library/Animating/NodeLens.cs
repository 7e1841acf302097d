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
    private Dictionary<object, int> places = [];
    private NodeView? last;
    private bool hasNews;
    private List<CustomerView> line = [];
    private NodeCounts? counts;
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

        var atServers = node
            .AtServers.Concat<object>(node.WrapUps)
            .Concat(node.Outages)
            .Take(MostAtServers + 1)
            .ToList();
        List<object> views =
        [
            .. atServers.Take(MostAtServers),
            .. line,
            .. node.AtDoor.Concat(node.Forked).Take(MostBetweenNodes),
        ];
        var shot = new NodeShot(index, CountsOf(node, atServers.Count > MostAtServers), CastOf(views, state.Plan));
        var isSame = shot.Counts == counts && views.Count == castSize && shot.Cast is [] or [int[]];
        counts = shot.Counts;
        castSize = views.Count;
        return isSame ? null : shot;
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
