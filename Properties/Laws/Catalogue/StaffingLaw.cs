namespace PureQueue.Properties;

/// <summary>Reads each staffed node's level from its table, and counts the servers taken through every step.</summary>
internal static class StaffingLaw
{
    public static bool Holds(Transition step) =>
        step.After.Nodes.All(node =>
            node.Model.Servers is not StaffedServers table
            || (HasItsLevel(step, node, table) && KeepsToItsLevel(step, node, table))
        );

    /// <summary>The level is judged halfway to the next event, unless that is too close to tell.</summary>
    private static bool HasItsLevel(Transition step, NodeView node, StaffedServers table)
    {
        var gap = Math.Min(step.After.NextDate - step.After.Time, 1e6);
        if (gap <= 4 * step.Slack())
            return true;
        var withinCycle = (step.After.Time + gap / 2) % table.Ends[^1];
        return node.ServersOnDuty == table.Counts[table.Ends.Count(end => end <= withinCycle)];
    }

    private static bool KeepsToItsLevel(Transition step, NodeView node, StaffedServers table)
    {
        var before = step.Before.Node(node.Name);
        var taken = before.InService + before.Blocked;
        var kinds = step.Happenings.Where(each => each.Customer.Node == node.Name).Select(each => each.Kind).ToList();
        if (step.TickingNode() == node.Name)
        {
            var excess = table.Preemption is null ? 0 : Math.Clamp(taken - node.ServersOnDuty, 0, before.InService);
            if (kinds.TakeWhile(kind => kind == HappeningKind.Interrupted).Count() != excess)
                return false;
        }

        foreach (var kind in kinds)
        {
            if (kind is HappeningKind.Released or HappeningKind.Interrupted)
                taken--;
            if (kind == HappeningKind.Started && taken >= node.ServersOnDuty)
                return false;
            if (kind == HappeningKind.Started)
                taken++;
        }

        return node.Customers.Count(customer => customer.IsOvertime) == Math.Max(0, taken - node.ServersOnDuty);
    }
}
