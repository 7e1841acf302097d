using System.Runtime.CompilerServices;

namespace PureQueue;

/// <summary>
/// The fold behind a summary, in constant memory. Time averages are summed from each spell of waiting and service as it
/// ends, so an event that ends none costs nothing, and pausing cannot change a sum.
/// </summary>
internal sealed class Statistics
{
    private const int MostEventsAtOneDate = 20_000_000;

    private NodeTotals[] nodes = [];
    private (long Count, double Sum)[] sojourns = [];
    private long eventsAtThisDate;

    public Statistics(in Core core, double warmUp, double? targetWait)
    {
        (WarmUp, TargetWait) = (warmUp, targetWait);
        Fit(core);
    }

    public double WarmUp { get; set; }

    public double? TargetWait { get; }

    public long Events { get; private set; }

    public long Ties { get; private set; }

    public IReadOnlyList<NodeTotals> Nodes => nodes;

    /// <summary>By class, the customers who completed and their total time in the system.</summary>
    public IReadOnlyList<(long Count, double Sum)> Sojourns => sojourns;

    /// <summary>Makes room for the nodes and classes that a model has gained.</summary>
    public void Fit(in Core core)
    {
        var known = nodes.Length;
        Array.Resize(ref nodes, core.Plan.Nodes.Length);
        Array.Resize(ref sojourns, core.Plan.Classes.Length);
        for (var node = known; node < nodes.Length; node++)
            nodes[node] = new(
                Level.Of(core.Nodes.At(node).State, core.Plan.Nodes[node]).Value,
                core.Time,
                core.Plan.Nodes[node].Sharing is not null
            );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CountEvent(double before, in Core core, Journal journal)
    {
        if (core.Time != before)
            eventsAtThisDate = 0;
        else if (++eventsAtThisDate > MostEventsAtOneDate)
            throw Stalled(core, journal);
        Events++;
        if (journal.WasTied)
            Ties++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void See(double now, Journal journal)
    {
        if (journal.Levels.Count > 0)
            SeeLevels(now, journal.Levels);
        foreach (ref readonly var note in journal.Notes)
            if (note.IsRecord && now >= WarmUp)
                See(note, now);
    }

    /// <summary>A copy in which every spell under way has been cut short now.</summary>
    public Statistics ClosedAt(in Core core)
    {
        var closed = Copy();
        foreach (var note in RecordRow.Present(core))
        {
            var totals = closed.nodes[note.Node].Of(note.Stint.Visit.Class);
            if (core.Time >= WarmUp)
                closed.nodes[note.Node].AddSpells(totals, note.Stint, WarmUp, core.Time);
            if (note.Stint.Visit.Arrival >= WarmUp)
                totals.Unfinished++;
        }

        foreach (var node in closed.nodes)
            node.SetLevel(0, WarmUp, core.Time);
        return closed;
    }

    public Statistics Copy()
    {
        var copy = (Statistics)MemberwiseClone();
        (copy.nodes, copy.sojourns) = ([.. nodes.Select(node => node.Copy())], [.. sojourns]);
        return copy;
    }

    /// <summary>Writes every sum to an archive, or reads it back.</summary>
    public void Store(Archive archive)
    {
        (Events, Ties, eventsAtThisDate) = (
            archive.Count(Events),
            archive.Count(Ties),
            archive.Count(eventsAtThisDate)
        );
        foreach (ref var sojourn in sojourns.AsSpan())
            sojourn = (archive.Count(sojourn.Count), archive.Number(sojourn.Sum));
        foreach (var node in nodes)
            node.Store(archive, sojourns.Length);
    }

    private static SimulationException Stalled(in Core core, Journal journal) =>
        new(
            Invariant(
                $"at time {core.Time}, node \"{core.Plan.NameOf(journal.Pick.Node)}\": the limit of 20 million events at one date is exceeded; do customers loop through services or gaps of zero length?"
            )
        );

    private void SeeLevels(double now, List<Level> levels)
    {
        foreach (var level in levels)
            nodes[level.Node].SetLevel(level.Value, WarmUp, now);
    }

    private void See(in Note note, double now)
    {
        var (stint, node) = (note.Stint, nodes[note.Node]);
        ref readonly var visit = ref stint.Visit;
        var totals = node.Of(visit.Class);
        node.AddSpells(totals, stint, WarmUp, now);
        if (note.Destination == Plan.Exit && note.Kind != HappeningKind.Reneged && visit.Born >= WarmUp)
        {
            ref var sojourn = ref sojourns[visit.Class];
            sojourn = (sojourn.Count + 1, sojourn.Sum + (now - visit.Born));
        }

        if (visit.Arrival < WarmUp)
            return;
        if (note.Kind == HappeningKind.Released)
        {
            var wait = stint.Start - visit.WaitingSince + (visit.Detail?.Waited ?? 0);
            totals.Waits.Add(wait);
            totals.Wait += wait;
            totals.Service += note.ServiceEnd - stint.Start + (visit.Detail?.Served ?? 0);
            totals.Blocked += now - note.ServiceEnd;
            totals.Served++;
            if (wait <= TargetWait)
                totals.Within++;
        }
        else if (note.Kind == HappeningKind.Rejected)
            totals.Rejected++;
        else if (note.Kind == HappeningKind.Baulked)
            totals.Baulked++;
        else if (note.Kind == HappeningKind.Reneged)
            totals.Reneged++;
    }
}
