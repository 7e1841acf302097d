using static PureQueue.Markup;

namespace PureQueue;

/// <summary>What each server did, for a run short enough to show it.</summary>
internal sealed class ServerTimeline
{
    private const int MostStints = 600;
    private const int MostServers = 40;

    // Null once the run has grown too long.
    private List<(Note Note, double Date)>? stints = [];

    public void See(Journal journal)
    {
        if (stints is null)
            return;
        foreach (ref readonly var note in journal.Notes)
            if (note.IsRecord && note.Stint?.Seat > 0)
                stints.Add((note, note.Date));
        if (stints.Count > MostStints)
            stints = null;
    }

    public Markup Section(State core, double start)
    {
        var all = (
            stints?.Concat(
                Note.OfPresent(core)
                    .Where(note => note.Stint?.Seat > 0)
                    .Take(MostStints)
                    .Select(note => (Note: note, Date: core.Time))
            )
            ?? []
        ).ToLookup(each => (each.Note.Node, each.Note.Stint!.Seat));
        if (all.Count == 0)
            return Empty;
        var idle = core
            .Plan.Nodes.Where(site => site.IsNumbered)
            .SelectMany(site =>
                Enumerable
                    .Range(1, Math.Min(site.Node.Servers.InitialPlaces, 12))
                    .Select(seat => (Node: site.Index, Seat: seat))
            );
        var servers = all.Select(group => group.Key).Union(idle.Take(MostServers)).Order().ToList();
        var x = new Axis(start, core.Time, 170, 970, roundsUp: false);
        Markup Bar(int row, double from, double to, string colour, string title) =>
            !(to > Math.Max(from, start))
                ? Empty
                : Of(
                    $"<rect x=\"{x[Math.Max(from, start)]}\" y=\"{8 + 18 * row}\" width=\"{Math.Max(0.5, x[to] - x[Math.Max(from, start)] - 0.5)}\" height=\"13\" fill=\"{colour}\"><title>{title}</title></rect>"
                );
        var rows = servers
            .Take(MostServers)
            .Select(
                (server, row) =>
                    Of(
                        $"""
            <text x="162" y="{19 + 18 * row}" text-anchor="end">{Chart.Clip(core.Plan.NameOf(server.Node), 20)} {server.Seat}</text>{Bar(row, start, core.Time, "#e8ecf0", "idle")}
            {all[server].Select(each => (Who: Invariant($"customer {each.Note.Stint!.Visit.Id}"), each.Note.Stint!.Start, End: double.IsNaN(each.Note.ServiceEnd) ? each.Date : each.Note.ServiceEnd, each.Date))
                .Select(stint => Of($"{Bar(row, stint.Start, stint.End, "#0072b2", stint.Who)}{Bar(row, stint.End, stint.Date, "#d55e00", stint.Who + " blocked")}"))}
            """
                    )
            );
        var bottom = 8 + 18 * Math.Min(servers.Count, MostServers);
        return Page.Section(
            "Each server",
            servers.Count > MostServers ? "The first 40 servers are shown." : null,
            Of(
                $"""
                <svg viewBox="0 0 1000 {bottom + 22}" role="img" aria-label="Each server over time">{Chart.Grid(
                    x,
                    bottom
                )}{rows}</svg>
                <div>{Chart.Key("serving", "#0072b2")}{Chart.Key("blocked", "#d55e00")}{Chart.Key(
                    "idle or off duty",
                    "#e8ecf0"
                )}</div>
                """
            )
        );
    }
}
