using static PureQueue.Markup;

namespace PureQueue;

/// <summary>What each server did, for a run short enough to show it.</summary>
internal sealed class ServerTimeline
{
    private const int MostStints = 600;
    private const int MostServers = 40;
    private const int MostIdleServersOfNode = 12;
    private const double Left = 170;
    private const double Right = 970;
    private const double Top = 8;
    private const double RowHeight = 18;

    private static readonly Dictionary<Activity, (string Words, string Colour)> Looks = new()
    {
        [Activity.WrapUp] = ("wrapping up", Colour.LightBlue),
        [Activity.Setup] = ("being set up", Colour.Green),
        [Activity.Down] = ("down", Colour.DarkGrey),
    };

    // The notes at which stints ended. It is null once the run has grown too long.
    private List<Note>? ended = [];
    private readonly List<ServerSpell> spells = [];

    public void See(Journal journal)
    {
        if (ended is null)
            return;
        foreach (ref readonly var note in journal.Notes)
        {
            if (note.IsRecord && HasSeat(note))
                ended.Add(note);
        }

        spells.AddRange(journal.Spells);
        if (ended.Count + spells.Count > MostStints)
            ended = null;
    }

    public Markup Section(State state, double start)
    {
        var notes = ended?.Concat(Note.OfPresent(state).Where(HasSeat).Take(MostStints)) ?? [];
        var byServer = notes.ToLookup(note => new Server(note.Node, note.Stint!.Seat));
        if (byServer.Count == 0)
            return Empty;

        var spellsOf = spells
            .Concat(ServerSpell.UnderWay(state).Take(MostStints))
            .ToLookup(spell => new Server(spell.Node, spell.Seat));
        var used = byServer
            .Select(stints => stints.Key)
            .Union(spellsOf.Select(each => each.Key).Where(server => server.Seat != Crew.NoSeat));
        var servers = used.Union(FirstServers(state.Plan).Take(MostServers))
            .OrderBy(server => (server.Node, server.Seat))
            .ToList();
        var x = new Axis(start, state.Time, Left, Right, endsOnTick: false);
        var rows = servers
            .Take(MostServers)
            .Select(
                (server, i) =>
                    new Row(x, start, Top + RowHeight * i).Draw(state, server, byServer[server], spellsOf[server])
            );
        var bottom = Top + RowHeight * Math.Min(servers.Count, MostServers);
        Markup[] legend =
        [
            Svg.Key("serving", Colour.Blue),
            Svg.Key("blocked", Colour.Orange),
            .. spellsOf
                .SelectMany(each => each)
                .Select(spell => spell.Activity)
                .Distinct()
                .Order()
                .Where(Looks.ContainsKey)
                .Select(activity => Svg.Key(Looks[activity].Words, Looks[activity].Colour)),
            Svg.Key("idle or off duty", Colour.LightGrey),
        ];
        var chart = Of(
            $"""
            <svg viewBox="0 0 1000 {bottom + 22}" role="img" aria-label="Each server over time">{Svg.Grid(
                x,
                bottom
            )}{rows}</svg>
            <div>{legend}</div>
            """
        );
        return Page.Section(
            "Each server",
            servers.Count > MostServers ? "The first 40 servers are shown." : null,
            chart
        );
    }

    private static bool HasSeat(Note note) => note.Seat != Crew.NoSeat;

    /// <summary>The servers that are shown even if they were never used.</summary>
    private static IEnumerable<Server> FirstServers(Plan plan) =>
        from node in plan.Nodes
        where node.IsNumbered
        from seat in Enumerable.Range(1, Math.Min(node.Node.Servers.InitialPlaces, MostIdleServersOfNode))
        select new Server(node.Index, seat);

    private readonly record struct Server(int Node, int Seat);

    private sealed class Row(Axis x, double start, double y)
    {
        public Markup Draw(State state, Server server, IEnumerable<Note> stints, IEnumerable<ServerSpell> spells)
        {
            var label = Invariant($"{TextFit.Clip(state.Plan.NameOf(server.Node), 20)} {server.Seat}");
            var idle = Bar(start, state.Time, Colour.LightGrey, "idle");
            return Of($"{Svg.LabelBefore(Left - 8, y + 11, label)}{idle}\n{stints.Select(Bars)}{spells.Select(Bar)}");
        }

        private Markup Bars(Note note)
        {
            var who = Invariant($"customer {note.Visit.Id}");
            var serviceEnd = double.IsNaN(note.ServiceEnd) ? note.Date : note.ServiceEnd;
            var serving = Bar(note.Stint!.Start, serviceEnd, Colour.Blue, who);
            var blocked = Bar(serviceEnd, note.Date, Colour.Orange, $"{who} blocked");
            return Of($"{serving}{blocked}");
        }

        private Markup Bar(ServerSpell spell) =>
            Looks.TryGetValue(spell.Activity, out var look)
                ? Bar(spell.From, spell.To, look.Colour, look.Words)
                : Empty;

        private Markup Bar(double from, double to, string colour, string title)
        {
            from = Math.Max(from, start);
            if (to <= from)
                return Empty;
            var width = Math.Max(0.5, x[to] - x[from] - 0.5);
            return Of(
                $"""<rect x="{x[from]}" y="{y}" width="{width}" height="13" fill="{colour}"><title>{title}</title></rect>"""
            );
        }
    }
}
