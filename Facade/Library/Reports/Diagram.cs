using static PureQueue.Markup;

namespace PureQueue;

/// <summary>The network as boxes and arrows, from left to right in the order in which customers reach the nodes.</summary>
internal static class Diagram
{
    private const int MostNodes = 40;
    private const double Width = 168,
        Height = 92,
        Across = 224,
        Down = 118,
        Left = 44,
        Top = 26;

    public static Markup Of(Network network, Func<string, string, Estimate?> figure)
    {
        var flows = new Flows(network);
        var count = Math.Min(network.Nodes.Length, MostNodes);
        var edges = flows
            .Reachable.Where(at => at.Node < count)
            .SelectMany(at => Next(flows, at).Select(to => (From: at.Node, To: to)))
            .Where(edge => edge.To < count)
            .Distinct()
            .ToList();
        var columns = Enumerable.Repeat(-1, count).ToArray();
        var entries = flows.Sources.Select(source => source.Node).Where(node => node < count).Distinct().ToList();
        foreach (var root in entries.Concat(Enumerable.Range(0, count)).Where(node => columns[node] < 0))
        {
            columns[root] = 0;
            Graph.Reach([root], from =>
                edges
                    .Where(edge => edge.From == from && edge.To >= 0 && columns[edge.To] < 0)
                    .Select(edge => (columns[edge.To] = columns[from] + 1, edge.To).To)
            );
        }

        var places = columns
            .Select(
                (column, node) =>
                    (X: Left + column * Across, Y: Top + columns.Take(node).Count(other => other == column) * Down)
            )
            .ToList();
        double Mean(int node, string name) => figure(network.Nodes[node].Name, name)?.Mean ?? double.NaN;
        bool Blocks((int From, int To) edge) =>
            edge.To >= 0 && Mean(edge.From, "meanBlocked") > 0 && network.Nodes[edge.To].QueueCapacity is not null;
        var arrows = edges
            .Select(edge => Arrow(Path(places[edge.From], edge.To < 0 ? null : places[edge.To]), Blocks(edge)))
            .Concat(
                entries
                    .Where(node => network.Nodes[node].AllSettings.Any(settings => settings.Arrivals is not null))
                    .Select(node =>
                        Arrow(Markup.Of($"M{places[node].X - 26} {places[node].Y + 12}H{places[node].X - 2}"), false)
                    )
            );
        var (width, height) = (places.Max(place => place.X) + Width + 50, places.Max(place => place.Y) + Height + 34);
        return Markup.Of(
            $"""
            <div class="scroll"><svg viewBox="0 0 {width} {height}" style="max-width:{width * 1.15}px;min-width:{width
                * 0.7}px" role="img" aria-label="The network">
            <defs><marker id="tip" viewBox="0 0 8 8" refX="7" refY="4" markerWidth="9" markerHeight="9" markerUnits="userSpaceOnUse" orient="auto"><path d="M0 0L8 4L0 8z" fill="#5a6875"/></marker></defs>
            {arrows}{places.Select(
                (place, node) => Box(network.Nodes[node], place, name => Mean(node, name))
            )}</svg></div>
            {(
                count < network.Nodes.Length
                    ? Markup.Of($"<p class=\"note\">Only the first {count} nodes are drawn.</p>")
                    : null
            )}
            """
        );
    }

    /// <summary>The nodes that can follow. A route is drawn in its order, and not as a path from each of its nodes to every other.</summary>
    private static IEnumerable<int> Next(Flows flows, ClassAtNode at)
    {
        var jockeying = flows.Reneged(at).Select(next => next.Node).Where(node => node != Plan.Exit);
        if (flows.Network.Classes[at.Class].Route is not { } route)
            return flows.Onward(at).Select(next => next.Node).Concat(jockeying);
        var steps = route
            .Steps.Select(step => step.Select(name => flows.NodeIndex[name]).ToList())
            .Prepend(flows.Sources.Contains(at) ? [at.Node] : [])
            .Append([Plan.Exit])
            .ToList();
        return steps
            .Zip(steps.Skip(1))
            .Where(pair => pair.First.Contains(at.Node))
            .SelectMany(pair => pair.Second)
            .Concat(jockeying);
    }

    private static Markup Path((double X, double Y) from, (double X, double Y)? target) =>
        target is not { } to ? Markup.Of($"M{from.X + Width} {from.Y + Height - 12}l26 16")
        : to == from ? Markup.Of($"M{from.X + Width - 24} {from.Y}c0 -26 -40 -26 -40 -2")
        : to.X > from.X
            ? Markup.Of(
                $"M{from.X + Width} {from.Y + Height / 2}C{to.X - 20} {from.Y + Height / 2} {to.X - 36} {to.Y + Height / 2} {to.X - 2} {to.Y + Height / 2}"
            )
        : to.X == from.X
            ? Markup.Of(
                $"M{from.X + Width} {from.Y + 30}C{from.X + Width + 40} {from.Y + 30} {to.X + Width + 40} {to.Y + 62} {to.X + Width + 2} {to.Y + 62}"
            )
        : Markup.Of(
            $"M{from.X + 40} {from.Y + Height}C{from.X + 40} {from.Y + Height + 34} {to.X + Width - 40} {to.Y + Height + 36} {to.X + Width - 40} {to.Y + Height + 2}"
        );

    private static Markup Arrow(Markup path, bool blocks) =>
        Markup.Of(
            $"<path d=\"{path}\" fill=\"none\" stroke=\"{(blocks ? "#d55e00" : "#8894a0")}\" stroke-width=\"{(blocks ? 2.5 : 1.5)}\" marker-end=\"url(#tip)\"/>"
        );

    private static Markup Box(Node node, (double X, double Y) at, Func<string, double> mean)
    {
        var servers = node.Servers switch
        {
            FixedServers { Count: Servers.Unlimited } => "infinite servers",
            FixedServers { Count: var count } => Figure.Count(count, "server"),
            SharedProcessor => "shared processor",
            SlottedServers => "slots",
            _ => "shifts",
        };
        var (load, blocked) = (mean("utilisation"), mean("meanBlocked"));
        var bar = double.IsNaN(load)
            ? Empty
            : Markup.Of(
                $"""
                <rect x="10" y="44" width="78" height="9" fill="#dde3e9"/><rect x="10" y="44" width="{78
                    * load}" height="9" fill="{(load > 0.9 ? "#d55e00" : "#0072b2")}"/>
                <text x="94" y="53">{Math.Round(load * 100)}% busy</text>
                """
            );
        return Markup.Of(
            $"""
            <g transform="translate({at.X} {at.Y})"><title>{node.Name}</title><rect width="{Width}" height="{Height}" rx="6" fill="#fafcfd" stroke="#8894a0"/>
            <text x="10" y="19" font-size="14" font-weight="600">{Chart.Clip(node.Name, 19)}</text>
            <text x="10" y="35" fill="#5a6875">{servers}{(
                node.QueueCapacity is { } room ? Invariant($", room for {room}") : ""
            )}</text>{bar}
            <text x="10" y="69">mean wait {Figure.Show(mean("meanWait")) ?? "–"}</text>{(
                blocked > 0
                    ? Markup.Of($"<text x=\"10\" y=\"84\" fill=\"#b34700\">blocked for {Figure.Show(blocked)}</text>")
                    : null
            )}</g>
            """
        );
    }
}
