namespace PureQueue;

/// <summary>What a server that can fail is doing, or would be if it were up.</summary>
internal enum Duty
{
    Idle,
    Stalled,
    Serving,
    Blocked,
    WrappingUp,
}

/// <summary>A server's time down.</summary>
/// <param name="Since">When it failed.</param>
/// <param name="Number">Orders it among all failures.</param>
/// <param name="IsInRepair">Whether its repair has started.</param>
/// <param name="Units">What that took.</param>
internal sealed record Outage(double Since, long Number, bool IsInRepair, ImmutableArray<Units> Units);

/// <summary>One server of a node with set-ups or breakdowns.</summary>
internal readonly record struct Machine(int Seat) : IComparable<Machine>
{
    public const int NeverUsed = -1;

    /// <summary>The class of its last customer.</summary>
    public int LastClass { get; init; } = NeverUsed;

    /// <summary>When it last came free.</summary>
    public double IdleSince { get; init; }

    /// <summary>When it fails, or if it is down, when its repair ends.</summary>
    public Alarm Next { get; init; } = Alarm.Never;

    /// <summary>
    /// On the busy clock, the service that it can give before it fails, as of its last start or stop.
    /// </summary>
    public double UpLeft { get; init; } = double.PositiveInfinity;

    /// <summary>How many up times it has drawn.</summary>
    public long Lives { get; init; }

    public Outage? Outage { get; init; }

    // The rest are kept only if it can fail. They follow from who is at the node, and spare a search.
    public Duty Duty { get; init; }

    /// <summary>The service that it gives, or that is blocked on it.</summary>
    public Stint? Stint { get; init; }

    /// <summary>The number of its wrap-up.</summary>
    public long WrapUp { get; init; }

    public EventKind NextKind => Outage is null ? EventKind.Failure : EventKind.RepairEnd;

    public int CompareTo(Machine other) => Seat.CompareTo(other.Seat);
}

/// <summary>A node's machines.</summary>
/// <param name="All">Those that have been used, or can fail.</param>
/// <param name="Unrepaired">The seats of those that wait for repairers, by the numbers of their outages.</param>
/// <param name="Clocks">How many have an alarm set.</param>
/// <param name="InRepair">How many are being repaired.</param>
internal readonly record struct Machines(Tree<Machine>? All, Tree<Tally>? Unrepaired, int Clocks, int InRepair)
    : IAttachment
{
    public Machine this[int seat] => All.Find(new Machine(seat)) ?? new(seat);

    public Machines With(Machine machine)
    {
        static int Count(bool holds) => holds ? 1 : 0;
        var old = this[machine.Seat];
        var unrepaired = old.Outage is { IsInRepair: false } ended
            ? Unrepaired.Remove(new Tally(ended.Number, 0))
            : Unrepaired;
        return new(
            All.Put(machine),
            machine.Outage is { IsInRepair: false } outage
                ? unrepaired.Put(new(outage.Number, machine.Seat))
                : unrepaired,
            Clocks + Count(machine.Next.IsSet) - Count(old.Next.IsSet),
            InRepair + Count(machine.Outage is { IsInRepair: true }) - Count(old.Outage is { IsInRepair: true })
        );
    }
}

internal static class MachinesOfNodes
{
    extension(in NodeState node)
    {
        public Machines Machines => node.Attachments.Or(default(Machines));
    }
}
