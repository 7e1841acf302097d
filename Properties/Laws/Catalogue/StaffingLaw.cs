namespace PureQueue.Properties;

/// <summary>Reads each staffed node's level from its table, and counts the servers taken through every step.</summary>
internal static class StaffingLaw
{
    public static bool Holds(Transition step) =>
        step
            .After.Seen()
            .Nodes.All(node =>
                node.Model.Servers is not StaffedServers table
                || (HasItsLevel(step, table, node.ServersOnDuty) && KeepsToItsLevel(step, node, table))
            );

    /// <summary>The level is judged halfway to the next event, unless that is too close to tell.</summary>
    public static bool HasItsLevel(Transition step, Servers size, int level)
    {
        if (size is not StaffedServers table)
            return level == ((FixedServers)size).Count;
        var gap = Math.Min(step.After.NextDate - step.After.Time, 1e6);
        if (gap <= 4 * step.Slack())
            return true;
        var withinCycle = (step.After.Time + gap / 2) % table.Ends[^1];
        return level == table.Counts[table.Ends.Count(end => end <= withinCycle)];
    }

    private static bool KeepsToItsLevel(Transition step, NodeScene node, StaffedServers table)
    {
        var before = step.Before.Seen().Node(node.Name);
        var floor = new NodeFloor(before);
        var taken = floor.Holders.Count();
        var here = step.Happenings.Where(each => each.Customer.Node == node.Name).ToList();
        if (step.TickingNode() == node.Name)
        {
            var excess = table.Preemption is null ? 0 : Math.Clamp(taken - node.ServersOnDuty, 0, before.InService);
            if (here.TakeWhile(each => each.Kind == HappeningKind.Interrupted).Count() != excess)
                return false;
        }

        floor.ChangeShift(node.ServersOnDuty);
        foreach (var happening in here)
        {
            if (floor.TakesServer(happening) && !floor.HasFreeServer)
                return false;
            floor.Follow(happening, isFailure: false);
        }

        return new NodeFloor(node).Holders.Count(customer => customer.IsOvertime) == Math.Max(0, -floor.Idle);
    }
}
