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

    // The sections are swept one at a time, so they can share these.
    public readonly ServiceEnds Ends;
    public readonly ByDate ByDate = new();

    /// <summary>Memory for whoever observes the window.</summary>
    public Buffer<double> Scratch;

    private Sections? fitted;
    private ImmutableArray<SectionRecursion> recursions;
    private Buffer<Stay> exits;

    // If everyone who left the network came from this station, and nobody else did, they are not copied.
    private Station? onlyExit;

    public Window() => Ends = new(Ledger);

    public ImmutableArray<Station> Stations { get; private set; } = [];

    public List<ArrivalStream> Streams { get; } = [];

    /// <summary>The last stays of those who completed, or who reneged and left the network, by date.</summary>
    public ReadOnlySpan<Stay> Exits => onlyExit is null ? exits.Items : onlyExit.Gone.Items;

    /// <summary>Whether an arrival or an end of service is still to come after the last sweep.</summary>
    public bool GoesOn => Streams.Any(stream => double.IsFinite(stream.PendingAfter.Date)) || Stations.Any(IsServing);

    /// <summary>
    /// Makes it the window of a model. It keeps its memory, which a short run would take longer to get than to use.
    /// </summary>
    public void Fit(Sections sections)
    {
        SectionRecursion RecursionOf(Section section) =>
            section.IsLine
                ? new MaxPlusLine(section, [.. section.Nodes.Select(node => Stations[node])], Ledger)
                : new ManyServers(section, Stations[section.Nodes[0]], sections.Plan, this);

        if (fitted == sections)
            return;
        Stations = [.. sections.Plan.Nodes.Select(node => Stations.ElementAtOrDefault(node.Index) ?? new(Ledger))];
        foreach (var node in sections.Plan.Nodes)
            Stations[node.Index].Plan = node;
        recursions = [.. sections.InOrder.Select(RecursionOf)];
        fitted = sections;
    }

    /// <summary>Works out all that happens from one date and before another, unless that is more than the size given.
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
        ByDate.Sort(exits.Items);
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
            ByDate.Sort(recursion.First.Newcomers);
        recursion.Sweep();
        Ledger.Census.Rejected += recursion.First.Rejected.Count;

        if (!recursion.Section.IsFinal)
        {
            SendOn(last);
            return;
        }

        Ledger.Census.Reneged += last.Reneged.Count;
        Ledger.Census.Completed += last.Gone.Count - last.Reneged.Count;
        if (recursion == recursions[^1] && exits.Count == 0)
            onlyExit = last;
        else
            exits.Add(last.Gone.Items);
    }

    [MethodImpl(Compiled.Hot)]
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
