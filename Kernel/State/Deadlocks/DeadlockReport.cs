namespace PureQueue;

/// <summary>
/// Who is in a deadlock that <see cref="StuckCustomers"/> has found, and what each holds and waits for.
/// </summary>
internal sealed class DeadlockReport(Plan plan, StuckCustomers stuck, List<Halted> members)
{
    private const int MostHoldersNamed = 10;

    private ILookup<int, Halted> ByPool =>
        field ??= members
            .SelectMany(each => each.Claims.SelectMany(claim => claim.Units), (each, units) => (units.Pool, each))
            .ToLookup(pair => pair.Pool, pair => pair.each);

    private ILookup<int, Halted> ByNode =>
        field ??= members
            .Where(each => each.Claims.Exists(claim => claim.ServerAt is not null))
            .ToLookup(each => each.Node);

    public static Deadlock? Of(State state)
    {
        var stuck = new StuckCustomers(state);
        var members = stuck.InDeadlock().OrderBy(each => each.Node).ThenBy(each => each.Visit?.Id).ToList();
        if (members.Count == 0)
            return null;
        var report = new DeadlockReport(state.Plan, stuck, members);
        var nodes = members.SelectMany(each => new[] { each.Node, each.Wants }).Distinct().Order();
        return new(
            [.. nodes.Select(state.Plan.NameOf)],
            [.. members.Where(each => each.Visit is not null).Select(report.ViewOf)],
            () => members.Select(report.Describe)
        );
    }

    private static string HeldBy(IEnumerable<Halted> holders, string otherwise)
    {
        var ids = holders.Select(each => each.Visit?.Id).Distinct().Take(MostHoldersNamed).ToList();
        if (ids.Exists(id => id is not null))
            return $"held by customer {string.Join(", ", ids.OfType<long>())}";
        return ids.Count > 0 ? "held up by a repair" : otherwise;
    }

    private CustomerView ViewOf(Halted customer) =>
        customer switch
        {
            { Blocking: { } blocking } => new(
                plan,
                blocking,
                isOvertime: !blocking.IsAtDoor && customer.Claims.TrueForAll(claim => claim.ServerAt is null)
            ),
            { Stall: { } stall } => new(plan, customer.Node, stall, customer.Visit!),
            _ => new(
                plan,
                customer.Node,
                customer.Visit!,
                customer.Halt == Halt.Parts ? CustomerStatus.Forked : CustomerStatus.Waiting
            ),
        };

    private string Describe(Halted member)
    {
        if (member.Visit is null)
            return Invariant(
                $"the repair of server {member.Seat} at {plan.NameOf(member.Node)} waits for {Obstacle(member)}"
            );
        var customer = ViewOf(member);
        var holds = customer.Holds.Count > 0 ? $" holds {string.Join(" and ", customer.Holds)}, and" : "";
        var wants = member.Halt switch
        {
            Halt.Room => $"is blocked towards {customer.Destination} for want of {Obstacle(member)}",
            Halt.Repair => "waits for their server's repair",
            Halt.Parts => "waits for their parts",
            _ => $"waits for {Obstacle(member)}",
        };
        return $"{customer.Name} at {customer.Node}{holds} {wants}";
    }

    private string Obstacle(Halted customer)
    {
        if (stuck.Lacking(customer).FirstOrDefault() is not { } need)
            return $"a server there, {HeldBy(ByNode[customer.Wants], plan.Nodes[customer.Wants].Batching is null ? "which serves nobody" : "where no batch can form")}";
        var pools = string.Join(" or ", need.Alternatives.Select(units => plan.Pools[units.Pool].Name));
        return $"{pools}, {HeldBy(need.Alternatives.SelectMany(units => ByPool[units.Pool]), "which has too few")}";
    }
}
