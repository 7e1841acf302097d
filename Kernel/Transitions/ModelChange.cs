namespace PureQueue;

/// <summary>A state goes on under a changed model.</summary>
public static class ModelChange
{
    /// <summary>
    /// Continues a state under another model, from now. Services under way keep their remaining work, and the
    /// destinations of blocked customers stand, as do timers whose setting remains. Servers that are taken away finish
    /// their customer as overtime; new ones start at once. Nobody is turned out by a smaller capacity, and everyone
    /// keeps the units that they have. A changed arrival stream draws its next gap from now.
    /// </summary>
    /// <exception cref="InputException">
    /// The model has errors, or the change cannot apply: see docs/rules.md.
    /// </exception>
    public static Transition ChangeNetwork(this State state, Network network) =>
        Transition.Of(state, Move.Change(state, network));

    /// <summary>Everyone is taken out, and put back under the new plan. Then all who can start or move do so.</summary>
    internal static void ChangeTo(this Draft draft, Plan plan)
    {
        var restaffed = plan.Nodes.Where(node => IsRestaffed(draft.Plan, plan, node)).ToList();
        foreach (var node in restaffed.Where(node => node.Index < draft.Plan.Nodes.Length))
            draft.CatchUp(draft.Edit(node.Index));

        foreach (
            var node in draft.Plan.Nodes.Where(node =>
                draft.Read(node.Index).Machines.All is not null || draft.Read(node.Index).Stalls is not null
            )
        )
            draft.RetireMachines(draft.Edit(node.Index), plan.Nodes[node.Index]);
        var before = draft.SealSoFar();
        var hasNewLoops = before.Plan.Nodes.Any(node => !node.IsRevisitable && plan.Nodes[node.Index].IsRevisitable);
        draft.Reset(plan);
        foreach (var pool in plan.Pools)
            draft.CarryPool(before, pool);
        foreach (var node in plan.Nodes)
        {
            var contents = Carried(before, plan, node);
            if (plan.Classes.Any(cls => cls.Attributes.Length > 0))
                contents = contents.WithVisits(visit =>
                    draft.GiveNewAttributes(draft.Edit(node.Index), visit, before.Plan)
                );
            if (node.Index < before.Plan.Nodes.Length && IsRegrouped(before.Plan.Nodes[node.Index], node))
                contents = draft.Regrouped(contents, node);
            if (hasNewLoops)
                contents = contents.WithVisits(Rekeyed);
            if (IsRestaffed(before.Plan, plan, node))
                contents = Restaffing.Reseat(Restaffing.Rebased(contents, node, before), node, before);
            contents = draft.WithLineReady(contents, draft.Edit(node.Index));
            MachineChange.WithMachinesThatStay(contents, node).Restore(draft, draft.Edit(node.Index));
        }

        foreach (var node in restaffed)
            draft.Restaff(draft.Edit(node.Index));
        foreach (var node in plan.Nodes.Where(node => node.Breakdowns is not null))
            draft.RestartMachines(draft.Edit(node.Index), before.Plan.Nodes.ElementAtOrDefault(node.Index));
        if (plan.Network.Demand != before.Network.Demand)
            draft.Chance.Demand = draft.DrawDemand();
        if (plan.Log is null)
            draft.RestartChangedStreams(before);
        foreach (var pool in plan.Pools)
            draft.NoteUse(draft.Edit(pool.Stock.Index));
        draft.StartFor(plan.Pools.Reverse().Aggregate((PoolList?)null, PoolList.With));
        foreach (var node in plan.Nodes)
            draft.StartServices(draft.Edit(node.Index));
        foreach (var node in plan.Nodes)
            draft.UnblockTowards(draft.Edit(node.Index));
    }

    /// <summary>
    /// Gives a pool its level and its timetable. Its units are counted as those who hold them are put back.
    /// </summary>
    private static void CarryPool(this Draft draft, State before, PoolPlan pool)
    {
        var stock = draft.Edit(pool.Stock.Index);
        if (before.Plan.Pools.ElementAtOrDefault(pool.Index) is { } old && old.Model.Size == pool.Model.Size)
        {
            NodeContents.Of(before.Calendar.At(old.Stock.Index)).Restore(draft, stock);
            return;
        }

        Restaffing.Reseat(NodeContents.Of(default), pool.Stock, before).Restore(draft, stock);
        draft.StartTimetable(stock);
    }

    /// <summary>A node that gains groups, or loses them, has its line parted in the other way.</summary>
    private static NodeContents Regrouped(this Draft draft, NodeContents contents, NodePlan node)
    {
        draft.PassInSequence(contents.Entries);
        var inLine = contents with
        {
            Line = [.. contents.Line, .. contents.Suspended.Select(each => each.Visit)],
            Suspended = [],
        };
        var placed = inLine.WithVisits(visit =>
            visit with
            {
                Place = Visit.PlaceOf(node.LineOf(visit.Class, draft.Plan), visit.Entry),
            }
        );
        return placed with { Line = [.. placed.Line.OrderBy(visit => visit.Place)] };
    }

    /// <summary>Those who wait get the work and the time-outs that they would have had on entering.</summary>
    private static NodeContents WithLineReady(this Draft draft, NodeContents contents, NodeDraft here)
    {
        Visit WithTimeout(Visit visit)
        {
            if (here.Plan.Batching?.Timeout is null)
                return visit with { Attachments = visit.Attachments.Without<BatchTimeout>() };
            return visit.Attachments.Has<BatchTimeout>() ? visit : draft.GiveTimeout(here, visit);
        }

        return contents with
        {
            Line = contents.Line.ConvertAll(visit => WithTimeout(draft.GiveWork(here, visit))),
        };
    }

    private static bool IsRegrouped(NodePlan old, NodePlan node) =>
        (old.HasNeeds, old.HasGroups, old.LinesByClass) != (node.HasNeeds, node.HasGroups, node.LinesByClass);

    private static bool IsRestaffed(Plan old, Plan plan, NodePlan node)
    {
        static IEnumerable<double> Weights(Plan of) => of.Network.Classes.Select(cls => cls.Weight);
        var isReweighted =
            node.Sharing is not null
            && (old.Flows.HasWeights || plan.Flows.HasWeights)
            && !Weights(old).SequenceEqual(Weights(plan));
        return node.Index >= old.Nodes.Length
            || old.Nodes[node.Index].Node.Servers != node.Node.Servers
            || isReweighted;
    }

    // Visits were not counted where nobody could return, so a new key keeps a return from repeating an earlier draw.
    private static Visit Rekeyed(Visit visit) => visit with { Key = Hash.Mix(visit.Key) };

    /// <summary>A node's contents without the timers whose settings have gone.</summary>
    private static NodeContents Carried(State before, Plan plan, NodePlan node)
    {
        if (node.Index >= before.Plan.Nodes.Length)
            return NodeContents.Of(default);

        bool Stays(Timer timer) =>
            timer.Kind != EventKind.Arrival
            || plan.Log is not null
            || KeepsStream(before.Plan, plan, node, timer.Class);

        Visit WithTimersThatStay(Visit visit)
        {
            if (visit.RenegeAlarm.IsSet && node.For(visit.OriginalClass).Patience is null)
                visit = visit.With(new Patience(Alarm.Never));
            if (visit.PendingChange.Alarm.IsSet && plan.Classes[visit.Class].Changes.IsEmpty)
                visit = visit.With(visit.PendingChange with { Alarm = Alarm.Never });
            return visit;
        }

        var contents = NodeContents.Of(before.Calendar.At(node.Index));
        return contents with
        {
            Hold = node.HasOwnDiscipline ? contents.Hold : Alarm.Never,
            Timers = [.. contents.Timers.Where(Stays)],
            Line = [.. contents.Line.Select(WithTimersThatStay)],
        };
    }

    private static bool KeepsStream(Plan old, Plan plan, NodePlan node, int cls)
    {
        if (node.Index >= old.Nodes.Length || (cls >= old.Classes.Length && cls != NodePlan.Mixed))
            return false;
        var gaps = node.StreamOf(cls)?.Arrivals!.Distribution;
        return gaps == old.Nodes[node.Index].StreamOf(cls)?.Arrivals!.Distribution
            && (gaps is DatesDistribution || plan.Network.Demand == old.Network.Demand);
    }

    private static void RestartChangedStreams(this Draft draft, State before)
    {
        foreach (var (node, cls) in draft.Plan.Streams)
        {
            var here = draft.Edit(node);
            var arrivals = here.Plan.StreamOf(cls)!.Arrivals!;
            if (KeepsStream(before.Plan, draft.Plan, here.Plan, cls))
                continue;
            draft.ScheduleArrival(
                here,
                cls,
                arrivals.Distribution.OrdinalAt(draft.Now, UnusedOrdinal(before, node, cls))
            );
        }
    }

    /// <summary>
    /// The ordinal after the stream's pending arrival. Where there is none, the count of all arrivals stands in.
    /// </summary>
    private static long UnusedOrdinal(State before, int node, int cls)
    {
        var timers = node < before.Plan.Nodes.Length ? before.Calendar.At(node).Timers.Items() : [];
        var pending = timers.Where(timer => timer.Kind == EventKind.Arrival && timer.Class == cls);
        return pending.Select(timer => timer.Subject + 1).FirstOrDefault(before.Census.Arrived);
    }
}
