namespace PureQueue;

/// <summary>What a change of model does to set-ups and breakdowns.</summary>
internal static class MachineChange
{
    /// <summary>
    /// Before the change: a server that will no longer fail is up at once, and a set-up ends now if its server is to
    /// go.
    /// </summary>
    public static void RetireMachines(this Draft draft, NodeDraft here, NodePlan next)
    {
        foreach (
            var seat in here
                .State.Machines.All.Items()
                .Select(machine => machine.Seat)
                .Where(seat => !next.CanFail(seat))
        )
        {
            if (here.State.Machines[seat].Outage is not null)
            {
                draft.BringUp(here, seat);
                draft.GoOn(here, here.State.Machines[seat]);
            }
        }

        var keepsSeats = next.Node.Servers is FixedServers or StaffedServers && next.IsNumbered;
        foreach (var stall in keepsSeats ? [] : here.State.Stalls.Items())
            draft.EndStall(here, stall.Seat);
    }

    public static NodeContents WithMachinesThatStay(NodeContents contents, NodePlan node)
    {
        Machine Kept(Machine machine) =>
            node.CanFail(machine.Seat)
                ? machine
                : machine with
                {
                    Next = Alarm.Never,
                    UpLeft = double.PositiveInfinity,
                };
        return contents with
        {
            Machines = node.HasSetups || node.Breakdowns is not null ? contents.Machines.ConvertAll(Kept) : [],
        };
    }

    /// <summary>
    /// After the change: servers that are new, or whose breakdowns are, draw their up times from now.
    /// </summary>
    public static void RestartMachines(this Draft draft, NodeDraft here, NodePlan? old)
    {
        var breakdowns = here.Plan.Breakdowns!;
        var isSame =
            old?.Breakdowns?.Model is { } before
            && (before.UpTime, before.Clock) == (breakdowns.Model.UpTime, breakdowns.Model.Clock);
        for (var seat = 1; here.Plan.CanFail(seat); seat++)
        {
            var outage = here.State.Machines[seat].Outage;
            if (outage is null && !(isSame && old!.CanFail(seat)))
                draft.DrawUpTime(here, seat);
            if (outage is { IsInRepair: false } && breakdowns.Needs.Needs.IsEmpty)
                draft.StartRepair(here, seat);
        }
    }
}
