namespace PureQueue;

/// <summary>
/// What holds in every state that the rules can reach, and on which they rely. A stored state must show it too.
/// </summary>
internal static class Consistency
{
    /// <exception cref="FormatException">It does not hold.</exception>
    public static void Expect(bool holds)
    {
        if (!holds)
            throw new FormatException("its state does not fit its model");
    }

    public static void Check(State state) => Expect(state.NextDate >= state.Time);

    /// <summary>Each whole customer is somewhere, and each family has the parts that it counts.</summary>
    public static void CheckCustomers(List<NodeContents> nodes, long present)
    {
        var everyone = nodes.SelectMany(node => node.Visits.Concat(node.BetweenNodes)).ToList();
        var parts = everyone
            .Select(visit => visit.Part)
            .OfType<Part>()
            .CountBy(part => (part.Node, part.Family))
            .ToDictionary();
        Expect(present == everyone.Count(visit => visit.Part is null));
        ExpectDistinct(nodes.SelectMany(node => node.Families).Select(family => family.Number));
        foreach (var (index, node) in nodes.Index())
            Expect(
                node.Families.All(family =>
                    family.Needed >= 1
                    && family.Needed <= family.Left
                    && family.Left == parts.GetValueOrDefault((index, family.Number))
                )
            );
    }

    public static void CheckBlockings(IEnumerable<NodeContents> nodes) =>
        ExpectDistinct(nodes.SelectMany(node => node.Held.Concat(node.AtDoor)).Select(held => held.Sequence));

    public static void CheckUnits(IEnumerable<NodeContents> nodes) =>
        Expect(
            nodes
                .SelectMany(node => node.Holdings)
                .GroupBy(units => units.Pool)
                .All(pool => pool.Sum(units => (long)units.Count) < int.MaxValue)
        );

    public static void Check(NodeContents contents, NodePlan node, Plan plan, double now)
    {
        CheckTimetable(contents, node, plan, now);
        CheckTimers(contents, node, plan);
        CheckVisits(contents, node, plan);
        CheckStints(contents, node, now);
        CheckBatches(contents, node);
        CheckMachines(contents, node);
    }

    private static void CheckBatches(NodeContents contents, NodePlan node)
    {
        var members = contents.Held.Select(held => held.Stint.Visit).Where(visit => visit.IsMember).ToList();
        var counts = members.CountBy(visit => visit.Member.Batch).Select(batch => (batch.Key, batch.Value));
        Expect(counts.Order().SequenceEqual(contents.Batches.Select(batch => (batch.Number, batch.Left))));
        Expect(contents.Visits.Count(visit => visit.IsMember) == members.Count);
        Expect(
            contents
                .Line.Concat(contents.Suspended.Select(each => each.Visit))
                .Concat(contents.Held.Select(held => held.Stint.Visit))
                .All(visit => visit.Companions.IsEmpty)
        );
        Expect(node.Batching is not null || contents.Line.All(visit => !visit.Attachments.Has<BatchTimeout>()));
    }

    /// <summary>Work is paused just where its server is down.</summary>
    private static void CheckMachines(NodeContents contents, NodePlan node)
    {
        var down = contents
            .Machines.Where(machine => machine.Outage is not null)
            .Select(machine => machine.Seat)
            .ToHashSet();
        ExpectDistinct(contents.Machines.Select(machine => machine.Seat));
        ExpectDistinct(contents.Machines.Select(machine => machine.Outage?.Number).OfType<long>());
        Expect(
            contents.Machines.All(machine =>
                machine.Seat >= 1 && (node.CanFail(machine.Seat) || machine is { Outage: null, Next.IsSet: false })
            )
        );
        Expect(contents.Machines.All(machine => machine.Outage is not { IsInRepair: false } || !machine.Next.IsSet));
        Expect(contents.Services.All(stint => !down.Contains(stint.Seat)));
        Expect(
            contents.Stalls.All(stall =>
                stall.Stint.HasSeat
                && (stall.IsSetup || !stall.Ends.IsSet)
                && stall.Ends.IsSet != down.Contains(stall.Seat)
            )
        );
        Expect(
            contents.WrapUps.All(wrapUp =>
                down.Contains(wrapUp.Stint.Seat) ? wrapUp is { Left: not null, Ends.IsSet: false } : wrapUp.Left is null
            )
        );
    }

    private static void CheckTimetable(NodeContents contents, NodePlan node, Plan plan, double now)
    {
        var ticks = contents.Timers.Where(timer => timer.Kind != EventKind.Arrival).ToList();
        if (node.Timetable is not { } timetable)
        {
            Expect(ticks.Count == 0 && contents.OnDuty == node.Node.Servers.InitialPlaces);
        }
        else if (ticks is [var tick])
        {
            var slack = (plan.Network.TimeResolution ?? 0) + tick.Date * 1e-9;
            var date = timetable.DateOf(tick.Subject);
            Expect(tick.Kind == timetable.Kind);
            Expect(double.IsFinite(tick.Date) ? Math.Abs(date - tick.Date) <= slack : date == tick.Date);
            Expect(timetable is not StaffedServers table || contents.OnDuty == table.LevelBefore(tick.Subject));
        }
        else
        {
            // A trace begins with the state before the start, in which no timetable is running yet.
            Expect(ticks.Count == 0 && now == 0 && contents.Entries == 0);
        }
    }

    private static void CheckTimers(NodeContents contents, NodePlan node, Plan plan)
    {
        ExpectDistinct(contents.Timers.Select(timer => (timer.Kind, timer.Order)));
        foreach (var arrival in contents.Timers.Where(timer => timer.Kind == EventKind.Arrival))
        {
            Expect(arrival.Class < plan.Classes.Length || (arrival.Class == NodePlan.Mixed && plan.Log is null));
            Expect(node.Index < plan.Nodes.Length);
            Expect(plan.Log is { } log ? arrival.Subject < log.Count : node.StreamOf(arrival.Class) is not null);
        }

        var alarms = contents
            .Line.SelectMany(visit => new[] { visit.RenegeAlarm, visit.PendingChange.Alarm, visit.BatchTimeout.Ends })
            .Where(alarm => alarm.IsSet);
        Alarm[] ofServers =
        [
            .. contents.WrapUps.Select(wrapUp => wrapUp.Ends),
            .. contents.Stalls.Select(stall => stall.Ends),
            .. contents.Machines.Select(machine => machine.Next),
        ];
        if (plan.Ties == TiePolicy.Ordered)
            ExpectDistinct(alarms.Concat(ofServers.Where(alarm => alarm.IsSet)));
        if (!node.RanksLine)
            Expect(!contents.Hold.IsSet && !alarms.Any());
    }

    private static void CheckVisits(NodeContents contents, NodePlan node, Plan plan)
    {
        Expect(node.Index < plan.Nodes.Length || !(contents.HasAdditions || contents.Visits.Any()));
        Expect(contents.Line.All(visit => visit.Taken.IsEmpty) && (!node.HasGroups || contents.Suspended.Count == 0));
        Expect(contents.Held.All(held => held.Leaver.Kept.SequenceEqual(held.Stint.Visit.Kept)));
        ExpectDistinct(contents.WrapUps.Select(wrapUp => wrapUp.Number));
        ExpectDistinct(contents.Visits.Select(visit => visit.Place));
        foreach (var visit in contents.Visits)
            Expect(
                visit.Rank == node.LineOf(visit.Class, plan)
                    && visit.Place < Visit.PlaceOf(visit.Rank, contents.Entries)
            );
    }

    private static void CheckStints(NodeContents contents, NodePlan node, double now)
    {
        Expect(contents.Stints.All(stint => stint.HasSeat == node.IsNumbered));
        ExpectDistinct(contents.Stints.Where(stint => stint.HasSeat).Select(stint => stint.Server));
        ExpectDistinct(contents.Services.Select(stint => stint.Order));
        Expect(contents.Lanes.Count == 0 || node.ServerRule is WeightedSharingRule);
        Expect(contents.Lanes.Zip(contents.Lanes.Skip(1)).All(pair => pair.First.Weight > pair.Second.Weight));
        if (node.Sharing is not null && contents.Services.Count > 0)
            Expect(contents.Clock.NextEnd > 0 || now == 0);
    }

    private static void ExpectDistinct<T>(IEnumerable<T> values) => Expect(values.All(new HashSet<T>().Add));
}
