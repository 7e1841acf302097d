namespace PureQueue;

/// <summary>A slot starts services.</summary>
public static class Slot
{
    /// <summary>Carries out a due slot: it interrupts any excess, starts services up to its size, and lets in those blocked towards the node.</summary>
    public static Transition OpenSlot(this State state, ScheduledEvent due) => state.Apply(due, EventKind.Slot);

    internal static void OpenSlot(this ref Draft draft, in Timer timer)
    {
        var servers = (SlottedServers)draft.Site.Timetable!;
        draft.Here.Timers = draft.Here.Timers.Remove(timer);
        draft.ScheduleTick(timer.Subject + 1);

        var places =
            servers.SizeOf(timer.Subject) - (servers.Capacitated ? draft.Here.InService + draft.Here.Blocked : 0);
        for (var excess = -places; excess > 0 && draft.Here.Details.Victims is { } victims; excess--)
        {
            var visit = draft.Interrupt(victims.First().Stint, servers.Preemption!.Value);
            draft.SetAside(new(0, 0, ++draft.Core.Sequence, visit));
        }

        draft.Here.Free = places;
        draft.StartServices();
        draft.Here.Free = 0;
    }
}
