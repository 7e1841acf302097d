namespace PureQueue;

/// <summary>
/// A node's state as plain lists, from which its structures can be built again for any plan that fits.
/// </summary>
internal sealed record NodeContents
{
    /// <summary>The places in the line given out so far.</summary>
    public required long Entries { get; init; }

    /// <summary>The servers of the current shift, or the places for sharing.</summary>
    public required int OnDuty { get; init; }

    public required Shift Shift { get; init; }

    public required Alarm Hold { get; init; }

    public required VirtualClock Clock { get; init; }

    /// <summary>The arrivals, and the next slot or shift change. The other timers follow from the alarms.</summary>
    public required List<Timer> Timers { get; init; }

    /// <summary>Those who wait, by place.</summary>
    public required List<Visit> Line { get; init; }

    public required List<Suspended> Suspended { get; init; }

    public required List<Stint> Services { get; init; }

    /// <summary>Those who are blocked here.</summary>
    public required List<Departure> Held { get; init; }

    public List<WrapUp> WrapUps { get; init; } = [];

    /// <summary>The virtual times of weighted sharing, without their endings.</summary>
    public List<Lane> Lanes { get; init; } = [];

    /// <summary>Whether it has anything that release 1.0 did not.</summary>
    public bool HasAdditions => WrapUps.Count + Lanes.Count > 0;

    /// <summary>The stints that hold a server.</summary>
    public IEnumerable<Stint> Stints => StintsOfPresent.Concat(WrapUps.Select(wrapUp => wrapUp.Stint));

    /// <summary>The visits of all who are present.</summary>
    public IEnumerable<Visit> Visits =>
        Line.Concat(Suspended.Select(entry => entry.Visit)).Concat(StintsOfPresent.Select(stint => stint.Visit));

    /// <summary>The units that are held here.</summary>
    public IEnumerable<Units> Holdings =>
        Visits
            .SelectMany(visit => visit.Holdings)
            .Concat(WrapUps.SelectMany(wrapUp => wrapUp.Stint.Visit.ForThisService));

    private IEnumerable<Stint> StintsOfPresent => Services.Concat(Held.Select(held => held.Stint));

    public static NodeContents Of(in NodeState node) =>
        new()
        {
            Entries = node.Line.Entries,
            OnDuty = node.Crew.OnDuty,
            Shift = node.Shift,
            Hold = node.HoldAlarm,
            Clock = node.VirtualClock,
            Timers = [.. node.Timers.Items().Where(timer => timer.IsRecurring)],
            Line = [.. node.Line.Visits],
            Suspended = [.. node.Suspended.Items()],
            Services = [.. node.Services],
            Held = [.. node.Held.Items()],
            WrapUps = [.. node.WrapUps.Items()],
            Lanes = [.. node.Lanes.All.Select(lane => lane with { Endings = null })],
        };

    /// <summary>These contents with each of <see cref="Stints"/> changed, in that order.</summary>
    public NodeContents WithStints(Func<Stint, Stint> change) =>
        this with
        {
            Services = [.. Services.Select(change)],
            Held = [.. Held.Select(held => held with { Stint = change(held.Stint) })],
            WrapUps = [.. WrapUps.Select(wrapUp => wrapUp with { Stint = change(wrapUp.Stint) })],
        };

    public NodeContents WithVisits(Func<Visit, Visit> change)
    {
        var changed = WithStints(stint => stint with { Visit = change(stint.Visit) });
        return changed with
        {
            Line = [.. Line.Select(change)],
            Suspended = [.. Suspended.Select(entry => entry with { Visit = change(entry.Visit) })],
            Held = [.. changed.Held.Select(held => held with { Leaver = change(held.Leaver) })],
        };
    }

    /// <summary>Fills a node that has nobody there yet. The pools must have been filled before it.</summary>
    public void Restore(Draft draft, NodeDraft here)
    {
        here.Line.Entries = Entries;
        here.Crew = new(OnDuty);
        here.Waiting = Line.Count + Suspended.Count;
        here.Present = here.Waiting + Services.Count + Held.Count;
        if (Shift != Shift.Endless)
            here.Attach(new CurrentShift(Shift));
        here.VirtualClock = Clock;
        draft.HoldUntil(here, Hold);

        foreach (var timer in Timers)
            here.Timers.Add(timer);
        foreach (var visit in Line)
            draft.JoinLine(here, visit);
        foreach (var customer in Suspended)
            here.Suspend(customer);
        foreach (var stint in Services)
            ServerRule.AddService(here, stint);
        (here.Plan.ServerRule as WeightedSharingRule)?.Restore(here, Lanes);
        foreach (var held in Held)
            draft.Block(here, held);
        foreach (var wrapUp in WrapUps)
            draft.KeepBusy(here, wrapUp);
        foreach (var stint in Stints.Where(stint => here.Plan.ServerRule.HoldsServer(here, stint)))
            here.Crew.Take(stint.Seat);
        if (!draft.Plan.HasPools)
            return;

        foreach (var units in Holdings)
            draft.StockOf(units).Crew.TakeUnits(units.Count);
        foreach (var stint in Services)
            draft.CountAtWork(stint.Visit, 1);
    }
}
