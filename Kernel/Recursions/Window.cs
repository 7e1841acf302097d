namespace PureQueue;

/// <summary>Is shown each window that the recursions have worked out. Its contents last until the next.</summary>
internal interface IWindowObserver
{
    void See(Window window);
}

/// <summary>
/// The whole network during a stretch of time. A sweep works that out, node after node, and changes nothing that the
/// next one starts from unless it is kept. So a sweep that meets a tie can be done again, up to the tie.
/// </summary>
internal sealed class Window
{
    public readonly Ledger Ledger = new();
    public readonly ImmutableArray<Station> Stations;

    private readonly ImmutableArray<ISectionRecursion> sections;
    private readonly ByDate<Stay> stays = new();
    private readonly ByDate<Moment> moments = new();

    public Window(Plan plan, Sections cut)
    {
        ISectionRecursion RecursionOf(Section section)
        {
            var first = section.Nodes[0];
            return section.IsLine
                ? new MaxPlusLine([.. section.Nodes.Select(node => Stations[node])], Ledger)
                : new ManyServers(Stations[first], plan, cut.HasPriorities(first), Ledger);
        }

        Stations = [.. plan.Nodes.Select(node => new Station(node, Ledger))];
        sections = [.. cut.InOrder.Select(RecursionOf)];
    }

    public List<ArrivalStream> Streams { get; } = [];

    /// <summary>Whether an arrival or an end of service is still to come after the last sweep.</summary>
    public bool GoesOn
    {
        get
        {
            if (Streams.Any(stream => double.IsFinite(stream.PendingAfter.Date)))
                return true;
            foreach (var station in Stations)
            {
                foreach (ref readonly var stay in station.Stays.Items)
                {
                    if (stay.Kind == HappeningKind.Started)
                        return true;
                }
            }
            return false;
        }
    }

    /// <summary>Works out all that happens before a date, unless that is more than the size given.</summary>
    public void Sweep(double until, Census census, long mostSize)
    {
        Ledger.Open(until, census, mostSize);
        foreach (var station in Stations)
            station.Open();
        foreach (var stream in Streams)
            stream.Sweep(Ledger);

        foreach (var section in sections)
        {
            if (Ledger.IsOverfull)
                return;
            stays.Sort(section.First.Newcomers);
            section.Sweep();
            moments.Sort(section.First.Gone.Items);
            if (section.First != section.Last)
                TurnAway(section.First);
            SendOn(section.Last);
        }
        moments.Sort(Ledger.Exits.Items);
        Ledger.FindTies();
        Ledger.Census.Accepted += Ledger.Arrived - (Ledger.Census.Rejected - census.Rejected);
    }

    /// <summary>Takes the end of the last sweep as the start of the next.</summary>
    public void Keep()
    {
        foreach (var station in Stations)
            station.Keep();
        foreach (var stream in Streams)
            stream.Keep();
    }

    private void TurnAway(Station station)
    {
        foreach (var gone in station.Gone.Items)
        {
            if (station.Stays[gone.Stay].Kind == HappeningKind.Rejected)
                Leave(gone, ref Ledger.Census.Rejected);
        }
    }

    private void SendOn(Station station)
    {
        foreach (var gone in station.Gone.Items)
        {
            ref readonly var stay = ref station.Stays[gone.Stay];
            if (stay.Kind == HappeningKind.Released)
            {
                var cls = station.ClassAfterService(stay);
                Send(gone, stay, cls, station.Plan.For(cls).Routing, ref Ledger.Census.Completed);
            }
            else if (stay.Kind == HappeningKind.Reneged)
            {
                Send(gone, stay, stay.Class, station.Plan.For(stay.Class).Jockeying, ref Ledger.Census.Reneged);
            }
            else
            {
                Leave(gone, ref Ledger.Census.Rejected);
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void Send(Moment gone, in Stay stay, int cls, RouterPlan router, ref long leavers)
    {
        var destination = Keyed.Destination(router, stay.Key);
        if (destination == Plan.Exit)
            Leave(gone, ref leavers);
        else
            Stations[destination].Stays.Next() = new(stay.Key, stay.Born, cls, arrival: gone.Date);
    }

    [MethodImpl(AggressiveInlining)]
    private void Leave(Moment gone, ref long leavers)
    {
        Ledger.Exits.Next() = gone;
        leavers++;
    }
}
