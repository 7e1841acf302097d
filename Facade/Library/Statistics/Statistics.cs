namespace PureQueue;

/// <summary>Customers who completed, and their total time in the system.</summary>
internal readonly record struct Sojourns(long Count, double Time);

/// <summary>
/// The fold behind a summary, in constant memory. Time averages are summed from each spell of waiting and service as it
/// ends, so an event that ends none costs nothing, and pausing cannot change a sum.
/// </summary>
internal sealed class Statistics
{
    private NodeTotals[] nodes = [];
    private Sojourns[] sojourns = [];

    public Statistics(State state, double warmUp, double? targetWait)
    {
        WarmUp = warmUp;
        TargetWait = targetWait;
        Fit(state);
    }

    public double WarmUp { get; private set; }

    public double? TargetWait { get; }

    public IReadOnlyList<NodeTotals> Nodes => nodes;

    /// <summary>By the class in which customers completed.</summary>
    public IReadOnlyList<Sojourns> Sojourns => sojourns;

    /// <summary>Makes room for the nodes and classes that a model has gained.</summary>
    public void Fit(State state)
    {
        NodeTotals Start(NodePlan node) => new(Level.Of(state, node.Index), isSharing: node.Sharing is not null);

        nodes = [.. nodes, .. state.Plan.Nodes.Skip(nodes.Length).Select(Start)];
        Array.Resize(ref sojourns, state.Plan.Classes.Length);
    }

    public void See(Journal journal)
    {
        foreach (var level in journal.Levels)
            nodes[level.Node].SetLevel(level, WarmUp);
        foreach (ref readonly var note in journal.Notes)
        {
            if (note.IsRecord && note.Date >= WarmUp)
                See(note);
        }
    }

    /// <summary>A copy in which every spell under way has been cut short now.</summary>
    public Statistics ClosedAt(State state)
    {
        var closed = Copy();
        foreach (var note in Note.OfPresent(state))
        {
            var node = closed.nodes[note.Node];
            var totals = node.Of(note.Visit.Class);
            if (state.Time >= WarmUp)
                node.AddSpells(totals, note, WarmUp);
            if (note.Visit.Arrival >= WarmUp)
                totals.Unfinished++;
        }

        foreach (var node in closed.nodes)
            node.SetLevel(default(Level) with { Date = state.Time }, WarmUp);
        return closed;
    }

    public Statistics Copy(double? warmUp = null)
    {
        var copy = (Statistics)MemberwiseClone();
        copy.nodes = [.. nodes.Select(node => node.Copy())];
        copy.sojourns = [.. sojourns];
        copy.WarmUp = warmUp ?? WarmUp;
        return copy;
    }

    /// <summary>Writes every sum to an archive, or reads it back.</summary>
    public void Store(Archive archive)
    {
        foreach (ref var cls in sojourns.AsSpan())
            cls = new(archive.Count(cls.Count), archive.Number(cls.Time));
        foreach (var node in nodes)
            node.Store(archive, sojourns.Length);
    }

    private void See(in Note note)
    {
        var visit = note.Visit;
        var node = nodes[note.Node];
        var totals = node.Of(visit.Class);
        node.AddSpells(totals, note, WarmUp);
        if (visit.Arrival >= WarmUp)
            totals.Add(note, TargetWait);

        var completes = note.Destination == Plan.Exit && note.Kind != HappeningKind.Reneged;
        if (completes && visit.Born >= WarmUp)
        {
            ref var cls = ref sojourns[visit.Class];
            cls = new(cls.Count + 1, cls.Time + (note.Date - visit.Born));
        }
    }
}
