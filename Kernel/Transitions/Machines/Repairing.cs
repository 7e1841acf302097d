namespace PureQueue;

/// <summary>A server that is down gets its repairers, and is repaired.</summary>
internal static class Repairing
{
    /// <summary>Repairs start while their needs can be met, the earliest failure first.</summary>
    public static void StartRepairs(this Draft draft, PoolList? gained)
    {
        while (draft.FirstRepairable(gained) is var (node, seat))
            draft.StartRepair(draft.Edit(node), seat);
    }

    public static void StartRepair(this Draft draft, NodeDraft here, int seat)
    {
        var breakdowns = here.Plan.Breakdowns!;
        var machine = here.State.Machines[seat];
        var units = draft.Take(here, breakdowns.Needs, DrawKeys.OfServer(draft.Plan, here.Plan, machine));
        draft.CountAtWork(units, 1);
        var ends = draft.AlarmAt(draft.Now + draft.DrawForServer(here, breakdowns.Repair, machine));
        draft.Update(
            here,
            machine with
            {
                Outage = machine.Outage! with { IsInRepair = true, Units = units },
                Next = ends,
            }
        );
    }

    /// <summary>The paused work goes on, and then others start with what the repair has freed.</summary>
    public static void EndRepair(this Draft draft, NodeDraft here, int seat)
    {
        var gained = draft.BringUp(here, seat);
        draft.DrawUpTime(here, seat);
        draft.GoOn(here, here.State.Machines[seat]);
        draft.StartAfter(here, gained);
        draft.Unblock(new(here.Index, gained));
    }

    /// <summary>Ends an outage, and gives the pools that gained.</summary>
    public static PoolList? BringUp(this Draft draft, NodeDraft here, int seat)
    {
        var machine = here.State.Machines[seat];
        PoolList? gained = null;
        draft.CountAtWork(machine.Outage!.Units, -1);
        foreach (var units in machine.Outage.Units)
            draft.GiveBack(units, ref gained);
        draft.Journal.Add(ServerSpell.Down(here.Index, machine, draft.Now));
        draft.Update(here, machine with { Outage = null, Next = Alarm.Never });
        return gained;
    }

    public static void GoOn(this Draft draft, NodeDraft here, Machine machine)
    {
        switch (machine.Duty)
        {
            case Duty.Idle:
                here.Crew.GiveBack(machine.Seat);
                break;
            case Duty.Stalled when here.State.StallAt(machine.Seat) is { IsSetup: true } setup:
                draft.Stall(
                    here,
                    setup with
                    {
                        Stint = setup.Stint with { Start = draft.Now },
                        Ends = draft.AlarmAt(draft.Now + setup.Left),
                        Left = 0,
                    }
                );
                break;
            case Duty.Stalled:
                draft.EndStall(here, machine.Seat);
                break;
            case Duty.WrappingUp:
                draft.ResumeWrapUp(here, machine.WrapUp);
                break;
        }
    }

    private static Unrepaired? FirstRepairable(this Draft draft, PoolList? gained)
    {
        Unrepaired? first = null;
        var earliest = long.MaxValue;
        for (; gained is not null; gained = gained.Next)
        {
            foreach (var node in draft.Plan.Pools[gained.Pool].Repairs)
            {
                if (draft.Read(node).Machines.Unrepaired?.First() is not { } failure || failure.Key > earliest)
                    continue;
                if (!draft.CanMeet(draft.Plan, draft.Plan.Nodes[node].Breakdowns!.Needs))
                    continue;
                first = new(node, (int)failure.Value);
                earliest = failure.Key;
            }
        }

        return first;
    }

    private sealed record Unrepaired(int Node, int Seat);
}
