namespace PureQueue;

/// <summary>
/// Whether timetables or repairs will let anyone go on, in a state in which nothing else is to come.
/// </summary>
internal static class Prospects
{
    // Tables that have not met by then are taken never to, as when one pool works by day and another by night.
    private const int MostChanges = 5000;

    public static bool WillAnyoneStart(State state)
    {
        if (!state.Plan.HasResources)
            return false;
        var repairs = new Repairs(state);
        bool WillStartAt(NodePlan node)
        {
            if (node.HasGroups)
                return node.Groups.Any(group => HasCandidate(state, group) && WillStart(state, group, repairs));
            return repairs.FreedAt(node) > 0
                && state.Calendar.At(node.Index) is { Waiting: > 0 } or { Inbound: not null };
        }

        return repairs.ResumeWork || state.Plan.Nodes.Any(WillStartAt);
    }

    /// <summary>Whether anyone of a group waits, or is blocked towards its node.</summary>
    public static bool HasCandidate(in NodeState node, int cls)
    {
        if (node.Line.FirstOf(cls) is not null)
            return true;
        for (var rank = 0; rank < node.Inbound.Count(); rank = node.Inbound!.AfterGroupAt(rank))
        {
            if (node.Inbound.At(rank).Group == cls)
                return true;
        }
        return false;
    }

    private static bool HasCandidate(State state, Group group)
    {
        ref readonly var node = ref state.Calendar.At(group.Node);
        var plan = state.Plan.Nodes[group.Node];
        return plan.IsSlotted || plan.Batching is not null
            ? node.ReadyOf(plan, group.Class) is not null
            : HasCandidate(node, group.Class);
    }

    private static bool WillStart(State state, Group group, Repairs repairs)
    {
        var node = state.Plan.Nodes[group.Node];
        var needs = node.For(group.Class).Needs?.Needs ?? [];
        var servers = new Outlook(state, node, repairs);
        var pools = needs
            .SelectMany(need => need.Alternatives)
            .ToDictionary(
                units => units.Pool,
                units => new Outlook(state, state.Plan.Pools[units.Pool].Stock, repairs)
            );
        Outlook[] all = [servers, .. pools.Values];
        for (var change = 0; change < MostChanges; change++)
        {
            if (
                servers.Free > 0
                && needs.All(need => need.Alternatives.Any(units => pools[units.Pool].Free >= units.Count))
            )
                return true;
            var date = all.Min(outlook => outlook.NextDate);
            if (double.IsInfinity(date))
                return false;
            foreach (var outlook in all)
                outlook.MoveTo(date);
        }
        return false;
    }

    /// <summary>What a node or a pool will have free, if nothing comes back but from repairs.</summary>
    private sealed class Outlook
    {
        private readonly NodePlan plan;
        private readonly int taken;
        private readonly int blocked;
        private long tick;

        public Outlook(State state, NodePlan plan, Repairs repairs)
        {
            ref readonly var node = ref state.Calendar.At(plan.Index);
            this.plan = plan;
            taken = node.Crew.Taken - repairs.FreedAt(plan);
            blocked = node.Blocked;
            Free = node.Crew.Free + repairs.FreedAt(plan);
            tick = plan.Timetable is { } timetable ? node.PendingTick(timetable.Kind) : 0;
        }

        public int Free { get; private set; }

        public double NextDate => plan.Timetable?.DateOf(tick) ?? double.PositiveInfinity;

        public void MoveTo(double date)
        {
            if (plan.IsSlotted)
                Free = 0;
            if (NextDate > date)
                return;

            Free = plan.Node.Servers switch
            {
                StaffedServers table => table.LevelBefore(tick + 1) - taken,
                ScheduledServers shifts => shifts.CountFrom(tick),
                SlottedServers slots => slots.SizeOf(tick) - (slots.Capacitated ? blocked : 0),
                var other => throw new UnreachableException($"{other} has no timetable."),
            };
            tick++;
        }
    }
}
