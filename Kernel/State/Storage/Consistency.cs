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

    public static void Check(State state)
    {
        Expect(state.Census.Present == state.Nodes.Sum(node => (long)node.Present));
        Expect(state.NextDate >= state.Time);
    }

    public static void CheckBlockings(IEnumerable<NodeContents> nodes) =>
        ExpectDistinct(nodes.SelectMany(node => node.Held).Select(held => held.Sequence));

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
            .Line.SelectMany(visit => new[] { visit.RenegeAlarm, visit.PendingChange.Alarm })
            .Where(alarm => alarm.IsSet);
        if (plan.Ties == TiePolicy.Ordered)
            ExpectDistinct(alarms.Concat(contents.WrapUps.Select(wrapUp => wrapUp.Ends).Where(alarm => alarm.IsSet)));
        if (!node.RanksLine)
            Expect(!contents.Hold.IsSet && !alarms.Any());
    }

    private static void CheckVisits(NodeContents contents, NodePlan node, Plan plan)
    {
        Expect(node.Index < plan.Nodes.Length || !contents.Stints.Any() && !contents.Visits.Any());
        Expect(contents.Line.All(visit => visit.Taken.IsEmpty) && (!node.HasNeeds || contents.Suspended.Count == 0));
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
