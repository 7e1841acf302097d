namespace PureQueue;

/// <summary>
/// Notes where customers came in and went, since a model does not tell that of a log or a function, and lays out a
/// film's <see cref="Scenery"/>.
/// </summary>
internal sealed class SceneryNotes
{
    private readonly HashSet<Edge> moves = [];
    private readonly HashSet<int> entrances = [];

    public void See(Transition step)
    {
        var plan = step.After.Plan;
        if (step.Event is { Kind: EventKind.Arrival } arrival)
            entrances.Add(plan.IndexOf(arrival.Node));
        foreach (var happening in step.Happenings)
        {
            if (happening is { Kind: HappeningKind.Released or HappeningKind.Blocked, Destination: { } to })
                moves.Add(new(plan.IndexOf(happening.Customer.Node), plan.DestinationNamed(to)));
        }
    }

    public Scenery Of(Network network, double end, IEnumerable<int> classes)
    {
        var layout = new DiagramLayout(network, Camera.MostDrawn, moves, entrances);
        NodeScenery SceneryOf(Node node, int index) =>
            new(
                node.Name,
                layout.Columns[index],
                layout.Entrances.Contains(index),
                HasRota: node.Servers is ITimetable and not SlottedServers
            );

        var statuses = Enum.GetValues<CustomerStatus>().ToDictionary(status => Spec.Keyword(status), Presence.InWords);
        statuses[NodeLens.InRepair] = "down, in repair";
        statuses[NodeLens.AwaitingRepair] = "down, awaiting repair";
        return new(
            end,
            [.. network.Nodes.Take(layout.Count).Select(SceneryOf)],
            [.. network.Pools.Take(Camera.MostDrawn).Select(pool => pool.Name)],
            [.. classes.Distinct().Order().Select(cls => new ClassScenery(cls, network.Classes[cls].Name))],
            layout.Edges.ConvertAll(edge => new Arrow(edge.From, edge.To, layout.Overflows.Contains(edge))),
            statuses
        );
    }
}
