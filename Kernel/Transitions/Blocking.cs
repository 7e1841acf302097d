namespace PureQueue;

/// <summary>A served customer moves on if their destination has room, and is blocked otherwise.</summary>
public static class Blocking
{
    /// <summary>
    /// Carries out a due end of service with a destination of your choice (a node's name or <see cref="Network.Exit"/>)
    /// in place of the routing. The customer is released if it has room, and blocked otherwise.
    /// </summary>
    public static Transition ReleaseOrBlock(this State state, ScheduledEvent due, string destination)
    {
        var pick = state.Find(due, EventKind.ServiceEnd);
        var node = destination == Network.Exit ? Plan.Exit : state.Plan.IndexOf(destination);
        return Transition.Of(state, Move.Event(pick, node));
    }

    internal static void ReleaseOrBlock(this Draft draft, NodeDraft here, in Departure departure)
    {
        if (draft.HasRoom(departure.Destination))
        {
            draft.Release(here, departure);
            draft.UnblockTowards(here);
        }
        else
        {
            draft.Note(HappeningKind.Blocked, here, departure.Stint, departure.Destination);
            draft.Block(here, departure with { Sequence = draft.NextInSequence() });
        }
    }

    /// <summary>The customer keeps their server, and joins the destination's line of blocked customers.</summary>
    internal static void Block(this Draft draft, NodeDraft here, in Departure departure)
    {
        var destination = draft.Edit(departure.Destination);
        here.Held = here.Held.Put(departure);
        destination.Inbound = destination.Inbound.Put(departure);
    }

    /// <summary>While a node has room and someone is blocked towards it, the earliest blocked is released.</summary>
    internal static void UnblockTowards(this Draft draft, NodeDraft node)
    {
        if (node.Inbound is not null)
            draft.Cascade(node);
    }

    /// <summary>
    /// A rerouted customer may make room where they go. Those blocked towards it come in when all else is done.
    /// </summary>
    internal static void UnblockDisturbed(this Draft draft)
    {
        while (draft.Disturbed is { Count: > 0 } disturbed)
            draft.UnblockTowards(draft.Edit(disturbed.Dequeue()));
    }

    private static bool HasRoom(this Draft draft, int destination) =>
        destination == Plan.Exit || draft.Edit(destination).HasRoom;

    /// <summary>
    /// The customer leaves, the freed server starts its next service, and the customer enters the destination.
    /// </summary>
    private static void Release(this Draft draft, NodeDraft here, in Departure departure)
    {
        draft.Leave(here, departure);
        draft.StartServices(here);
        draft.GoTo(departure.Destination, departure.Leaver);
    }

    private static void Leave(this Draft draft, NodeDraft here, in Departure departure)
    {
        here.Present--;
        draft.Note(HappeningKind.Released, here, departure.Stint, departure.Destination, departure.ServiceEnd);
        here.Plan.ServerRule.GiveBack(draft, here, departure.Stint);
    }

    // Depth first: the room that a release makes is filled before this node takes another. A cascade can be as long as
    // the network, so the nodes to come back to are a stack and not a recursion.
    private static void Cascade(this Draft draft, NodeDraft node)
    {
        var toComeBackTo = ImmutableStack<NodeDraft>.Empty;
        while (true)
        {
            if (node.Inbound is not null && node.HasRoom)
            {
                var origin = draft.ReleaseEarliestTowards(node);
                if (node.Inbound is not null)
                    toComeBackTo = toComeBackTo.Push(node);
                node = origin;
            }
            else if (toComeBackTo.IsEmpty)
            {
                return;
            }
            else
            {
                toComeBackTo = toComeBackTo.Pop(out node);
            }
        }
    }

    /// <summary>Releases the earliest of those blocked towards a node, and gives the node that they left.</summary>
    private static NodeDraft ReleaseEarliestTowards(this Draft draft, NodeDraft destination)
    {
        ref readonly var earliest = ref destination.Inbound!.First();
        var origin = draft.Edit(earliest.Node);
        destination.Inbound = destination.Inbound!.RemoveFirst();
        origin.Held = origin.Held.Remove(earliest);
        draft.Release(origin, earliest);
        return origin;
    }
}
