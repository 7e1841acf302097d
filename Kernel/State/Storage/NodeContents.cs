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

    /// <summary>The stints of all who hold a server.</summary>
    public IEnumerable<Stint> Stints => Services.Concat(Held.Select(held => held.Stint));

    public IEnumerable<Visit> Visits =>
        Line.Concat(Suspended.Select(entry => entry.Visit)).Concat(Stints.Select(stint => stint.Visit));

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
        };

    /// <summary>These contents with each of <see cref="Stints"/> changed, in that order.</summary>
    public NodeContents WithStints(Func<Stint, Stint> change) =>
        this with
        {
            Services = [.. Services.Select(change)],
            Held = [.. Held.Select(held => held with { Stint = change(held.Stint) })],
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

    /// <summary>Fills a node that has nobody there yet.</summary>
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
        foreach (var held in Held)
            draft.Block(here, held);
        foreach (var stint in Stints.Where(stint => here.Plan.ServerRule.HoldsServer(here, stint)))
            here.Crew.Take(stint.Seat);
    }
}
