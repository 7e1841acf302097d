namespace PureQueue;

/// <summary>What someone or something is halted by.</summary>
internal enum Halt
{
    /// <summary>A line.</summary>
    Turn,

    /// <summary>A node with no room.</summary>
    Room,

    /// <summary>A repair that has not started.</summary>
    Repair,

    /// <summary>Their parts.</summary>
    Parts,
}

/// <summary>
/// A server, a waiting place or some units. Several may have one claim, which stands until they have all moved.
/// </summary>
internal sealed class UnitClaim
{
    public int? ServerAt { get; init; }

    public int? PlaceAt { get; init; }

    public IEnumerable<Units> Units { get; init; } = [];
}

/// <summary>A customer, or a server that is down, with no timer to move them.</summary>
/// <param name="Halt">What they wait for.</param>
/// <param name="Node">Where they are.</param>
/// <param name="Visit">The customer; null for a server.</param>
/// <param name="Claims">What they have.</param>
internal sealed record Halted(Halt Halt, int Node, Visit? Visit, List<UnitClaim> Claims)
{
    public Departure? Blocking { get; init; }

    public Stall? Stall { get; init; }

    public Family? Family { get; init; }

    /// <summary>The server that is down.</summary>
    public int Seat { get; init; }

    /// <summary>The node at which they want to start, or to wait.</summary>
    public int Wants => Blocking?.Destination ?? Node;

    /// <summary>Their class there.</summary>
    public int Class => (Blocking?.Leaver ?? Visit)?.Class ?? 0;

    public static IEnumerable<Halted> At(NodeState here, NodePlan node)
    {
        var claims = new SharedClaims(here, node);
        foreach (var held in here.Held.Items())
            yield return new(Halt.Room, node.Index, held.Stint.Visit, claims.Of(held.Stint)) { Blocking = held };
        foreach (var held in here.AtDoor)
            yield return new(Halt.Room, node.Index, held.Leaver, [new() { Units = held.Leaver.Kept }])
            {
                Blocking = held,
            };
        foreach (var family in here.Families.Items())
            yield return new(Halt.Parts, node.Index, family.Whole, [new() { Units = family.Whole.Kept }])
            {
                Family = family,
            };
        foreach (var visit in here.Line.Visits.Concat(here.Suspended.Items().Select(each => each.Visit)))
        {
            if (!visit.RenegeAlarm.IsSet && !visit.PendingChange.Alarm.IsSet)
                yield return new(Halt.Turn, node.Index, visit, [new() { PlaceAt = node.Index, Units = visit.Kept }]);
        }

        foreach (var machine in here.Machines.Unrepaired.Items().Select(failure => here.Machines[(int)failure.Value]))
        {
            var paused =
                machine.Duty == Duty.WrappingUp ? here.WrapUpNumbered(machine.WrapUp).Stint.Visit.ForThisService : [];
            yield return new(Halt.Repair, node.Index, null, [claims.Server(machine.Seat), new() { Units = paused }])
            {
                Seat = machine.Seat,
            };
            Stall? stall = machine.Duty == Duty.Stalled ? here.StallAt(machine.Seat) : null;
            foreach (var visit in stall?.Stint.Visit.Party ?? [])
                yield return new(Halt.Repair, node.Index, visit, [new() { Units = visit.Holdings }]) { Stall = stall };
        }
    }

    /// <summary>The claims on servers that can fail, and on what a batch has.</summary>
    private sealed class SharedClaims(NodeState here, NodePlan node)
    {
        private readonly Dictionary<int, UnitClaim> servers = [];
        private readonly Dictionary<long, List<UnitClaim>> batches = [];

        public UnitClaim Server(int seat) =>
            servers[seat] = servers.GetValueOrDefault(seat) ?? new() { ServerAt = node.Index };

        public List<UnitClaim> Of(Stint blocked)
        {
            var visit = blocked.Visit;
            if (!visit.IsMember)
                return [new() { Units = visit.Kept }, .. OfService(blocked)];
            var batch = here.BatchOf(visit);
            batches.TryAdd(batch.Number, OfService(batch.Stint));
            return [new() { Units = visit.Kept }, .. batches[batch.Number]];
        }

        private List<UnitClaim> OfService(Stint stint)
        {
            var units = new UnitClaim { Units = stint.Visit.ForThisService };
            if (node.CanFail(stint.Seat))
                return [units, Server(stint.Seat)];
            return node.ServerRule.IsOnDuty(here, stint) || node.IsSlotted
                ? [units, new() { ServerAt = node.Index }]
                : [units];
        }
    }
}
