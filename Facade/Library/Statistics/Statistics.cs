namespace PureQueue;

/// <summary>
/// The fold behind a summary, in constant memory. Time averages are summed from each spell of waiting and service as it
/// ends, so an event that ends none costs nothing, and pausing cannot change a sum.
/// </summary>
internal sealed class Statistics
{
    private NodeTotals[] nodes = [];
    private JourneyTotals[] journeys = [];
    private PoolTotals[] pools = [];

    public Statistics(State state, Gauges gauges)
    {
        Gauges = gauges;
        Fit(state);
        foreach (var note in gauges.KeepsOccupancy ? Note.OfPresent(state) : [])
            nodes[note.Node].Occupancy!.Add(note.Class, 1, state.Time, gauges.WarmUp);
    }

    public Gauges Gauges { get; private set; }

    /// <summary>The date at which the span of time averages and throughput ended; null while it goes on.</summary>
    public double? Closing { get; private set; }

    public IReadOnlyList<NodeTotals> Nodes => nodes;

    public IReadOnlyList<PoolTotals> Pools => pools;

    /// <summary>By the class in which customers left.</summary>
    public IReadOnlyList<JourneyTotals> Journeys => journeys;

    /// <summary>Makes room for the nodes, classes and pools that a model has gained.</summary>
    public void Fit(State state)
    {
        NodeTotals Start(NodePlan node) =>
            new(Level.Of(state, node.Index), isSharing: node.Sharing is not null, Gauges);

        Footprint.RequireSummary(state.Network);
        nodes = [.. nodes, .. state.Plan.Nodes.Skip(nodes.Length).Select(Start)];
        journeys = [.. journeys, .. state.Plan.Classes.Skip(journeys.Length).Select(_ => new JourneyTotals())];
        if (state.Plan.HasPools)
            pools =
            [
                .. pools,
                .. state.Plan.Pools.Skip(pools.Length).Select(pool => new PoolTotals(PoolUse.Of(state, pool), Gauges)),
            ];
    }

    public void See(Journal journal)
    {
        if (Closing is null)
            SeeTimePass(journal);
        foreach (ref readonly var note in journal.Notes)
        {
            if (!note.IsRecord || note.Date < Gauges.WarmUp)
                continue;
            SeeRecord(nodes[note.Node], note);
            if (note.EndsJourney)
                journeys[note.Class].Add(note, Gauges);
            if (pools.Length > 0 && note.Kind == HappeningKind.Released)
                AddToPools(note);
            if (note.SharesServer && Closing is null)
                Add(ServerSpell.Shared(note));
        }

        foreach (ref readonly var exit in journal.Exits)
        {
            if (exit.Date >= Gauges.WarmUp)
                journeys[exit.Class].Add(exit, Gauges);
        }
    }

    /// <summary>Ends the span now, and cuts short every spell under way. Visits go on being counted.</summary>
    public void Close(State state, ReadOnlySpan<Note> present)
    {
        if (Closing is not null)
            return;
        var now = state.Time;

        Closing = now;
        foreach (var note in now >= Gauges.WarmUp ? present : [])
        {
            nodes[note.Node].AddSpells(nodes[note.Node].Of(note.Class), note, Gauges.WarmUp);
            if (note.SharesServer)
                Add(ServerSpell.Shared(note));
        }
        foreach (var spell in ServerSpell.UnderWay(state))
            Add(spell);
        foreach (var pool in pools)
            pool.SetUse(default(PoolUse) with { Date = now }, Gauges.WarmUp);
        foreach (var node in nodes)
        {
            node.SetLevel(default(Level) with { Date = now }, Gauges.WarmUp);
            node.Occupancy?.CatchUp(now, Gauges.WarmUp);
        }
    }

    /// <summary>A closed copy, in which those who are present have been counted too.</summary>
    public Statistics Final(State state)
    {
        Footprint.RequireOccupancy(nodes.Sum(node => node.Occupancy?.Size ?? 0));
        var present = Note.OfPresent(state).AsSpan();
        var final = Copy();
        foreach (var note in present)
        {
            final.nodes[note.Node].Of(note.Class).Add(note, Gauges);
            final.nodes[note.Node].Periods?.AddVisit(note, Gauges, Closing);
            if (note.Visit.Part is null)
                final.journeys[note.Class].Add(note, Gauges);
        }

        foreach (var note in Note.OfWholesBetweenNodes(state))
            final.journeys[note.Class].Add(note, Gauges);

        final.Close(state, present);
        return final;
    }

    /// <summary>The time for which each of the first periods was observed, once the span has been closed.</summary>
    public double[] Observed(int periods)
    {
        var observed = new PeriodAreas(Gauges.Periods!);
        observed.AddSpell(Gauges.WarmUp, Closing!.Value);
        return observed.Areas(periods);
    }

    public Statistics Copy(Gauges? gauges = null)
    {
        var copy = (Statistics)MemberwiseClone();
        copy.nodes = [.. nodes.Select(node => node.Copy())];
        copy.journeys = [.. journeys.Select(cls => cls.Copy())];
        copy.pools = [.. pools.Select(pool => pool.Copy())];
        copy.Gauges = gauges ?? Gauges;
        return copy;
    }

    /// <summary>Writes every sum to an archive, or reads it back.</summary>
    public void Store(Archive archive)
    {
        foreach (var cls in journeys)
            cls.Store(archive);
        foreach (var node in nodes)
            node.Store(archive, journeys.Length);
        foreach (var pool in pools)
            pool.Store(archive);
        if (archive.Version > 1)
            Closing = archive.OptionalTime(Closing);
    }

    public void SeeRecord<TNote>(NodeTotals node, TNote note)
        where TNote : struct, INote
    {
        var totals = node.Of(note.Class);
        if (Closing is null)
        {
            node.AddSpells(totals, note, Gauges.WarmUp);
            if (note.Kind == HappeningKind.Released && (!Gauges.IsFromRelease1 || note.Arrival >= Gauges.WarmUp))
            {
                totals.Releases++;
                node.Periods?.AddRelease(note);
            }
        }

        totals.Add(note, Gauges);
        node.Periods?.AddVisit(note, Gauges, Closing);
    }

    private void SeeTimePass(Journal journal)
    {
        foreach (var level in journal.Levels)
            nodes[level.Node].SetLevel(level, Gauges.WarmUp);
        foreach (var use in journal.Uses)
            pools[use.Pool].SetUse(use, Gauges.WarmUp);
        foreach (var spell in journal.Spells)
            Add(spell);
        foreach (ref readonly var note in Gauges.KeepsOccupancy ? journal.Notes : [])
            nodes[note.Node].Occupancy!.See(note, Gauges.WarmUp);
    }

    private void Add(ServerSpell spell)
    {
        if (spell.To > Gauges.WarmUp)
            nodes[spell.Node].Add(spell, Gauges.WarmUp);
    }

    private void AddToPools(in Note release)
    {
        foreach (var units in release.Visit.Taken)
            pools[units.Pool].AddService(release, Gauges, Closing);
    }
}
