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

    private readonly ImmutableArray<SectionRecursion> recursions;
    private readonly ByDate byDate = new();
    private Buffer<Stay> exits;

    // If everyone who left the network came from this station, and nobody else did, they are not copied.
    private Station? onlyExit;

    public Window(Plan plan, Sections sections)
    {
        // The sections are swept one at a time, so they can share this.
        var ends = new ServiceEnds(Ledger);

        SectionRecursion RecursionOf(Section section) =>
            section.IsLine
                ? new MaxPlusLine(section, [.. section.Nodes.Select(node => Stations[node])], Ledger)
                : new ManyServers(section, Stations[section.Nodes[0]], plan, ends, Ledger);

        Stations = [.. plan.Nodes.Select(node => new Station(node, Ledger))];
        recursions = [.. sections.InOrder.Select(RecursionOf)];
    }

    public List<ArrivalStream> Streams { get; } = [];

    /// <summary>The last stays of those who completed, or who reneged and left the network, by date.</summary>
    public ReadOnlySpan<Stay> Exits => onlyExit is null ? exits.Items : onlyExit.Gone.Items;

    /// <summary>Whether an arrival or an end of service is still to come after the last sweep.</summary>
    public bool GoesOn => Streams.Any(stream => double.IsFinite(stream.PendingAfter.Date)) || Stations.Any(IsServing);

    /// <summary>
    /// Works out all that happens from one date and before another, unless that is more than the size given.
    /// </summary>
    public void Sweep(double from, double until, Census census, long mostSize)
    {
        Ledger.Open(from, until, census, mostSize);
        exits.Clear();
        onlyExit = null;
        foreach (var station in Stations)
            station.Open();
        foreach (var stream in Streams)
            stream.Sweep(Ledger);

        foreach (var recursion in recursions)
        {
            Ledger.Expect(visits: (long)recursion.First.Newcomers.Length * recursion.Section.Nodes.Length);
            if (Ledger.IsOverfull)
                return;
            Sweep(recursion);
        }
        byDate.Sort(exits.Items);
        Ledger.Close();
    }

    /// <summary>Takes the end of the last sweep as the start of the next.</summary>
    public void Keep()
    {
        foreach (var station in Stations)
            station.Keep();
        foreach (var stream in Streams)
            stream.Keep();
    }

    private static bool IsServing(Station station)
    {
        foreach (ref readonly var stay in station.Remaining.Items)
        {
            if (stay.Kind == HappeningKind.Started)
                return true;
        }
        return false;
    }

    private void Sweep(SectionRecursion recursion)
    {
        var last = recursion.Last;
        if (recursion.Section.Merges)
            byDate.Sort(recursion.First.Newcomers);
        recursion.Sweep();
        Ledger.Census.Rejected += recursion.First.Rejected.Count;
        if (last.Reneged > 0)
            byDate.Sort(last.Gone.Items);
        if (!recursion.Section.IsFinal)
        {
            SendOn(last);
            return;
        }

        Ledger.Census.Reneged += last.Reneged;
        Ledger.Census.Completed += last.Gone.Count - last.Reneged;
        if (recursion == recursions[^1] && exits.Count == 0)
            onlyExit = last;
        else
            exits.Add(last.Gone.Items);
    }

    private void SendOn(Station station)
    {
        foreach (ref readonly var stay in station.Gone.Items)
        {
            var wasServed = stay.Kind == HappeningKind.Released;
            var cls = wasServed ? station.ClassAfterService(stay) : stay.Class;
            var rules = station.Plan.For(cls);
            var destination = Keyed.Destination(wasServed ? rules.Routing : rules.Jockeying, stay.Key);
            if (destination != Plan.Exit)
            {
                Stations[destination].Stays.Next() = new(stay.Key, stay.Born, cls, arrival: stay.Date);
                continue;
            }

            exits.Next() = stay;
            if (wasServed)
                Ledger.Census.Completed++;
            else
                Ledger.Census.Reneged++;
        }
    }
}
