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

    public List<Machine> Machines { get; init; } = [];

    public List<Stall> Stalls { get; init; } = [];

    public List<OpenBatch> Batches { get; init; } = [];

    public List<Family> Families { get; init; } = [];

    public List<Departure> AtDoor { get; init; } = [];

    /// <summary>Whether it has anything that release 1.0 did not.</summary>
    public bool HasAdditions =>
        WrapUps.Count + Lanes.Count + Machines.Count + Stalls.Count + Batches.Count + Families.Count + AtDoor.Count > 0;

    /// <summary>The stints that hold a server.</summary>
    public IEnumerable<Stint> Stints =>
        [
            .. Services,
            .. Held.Select(held => held.Stint).Where(stint => !stint.Visit.IsMember),
            .. Stalls.Select(stall => stall.Stint),
            .. StintsOfAbsent,
        ];

    /// <summary>The visits of all who are present.</summary>
    public IEnumerable<Visit> Visits =>
        [
            .. Line,
            .. Suspended.Select(entry => entry.Visit),
            .. Services
                .Concat(Held.Select(held => held.Stint))
                .Concat(Stalls.Select(stall => stall.Stint))
                .SelectMany(stint => stint.Visit.Party),
        ];

    /// <summary>Those who are kept here, but present nowhere.</summary>
    public IEnumerable<Visit> BetweenNodes =>
        Families.Select(family => family.Whole).Concat(AtDoor.Select(blocked => blocked.Leaver));

    /// <summary>The units that are held here.</summary>
    public IEnumerable<Units> Holdings =>
        [
            .. Visits.Concat(BetweenNodes).SelectMany(visit => visit.Holdings),
            .. StintsOfAbsent.SelectMany(stint => stint.Visit.ForThisService),
            .. InRepairs,
        ];

    private IEnumerable<Stint> StintsOfAbsent =>
        WrapUps.Select(wrapUp => wrapUp.Stint).Concat(Batches.Select(batch => batch.Stint));

    private ImmutableArray<Units> InRepairs => [.. Machines.SelectMany(machine => machine.Outage?.Units ?? [])];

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
            Machines =
            [
                .. node
                    .Machines.All.Items()
                    .Select(machine => machine with { Duty = Duty.Idle, Stint = null, WrapUp = 0 }),
            ],
            Stalls = [.. node.Stalls.Items()],
            Batches = [.. node.OpenBatches.Items()],
            Families = [.. node.Families.Items()],
            AtDoor = [.. node.AtDoor],
        };

    /// <summary>These contents with each of <see cref="Stints"/> changed, in that order.</summary>
    public NodeContents WithStints(Func<Stint, Stint> change) =>
        this with
        {
            Services = [.. Services.Select(change)],
            Held =
            [
                .. Held.Select(held => held.Stint.Visit.IsMember ? held : held with { Stint = change(held.Stint) }),
            ],
            Stalls = [.. Stalls.Select(stall => new Stall(change(stall.Stint), stall.IsSetup, stall.Ends, stall.Left))],
            WrapUps = [.. WrapUps.Select(wrapUp => wrapUp with { Stint = change(wrapUp.Stint) })],
            Batches = [.. Batches.Select(batch => batch with { Stint = change(batch.Stint) })],
        };

    public NodeContents WithVisits(Func<Visit, Visit> change)
    {
        Visit OfParty(Visit first) =>
            first.Companions.IsEmpty
                ? change(first)
                : change(first).With(new Companions([.. first.Companions.Select(change)]));
        Stint OfMember(Stint stint) => stint.Visit.IsMember ? stint with { Visit = change(stint.Visit) } : stint;
        var changed = WithStints(stint => stint with { Visit = OfParty(stint.Visit) });
        return changed with
        {
            Line = [.. Line.Select(change)],
            Families = [.. Families.Select(family => family with { Whole = change(family.Whole) })],
            AtDoor =
            [
                .. AtDoor.Select(blocked =>
                    Departure.AtDoor(change(blocked.Leaver), blocked.Destination, blocked.Sequence)
                ),
            ],
            Suspended = [.. Suspended.Select(entry => entry with { Visit = change(entry.Visit) })],
            Held =
            [
                .. changed.Held.Select(held =>
                    held with
                    {
                        Stint = OfMember(held.Stint),
                        Leaver = change(held.Leaver),
                    }
                ),
            ],
        };
    }

    /// <summary>Fills a node that has nobody there yet. The pools must have been filled before it.</summary>
    public void Restore(Draft draft, NodeDraft here)
    {
        here.Line.Entries = Entries;
        here.Crew = new(OnDuty);
        here.Waiting = Line.Count + Suspended.Count;
        here.Present = Visits.Count();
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
        if (HasAdditions)
            RestoreAdditions(draft, here);
        foreach (var stint in Stints.Where(stint => here.Plan.ServerRule.HoldsServer(here, stint)))
            here.Crew.Take(stint.Seat);
        if (here.Plan.Breakdowns is not null)
            RestoreDuties(draft, here);
        if (!draft.Plan.HasPools)
            return;

        foreach (var units in Holdings)
            draft.StockOf(units).Crew.TakeUnits(units.Count);
        foreach (var stint in Services)
            draft.CountAtWork(stint.Visit, 1);
        draft.CountAtWork(InRepairs, 1);
    }

    private void RestoreAdditions(Draft draft, NodeDraft here)
    {
        foreach (var machine in Machines)
            draft.Update(here, machine);
        foreach (var wrapUp in WrapUps)
            draft.KeepBusy(here, wrapUp);
        foreach (var stall in Stalls)
            draft.Stall(here, stall);
        foreach (var batch in Batches)
            here.Attach(new OpenBatches(here.State.OpenBatches.Put(batch)));
        foreach (var family in Families)
            here.Attach(new Families(here.State.Families.Put(family)));
        foreach (var blocked in AtDoor)
            draft.Block(here, blocked);
    }

    /// <summary>
    /// Tells each server that can fail what it is doing. One that is down with nothing to do is not free either.
    /// </summary>
    private void RestoreDuties(Draft draft, NodeDraft here)
    {
        foreach (var stint in Services)
            draft.SetDuty(here, stint.Seat, Duty.Serving, stint);
        foreach (
            var stint in Held.Select(held => held.Stint)
                .Where(stint => !stint.Visit.IsMember)
                .Concat(Batches.Select(batch => batch.Stint))
        )
            draft.SetDuty(here, stint.Seat, Duty.Blocked, stint);
        foreach (
            var machine in here
                .State.Machines.All.Items()
                .Where(machine => machine is { Outage: not null, Duty: Duty.Idle })
        )
            here.Crew.Take(machine.Seat);
    }
}
