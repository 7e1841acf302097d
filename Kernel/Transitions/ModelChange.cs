namespace PureQueue;

/// <summary>A state goes on under a changed model.</summary>
public static class ModelChange
{
    /// <summary>
    /// Continues a state under another model, from now. Services under way keep their remaining work, and the
    /// destinations of blocked customers stand, as do timers whose setting remains. Servers that are taken away finish
    /// their customer as overtime; new ones start at once. Nobody is turned out by a smaller capacity. A changed
    /// arrival stream draws its next gap from now.
    /// </summary>
    /// <exception cref="InputException">
    /// The model has errors, or the change cannot apply: see docs/replay.md.
    /// </exception>
    public static Transition ChangeNetwork(this State state, Network network) =>
        Transition.Of(state, Move.Change(state, network));

    /// <summary>Everyone is taken out, and put back under the new plan. Then all who can start or move do so.</summary>
    internal static void ChangeTo(this Draft draft, Plan plan)
    {
        var restaffed = plan.Nodes.Where(node => IsRestaffed(draft.Plan, node)).ToList();
        foreach (var node in restaffed.Where(node => node.Index < draft.Plan.Nodes.Length))
            draft.CatchUp(draft.Edit(node.Index));

        var before = draft.SealSoFar();
        var hasNewLoops = before.Plan.Nodes.Any(node => !node.IsRevisitable && plan.Nodes[node.Index].IsRevisitable);
        draft.Reset(plan);
        foreach (var node in plan.Nodes)
        {
            var contents = Carried(before, plan, node);
            if (hasNewLoops)
                contents = contents.WithVisits(Rekeyed);
            if (IsRestaffed(before.Plan, node))
                contents = Restaffing.Reseat(contents, node, before);
            contents.Restore(draft, draft.Edit(node.Index));
        }

        foreach (var node in restaffed)
            draft.Restaff(draft.Edit(node.Index));
        if (plan.Log is null)
            draft.RestartChangedStreams(before);
        foreach (var node in plan.Nodes)
            draft.StartServices(draft.Edit(node.Index));
        foreach (var node in plan.Nodes)
            draft.UnblockTowards(draft.Edit(node.Index));
    }

    private static bool IsRestaffed(Plan old, NodePlan node) =>
        node.Index >= old.Nodes.Length || old.Nodes[node.Index].Node.Servers != node.Node.Servers;

    // Visits were not counted where nobody could return, so a new key keeps a return from repeating an earlier draw.
    private static Visit Rekeyed(Visit visit) => visit with { Key = Hash.Mix(visit.Key) };

    /// <summary>A node's contents without the timers whose settings have gone.</summary>
    private static NodeContents Carried(State before, Plan plan, NodePlan node)
    {
        if (node.Index >= before.Plan.Nodes.Length)
            return NodeContents.Of(default);

        bool Stays(Timer timer) =>
            timer.Kind != EventKind.Arrival || plan.Log is not null || KeepsStream(before.Plan, node, timer.Class);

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

    private static bool KeepsStream(Plan old, NodePlan node, int cls) =>
        node.Index < old.Nodes.Length
        && cls < old.Classes.Length
        && old.Nodes[node.Index].For(cls).Arrivals?.Distribution == node.For(cls).Arrivals?.Distribution;

    private static void RestartChangedStreams(this Draft draft, State before)
    {
        foreach (var (node, cls) in draft.Plan.Flows.Sources)
        {
            var here = draft.Edit(node);
            if (here.Plan.For(cls).Arrivals is not { } arrivals || KeepsStream(before.Plan, here.Plan, cls))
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
