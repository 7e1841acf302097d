namespace PureQueue.Properties;

/// <summary>
/// Keeps its own line of those who are blocked, and checks that the earliest for whom there is room goes first.
/// </summary>
internal sealed class UnblockingLaw
{
    private readonly List<Blocked> blocked = [];

    // The sets of nodes at which room may have been made, the latest on top.
    private readonly Stack<HashSet<string>> openings = [];

    public bool Holds(Transition step)
    {
        var floor = Floor.Before(step);
        openings.Clear();
        if (step.Event is { Kind: EventKind.PoolChange or EventKind.RepairEnd, Node: var place })
            openings.Push([place, .. NodesNaming(floor.GainedAtFirst, step.After)]);

        foreach (var (index, happening) in step.Happenings.Index())
        {
            var who = happening.Customer.Who();
            var moves =
                happening.Kind == HappeningKind.Released
                || (happening.Kind == HappeningKind.Entered && blocked.Exists(each => each.Who == who));
            if (moves && !IsInTurn(happening, floor))
                return false;
            if (moves)
                blocked.RemoveAll(each => each.Who == who);
            if (happening.Kind is HappeningKind.Blocked or HappeningKind.HeldAtDoor)
                blocked.Add(new(who, happening.Destination!, step.ClassOnLeaving(index)));
            Open(happening, NodesNaming(floor.Follow(index).Gained, step.After), step);
        }

        return true;
    }

    private static HashSet<string> NodesNaming(List<string> pools, State state) =>
        pools.Count == 0
            ? []
            :
            [
                .. state
                    .Seen()
                    .Nodes.Where(node => node.Model.PoolsNamed.Intersect(pools).Any())
                    .Select(node => node.Name),
            ];

    private void Open(Happening happening, HashSet<string> opened, Transition step)
    {
        if (happening.Kind is HappeningKind.Released or HappeningKind.WrappedUp or HappeningKind.Reneged)
            openings.Push([happening.Customer.Node, .. opened]);
        else if (
            happening.Kind == HappeningKind.Rejected
            && step.Event?.Kind == EventKind.Reneging
            && step.Event.Who() == happening.Customer.Who()
            && openings.TryPeek(out var ofReneging)
        )
            ofReneging.UnionWith(opened);
        else if (happening.Kind != HappeningKind.Interrupted && opened.Count > 0)
            openings.Push(opened);
    }

    private bool IsInTurn(Happening move, Floor floor)
    {
        Blocked? Earliest(HashSet<string> nodes) =>
            blocked.Find(each => nodes.Contains(each.Destination) && floor.HasRoom(each.Destination, each.Class));

        while (openings.Count > 0 && Earliest(openings.Peek()) is null)
            openings.Pop();
        var own = blocked.Find(each => each.Who == move.Customer.Who());
        return own
            == Earliest(openings.Count > 0 ? openings.Peek() : [own?.Destination ?? move.Destination ?? Network.Exit]);
    }

    private sealed record Blocked(Who Who, string Destination, string Class);
}
