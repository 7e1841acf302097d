using static PureQueue.Markup;

namespace PureQueue;

/// <summary>
/// The network as boxes and arrows, from left to right in the order in which customers reach the nodes.
/// </summary>
internal sealed class Diagram(ScenarioResult scenario)
{
    private const double Width = Box.Width;
    private const double Height = Box.Height;
    private const int MostNodes = 40;
    private const int LeastColumns = 4;

    private static readonly Point Margin = new(44, 26);

    private readonly ImmutableArray<Node> nodes = scenario.Network.Nodes;
    private readonly DiagramLayout layout = new(scenario.Network, MostNodes, moves: [], entrances: []);

    public string Legend =>
        "Bars show utilisation, and times are means. An orange arrow leads from a node that is blocked to one with limited room."
        + (layout.Overflows.Count > 0 ? " A dashed arrow leads on from a node that is full." : "")
        + (scenario.Network.Pools.IsEmpty ? "" : " The round boxes are pools.");

    public Markup Draw()
    {
        var drawn = Enumerable.Range(0, layout.Count).ToList();
        var below = new Point(Margin.X, drawn.Max(node => Corner(node).Y) + Box.RowPitch + 20);
        var pools = new PoolBoxes(scenario, below, columns: Math.Max(LeastColumns, layout.Columns.Max() + 1));
        var corners = drawn.Select(Corner).Concat(pools.Corners).ToList();
        var width = corners.Max(corner => corner.X) + Width + 50;
        var height = corners.Max(corner => corner.Y) + Height + 34;
        var size = Of(
            $"viewBox=\"0 0 {width} {height}\" style=\"max-width:{width * 1.15}px;min-width:{width * 0.7}px\""
        );
        var tip = Of($"id=\"tip\" viewBox=\"0 0 8 8\" refX=\"7\" refY=\"4\" markerWidth=\"9\" markerHeight=\"9\"");
        var cutShort =
            layout.Count < nodes.Length
                ? Page.Note(Invariant($"Only the first {layout.Count} nodes are drawn."))
                : Empty;
        return Of(
            $"""
            <div class="scroll"><svg {size} role="img" aria-label="The network">
            <defs><marker {tip} markerUnits="userSpaceOnUse" orient="auto"><path d="M0 0L8 4L0 8z" fill="{Colour.DarkGrey}"/></marker></defs>
            {Arrows()}{drawn.Select(NodeBox)}{pools.Draw()}</svg></div>
            {cutShort}
            """
        );
    }

    private static Markup Arrow(Markup path, bool blocks, bool isDashed = false)
    {
        var dashes = isDashed ? Of($" stroke-dasharray=\"5 4\"") : Empty;
        var stroke = blocks
            ? Of($"stroke=\"{Colour.Orange}\" stroke-width=\"2.5\"")
            : Of($"stroke=\"{Colour.Grey}\" stroke-width=\"1.5\"");
        return Of($"""<path d="{path}" fill="none" {stroke}{dashes} marker-end="url(#tip)"/>""");
    }

    private static Markup Curve(Point from, Point pullFrom, Point pullTo, Point to) =>
        Of($"M{from.Coordinates}C{pullFrom.Coordinates} {pullTo.Coordinates} {to.Coordinates}");

    public static string Capacity(Node node)
    {
        var servers = node.Servers switch
        {
            FixedServers { Count: Servers.Unlimited } when node.HasNeeds => "served by pools",
            FixedServers { Count: Servers.Unlimited } => "infinite servers",
            FixedServers { Count: var count } => Figure.Count(count, "server"),
            SharedProcessor => "shared processor",
            SlottedServers => "slots",
            StaffedServers => "staffing table",
            _ => "shifts",
        };
        if (node.ServeTogether is not null)
            servers += ", batches";
        return node.QueueCapacity is { } room ? Invariant($"{servers}, room for {room}") : servers;
    }

    private Point Corner(int node) =>
        Margin.Moved(layout.Columns[node] * Box.ColumnPitch, layout.RowOf(node) * Box.RowPitch);

    private double? Mean(int node, string figure) => scenario.Of(nodes[node].Name, figure)?.Mean;

    private IEnumerable<Markup> Arrows()
    {
        foreach (var edge in layout.Edges)
        {
            var blocks =
                edge.To != Plan.Exit && Mean(edge.From, "meanBlocked") > 0 && nodes[edge.To].QueueCapacity is not null;
            yield return Arrow(
                Path(edge),
                blocks && !layout.Overflows.Contains(edge),
                isDashed: layout.Overflows.Contains(edge)
            );
        }

        foreach (
            var node in layout.Entrances.Where(node =>
                nodes[node].AllSettings.Any(settings => settings.Arrivals is not null)
            )
        )
            yield return Arrow(Of($"M{Corner(node).Moved(-26, 12).Coordinates}H{Corner(node).X - 2}"), blocks: false);
    }

    private Markup Path(Edge edge)
    {
        const double middle = Height / 2;
        var from = Corner(edge.From);
        if (edge.To == Plan.Exit)
            return Of($"M{from.Moved(Width, Height - 12).Coordinates}l26 16");
        if (edge.To == edge.From)
            return Of($"M{from.Moved(Width - 24, 0).Coordinates}c0 -26 -40 -26 -40 -2");

        // Forwards it goes from side to side, within a column round the right, and backwards underneath.
        var to = Corner(edge.To);
        if (to.X > from.X)
            return Curve(
                from.Moved(Width, middle),
                new(to.X - 20, from.Y + middle),
                to.Moved(-36, middle),
                to.Moved(-2, middle)
            );
        if (to.X == from.X)
            return Curve(
                from.Moved(Width, 30),
                from.Moved(Width + 40, 30),
                to.Moved(Width + 40, 62),
                to.Moved(Width + 2, 62)
            );
        return Curve(
            from.Moved(40, Height),
            from.Moved(40, Height + 34),
            to.Moved(Width - 40, Height + 36),
            to.Moved(Width - 40, Height + 2)
        );
    }

    private Markup NodeBox(int index)
    {
        var node = nodes[index];
        var fork = node.AllSettings.Select(settings => settings.Routing).OfType<ForkRouter>().FirstOrDefault();
        string?[] remarks =
        [
            Mean(index, "downShare") > 0 ? $"down {Figure.Percent(Mean(index, "downShare"))}" : null,
            fork is null ? null : $"forks until {fork.Join}",
            node.HasNeeds ? $"needs {string.Join(", ", node.PoolsNamed)}" : null,
        ];
        return new Box(scenario, node.Name, Capacity(node))
        {
            Remark = string.Join("; ", remarks.OfType<string>()),
        }.Draw(Corner(index));
    }
}
