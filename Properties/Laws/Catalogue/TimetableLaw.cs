namespace PureQueue.Properties;

/// <summary>Counts each node's slots or shift changes, and checks each against the model.</summary>
internal sealed class TimetableLaw
{
    private readonly Dictionary<string, int> ticks = [];

    public bool Holds(Transition step)
    {
        var slotted = step.Event is { Kind: EventKind.Slot } ? step.Event.Node : null;
        var startsElsewhere = step.Happenings.Any(each =>
            each.Kind == HappeningKind.Started
            && each.Customer.Node != slotted
            && step.After.Node(each.Customer.Node).Model.Servers is SlottedServers
        );
        var isRight =
            step.Event is not { Kind: EventKind.Slot or EventKind.ShiftChange, Node: var name }
            || Ticked(step, step.Before.Node(name), (ticks[name] = ticks.GetValueOrDefault(name) + 1) - 1);
        return isRight
            && !startsElsewhere
            && step.After.Nodes.All(node =>
                !(DateOf(node.Model.Servers, ticks.GetValueOrDefault(node.Name)) < step.After.NextDate - Slack(step))
            );
    }

    private static double Slack(Transition step) =>
        (step.After.Network.TimeResolution ?? 0) / 2 + 1e-9 * (1 + step.After.Time);

    private static double? DateOf(Servers servers, int tick) =>
        servers switch
        {
            SlottedServers { Slots: var slots } slotted => slotted.Offset
                + slots[tick % slots.Length]
                + tick / slots.Length * slots[^1],
            ScheduledServers { ShiftEnds: var ends } shifts => shifts.Offset
                + tick / ends.Length * ends[^1]
                + (tick % ends.Length == 0 ? 0 : ends[tick % ends.Length - 1]),
            _ => null,
        };

    private static bool Ticked(Transition step, NodeView before, int tick)
    {
        if (!(Math.Abs(step.After.Time - DateOf(before.Model.Servers, tick) ?? double.NaN) <= Slack(step)))
            return false;
        var here = step.Happenings.Where(each => each.Customer.Node == before.Name).ToList();
        var interrupted = here.TakeWhile(each => each.Kind != HappeningKind.Started)
            .Count(each => each.Kind == HappeningKind.Interrupted);
        if (before.Model.Servers is ScheduledServers shifts)
            return step.After.Node(before.Name).ServersOnDuty == shifts.Counts[tick % shifts.Counts.Length]
                && interrupted == (shifts.Preemption is null ? 0 : before.InService);

        var slots = (SlottedServers)before.Model.Servers;
        var places =
            slots.Sizes[tick % slots.Sizes.Length] - (slots.Capacitated ? before.InService + before.Blocked : 0);
        var (started, due) = (
            here.Count(each => each.Kind == HappeningKind.Started),
            Math.Clamp(places, 0, before.Waiting)
        );
        return (started == due || started < due && Floor.MayHold(before.Model))
            && interrupted == (slots.Preemption is null ? 0 : Math.Clamp(-places, 0, before.InService));
    }
}
