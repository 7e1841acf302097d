namespace PureQueue.Properties;

/// <summary>Counts each node's slots or shift changes, and checks each against the model.</summary>
internal sealed class TimetableLaw
{
    private readonly Dictionary<string, int> ticks = [];

    public bool Holds(Transition step)
    {
        if (step.TickingNode() is { } name && step.After.Seen().Node(name).Model.Servers is not StaffedServers)
        {
            var tick = ticks.GetValueOrDefault(name);
            ticks[name] = tick + 1;
            if (!IsRightTick(step, step.Before.Seen().Node(name), tick))
                return false;
        }

        bool IsOverdue(NodeScene node) =>
            DateOf(node.Model.Servers, ticks.GetValueOrDefault(node.Name)) < step.After.NextDate - step.Slack();
        return StaffingLaw.Holds(step) && !StartsOutsideSlot(step) && !step.After.Seen().Nodes.Any(IsOverdue);
    }

    private static bool StartsOutsideSlot(Transition step)
    {
        var open = step.Event is { Kind: EventKind.Slot } ? step.Event.Node : null;
        var starts = step
            .Happenings.Where(each => each.Kind == HappeningKind.Started)
            .Select(each => each.Customer.Node);
        return starts.Any(node => node != open && step.After.Seen().Node(node).Model.Servers is SlottedServers);
    }

    /// <summary>The date of a tick; infinity for servers that have none.</summary>
    private static double DateOf(Servers servers, int tick)
    {
        if (servers is SlottedServers slotted)
        {
            var (cycles, slot) = Math.DivRem(tick, slotted.Slots.Length);
            return slotted.Offset + cycles * slotted.Slots[^1] + slotted.Slots[slot];
        }

        if (servers is ScheduledServers shifts)
        {
            var (cycles, shift) = Math.DivRem(tick, shifts.ShiftEnds.Length);
            return shifts.Offset + cycles * shifts.ShiftEnds[^1] + (shift == 0 ? 0 : shifts.ShiftEnds[shift - 1]);
        }

        return double.PositiveInfinity;
    }

    private static bool IsRightTick(Transition step, NodeScene before, int tick)
    {
        if (Math.Abs(step.After.Time - DateOf(before.Model.Servers, tick)) > step.Slack())
            return false;
        var kinds = step.Happenings.Where(each => each.Customer.Node == before.Name).Select(each => each.Kind).ToList();
        var interrupted = kinds
            .TakeWhile(kind => kind != HappeningKind.Started)
            .Count(kind => kind == HappeningKind.Interrupted);
        if (before.Model.Servers is ScheduledServers shifts)
        {
            return step.After.Seen().Node(before.Name).ServersOnDuty == shifts.Counts[tick % shifts.Counts.Length]
                && interrupted == (shifts.Preemption is null ? 0 : before.InService);
        }

        var slots = (SlottedServers)before.Model.Servers;
        var places =
            slots.Sizes[tick % slots.Sizes.Length] - (slots.Capacitated ? before.InService + before.Blocked : 0);
        var excess = slots.Preemption is null ? 0 : Math.Clamp(-places, 0, before.InService);
        var due = Math.Clamp(places, 0, before.Waiting);
        var started = kinds.Count(kind => kind == HappeningKind.Started);
        return interrupted == excess
            && (started == due || (started < due && (before.Model.MayHold() || before.Model.HasNeeds())));
    }
}
