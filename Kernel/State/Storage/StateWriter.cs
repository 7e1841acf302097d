namespace PureQueue;

/// <summary>
/// A state as a list of 64-bit words that does not depend on the shape of any tree. Two states of one model are equal
/// if their words are. Snapshots store these words, so their order is a file format; see docs/formats.md.
/// </summary>
internal sealed class StateWriter
{
    /// <summary>Stands for a time or a choice that is absent.</summary>
    public const int Absent = -1;

    private readonly List<long> words = [];

    public static List<long> Words(State state)
    {
        var writer = new StateWriter();
        writer.Put(state);
        return writer.words;
    }

    private static long Bits(double value) => BitConverter.DoubleToInt64Bits(double.IsNaN(value) ? Absent : value);

    private static StoredParts Flag(StoredParts part, bool isPresent) => isPresent ? part : 0;

    private void Put(params ReadOnlySpan<long> values) => words.AddRange(values);

    private void Each<T>(List<T> items, Action<T> put)
    {
        Put(items.Count);
        items.ForEach(put);
    }

    /// <summary>Writes whether something follows, and gives that back.</summary>
    private bool Has(bool isPresent)
    {
        Put(isPresent ? 1 : 0);
        return isPresent;
    }

    private void Put(State state)
    {
        var census = state.Census;
        Put(Bits(state.Time));
        Put(census.Arrived, census.Accepted, census.Completed, census.Rejected, census.Baulked, census.Reneged);
        Put(state.Sequence, state.Chance.Counter);
        Put(state.Chance.Positions);
        if (state.Chance.Twister is { IsSeeded: true } twister)
            Put([twister.Index, .. twister.Block.Select(word => (long)word)]);
        var nodes = state.Plan.Leaves.Select(node => NodeContents.Of(state.Calendar.At(node.Index))).ToList();
        nodes.ForEach(Put);

        // What release 1.0 did not have comes last, and only if there is any, so its states have the same words.
        if (state.Chance is { Demand: null, Salt: 0 } && !nodes.Exists(node => node.HasAdditions))
            return;
        Put(Bits(state.Chance.Demand ?? Absent));
        nodes.ForEach(PutAdditions);
        if (state.Chance.Salt != 0)
            Put((long)state.Chance.Salt);
    }

    private void PutAdditions(NodeContents node)
    {
        Each(node.WrapUps, Put);
        Each(node.Lanes, lane => Put(Bits(lane.Weight), Bits(lane.Work)));
        Each(node.Machines, Put);
        Each(node.Stalls, stall =>
        {
            Put(stall.Stint);
            Put(stall.IsSetup ? 1 : 0);
            Put(stall.Ends);
            Put(Bits(stall.Left));
        });
        Each(node.Batches, batch =>
        {
            Put(batch.Number);
            Put(batch.Stint);
            Put(batch.Left);
        });
        Each(node.Families, family =>
        {
            Put(family.Number);
            Put(family.Whole, Shift.Endless);
            Put(family.Needed, family.Left);
        });
        Each(node.AtDoor, blocked =>
        {
            Put(blocked.Leaver, Shift.Endless);
            Put(blocked.Sequence);
        });
    }

    private void Put(Machine machine)
    {
        Put(machine.Seat, machine.LastClass, Bits(machine.IdleSince));
        Put(machine.Next);
        Put(Bits(machine.UpLeft), machine.Lives);
        if (!Has(machine.Outage is not null))
            return;
        Put(Bits(machine.Outage!.Since), machine.Outage.Number, machine.Outage.IsInRepair ? 1 : 0);
        Put(machine.Outage.Units);
    }

    private void Put(Part part)
    {
        Put(part.Node, part.Family, part.Join);
        Each([.. part.Path], number => Put(number));
    }

    private void Put(BatchTimeout timeout)
    {
        Put(timeout.Ends);
        Put(timeout.IsOverdue ? 1 : 0);
    }

    /// <summary>Writes which parts of a visit follow, and then those that release 1.0 did not have.</summary>
    private void PutParts(Visit visit, bool isPlain)
    {
        var parts =
            Flag(StoredParts.Usual, !isPlain)
            | Flag(StoredParts.Units, !visit.Taken.IsEmpty)
            | Flag(StoredParts.Work, visit.DrawnWork is not null)
            | Flag(StoredParts.Timeout, visit.Attachments.Has<BatchTimeout>())
            | Flag(StoredParts.Companions, !visit.Companions.IsEmpty)
            | Flag(StoredParts.Member, visit.IsMember);
        Put((long)parts);
        if (parts.HasFlag(StoredParts.Units))
            Put(visit.Taken);
        if (parts.HasFlag(StoredParts.Work))
            Put(Bits(visit.DrawnWork!.Value));
        if (parts.HasFlag(StoredParts.Timeout))
            Put(visit.BatchTimeout);
        if (parts.HasFlag(StoredParts.Companions))
            Each([.. visit.Companions], each => Put(each, Shift.Endless));
        if (parts.HasFlag(StoredParts.Member))
            Put(visit.Member.Batch, visit.Member.Size);
    }

    /// <summary>The same for a journey.</summary>
    private void PutParts(Journey journey)
    {
        Put(
            (long)(
                Flag(StoredParts.Usual, journey != Journey.None)
                | Flag(StoredParts.Units, journey.Kept.Count > 0)
                | Flag(StoredParts.Attributes, journey.Attributes.Count > 0)
                | Flag(StoredParts.Step, journey.Itinerary?.Step is not null)
                | Flag(StoredParts.Part, journey.Part is not null)
            )
        );
        if (journey.Kept.Count > 0)
            Put(journey.Kept.Items);
        if (journey.Attributes.Count > 0)
            Each([.. journey.Attributes], each => Put((long)each.Key, Bits(each.Value)));
        if (journey.Itinerary?.Step is { } step)
            Put(step.Class, step.Number);
        if (journey.Part is { } part)
            Put(part);
    }

    private void Put(NodeContents node)
    {
        Put(node.Entries, node.OnDuty);
        Put(node.Shift.ServersBefore, node.Shift.HighestSeat, Bits(node.Shift.End));
        Put(node.Hold);
        Put(Bits(node.Clock.Work), Bits(node.Clock.At), Bits(node.Clock.NextEnd));
        Each(node.Timers, timer => Put(Bits(timer.Date), timer.Order, timer.Subject, (long)timer.Kind, timer.Class));
        Each(node.Line, visit => Put(visit, Shift.Endless));
        Each(node.Suspended, Put);
        Each(node.Services, Put);
        Each(node.Held, Put);
    }

    private void Put(WrapUp wrapUp)
    {
        Put(wrapUp.Number);
        Put(wrapUp.Stint);
        Put(Bits(wrapUp.Since));
        Put(wrapUp.Ends);
        Put(Bits(wrapUp.Left ?? Absent));
    }

    private void Put(ImmutableArray<Units> held) => Each([.. held], units =>
        {
            Put(units.Pool, units.Count);
            Each([.. units.Until], node => Put(node));
        });

    private void Put(Suspended customer)
    {
        Put(customer.Rank, Bits(customer.Arrival), customer.Sequence);
        Put(customer.Visit, Shift.Endless);
    }

    private void Put(Stint stint)
    {
        Put(stint.Visit, stint.Shift ?? Shift.Endless);
        Put(Bits(stint.Start), Bits(stint.Work), Bits(stint.End), stint.Order, stint.Seat);
    }

    private void Put(Departure held)
    {
        Put(held.Stint);
        Put(held.Leaver.Journey);
        Put(Bits(held.ServiceEnd), held.Sequence, held.Destination, held.Leaver.Class);
    }

    private void Put(Visit visit, Shift shift)
    {
        Put(visit.Id, (long)visit.Key, Bits(visit.Born), Bits(visit.Arrival));
        Put(visit.Place, visit.Others, visit.Class, visit.OriginalClass);
        Put(visit.Journey);

        var earlier = visit.Interruptions;
        var change = visit.PendingChange;
        var isPlain =
            earlier == Interruptions.None
            && visit.RenegeAlarm == Alarm.Never
            && change == PendingChange.None
            && shift is { ServersBefore: 0, End: double.PositiveInfinity };
        PutParts(visit, isPlain);

        if (isPlain)
            return;
        Put(
            earlier.Count,
            Bits(earlier.NextWork ?? Absent),
            Bits(earlier.LastDate),
            Bits(earlier.Waited),
            Bits(earlier.Served)
        );
        Put(visit.RenegeAlarm);
        Put(change.Alarm);
        Put(change.OtherClass, change.Rounds);
        Put(shift.ServersBefore, Bits(shift.End));
    }

    private void Put(Journey? journey)
    {
        journey ??= Journey.None;
        PutParts(journey);

        if (journey == Journey.None)
            return;
        Put(journey.Returns, journey.LogStep);
        Put(journey.Visits);
        if (!Has(journey.Itinerary is not null))
            return;
        Put((long)journey.Itinerary!.Rule, (long?)journey.Itinerary.Choice ?? Absent);
        Each([.. journey.Itinerary.Steps], set => Each([.. set], node => Put(node)));
    }

    private void Put(Alarm alarm) => Put(Bits(alarm.Date), alarm.Sequence);

    private void Put(Tree<Tally>? map) => Each([.. map.Items()], tally => Put(tally.Key, tally.Value));
}

/// <summary>Which parts of a visit or a journey follow in the words.</summary>
[Flags]
internal enum StoredParts
{
    Usual = 1,
    Units = 2,
    Work = 4,
    Attributes = 8,
    Step = 16,
    Timeout = 32,
    Companions = 64,
    Member = 128,
    Part = 256,
    All = 511,
}
