namespace PureQueue.Properties;

/// <summary>
/// A law's own count of who waits, and of the servers and units that are taken, as it follows a step.
/// </summary>
internal sealed class Floor(State state)
{
    private readonly Dictionary<string, NodeFloor> nodes = [];
    private Transition? step;
    private bool repairsMayStart;

    public Stocks Stocks => field ??= new(state);

    /// <summary>The pools that gained by the step's event itself.</summary>
    public List<string> GainedAtFirst { get; private set; } = [];

    /// <summary>The floor at the beginning of a step, with what the step's event does to servers and pools.</summary>
    public static Floor Before(Transition step)
    {
        var floor = new Floor(step.Before) { step = step };
        switch (step.Event)
        {
            case { Kind: EventKind.ShiftChange, Node: var node }:
                floor.At(node).ChangeShift(step.After.Seen().Node(node).ServersOnDuty);
                break;
            case { Kind: EventKind.PoolChange, Node: var pool }:
                floor.Stocks.SetSize(pool, step.After.Pool(pool).Size);
                floor.GainedAtFirst = [pool];
                break;
            case { Kind: EventKind.Failure, Node: var node, Server: { } server }:
                floor.At(node).Down.Add(server);
                floor.Stocks.AwaitRepair(
                    node,
                    step.After.Seen().Node(node).Outages.Single(outage => outage.Server == server)
                );
                break;
            case { Kind: EventKind.RepairEnd, Node: var node, Server: { } server }:
                floor.At(node).Down.Remove(server);
                floor.GainedAtFirst = floor.Stocks.GiveBack(
                    step.Before.Seen().Node(node).Outages.Single(outage => outage.Server == server).Holds
                );
                break;
        }

        floor.Stocks.StartRepairs(step.After);
        return floor;
    }

    public NodeFloor At(string node)
    {
        if (!nodes.ContainsKey(node))
            nodes[node] = new(state.Seen().Node(node));
        return nodes[node];
    }

    public bool CanStart(string node, string cls) =>
        At(node).HasFreeServer && Stocks.CanMeet(At(node).Model.SettingsFor(cls).Needs);

    /// <summary>
    /// Only where there are needs can a newcomer start while others wait, and nobody starts a batch from the door.
    /// </summary>
    public bool HasRoom(string node, string cls) =>
        At(node).HasWaitingPlace
        || (
            At(node).Model.ServeTogether is null && CanStart(node, cls) && (At(node).Waiting == 0 || At(node).HasNeeds)
        );

    /// <summary>Whether a happening takes a server, and not one that its customer or their batch has already.</summary>
    public bool TakesServer(Happening happening) => At(happening.Customer.Node).TakesServer(happening);

    /// <summary>Follows the step's happening of this index.</summary>
    public Effect Follow(int index)
    {
        var happening = step!.Happenings[index];
        var here = At(happening.Customer.Node);
        var hadPlace = here.HasWaitingPlace;
        if (here.TakesServer(happening))
            Stocks.Take(happening.Customer);
        var effect = here.Follow(happening, isFailure: step.Event?.Kind == EventKind.Failure);
        var gained = Stocks.GiveBack([
            .. effect.Freed?.Holds.Where(units => units.Until.IsEmpty) ?? [],
            .. Stocks.KeptUntil(happening),
        ]);

        // A customer joins a line with needs, and with no waiting place starts, before any repair does.
        repairsMayStart |= gained.Count > 0;
        var next = step.Happenings.ElementAtOrDefault(index + 1);
        var goesOn =
            next?.Customer.Who() == happening.Customer.Who()
            && (
                happening.Kind == HappeningKind.Released
                    ? next.Kind == HappeningKind.Entered && At(next.Customer.Node).HasNeeds
                    : happening.Kind == HappeningKind.Entered && !hadPlace
            );
        if (repairsMayStart && !goesOn)
            Stocks.StartRepairs(step.After);
        repairsMayStart &= goesOn;
        return effect with { Gained = gained };
    }
}

/// <summary>What a happening did to servers and pools.</summary>
internal sealed record Effect
{
    /// <summary>The customer whose server came free, or the first of their batch.</summary>
    public CustomerView? Freed { get; init; }

    /// <summary>The same, for a server that began to wrap up instead.</summary>
    public CustomerView? WrapsUp { get; init; }

    /// <summary>The pools that gained, in the model's order.</summary>
    public List<string> Gained { get; init; } = [];
}
