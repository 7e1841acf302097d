namespace PureQueue;

/// <summary>A served customer moves on if their destination has room, and is blocked otherwise.</summary>
public static class Blocking
{
    /// <summary>
    /// Carries out a due end of service with a destination of your choice (a node's name or <see cref="Network.Exit"/>) in
    /// place of the routing. The customer is released if it has room, and blocked otherwise.
    /// </summary>
    public static Transition ReleaseOrBlock(this State state, ScheduledEvent due, string destination)
    {
        var pick = state.Find(due, EventKind.ServiceEnd);
        var node = destination == Network.Exit ? Plan.Exit : state.Core.Plan.IndexOf(destination);
        return Transition.Of(
            state,
            (ref draft) =>
            {
                draft.TurnTo(pick);
                draft.Complete(draft.Here.ServiceAt(pick.Rank), node);
            },
            isEvent: true
        );
    }

    [MethodImpl(AggressiveInlining)]
    internal static void ReleaseOrBlock(this ref Draft draft, in Departure departure)
    {
        if (draft.HasRoom(departure.Destination))
        {
            draft.Release(departure);
            draft.UnblockTowards(departure.Node);
        }
        else
        {
            if (draft.Journal.IsDetailed)
                draft.Note(HappeningKind.Blocked, departure.Stint, departure.Destination);
            draft.Block(departure with { Sequence = ++draft.Core.Sequence });
        }
    }

    /// <summary>While a node has room and someone is blocked towards it, the earliest blocked is released.</summary>
    [MethodImpl(AggressiveInlining)]
    internal static void UnblockTowards(this ref Draft draft, int node)
    {
        if (draft.Peek(node).Inbound is not null)
            draft.Cascade(node);
    }

    internal static void UnblockDisturbed(this ref Draft draft)
    {
        while (draft.Disturbed is { IsEmpty: false } disturbed)
        {
            draft.Disturbed = disturbed.Dequeue(out var node);
            draft.UnblockTowards(node);
        }

        draft.Disturbed = null;
    }

    /// <summary>The customer keeps their server, and joins the destination's line of blocked customers.</summary>
    internal static void Block(this ref Draft draft, in Departure departure)
    {
        draft.Open(departure.Node);
        draft.Here.Held = draft.Here.Held.Put(departure);
        draft.Open(departure.Destination);
        draft.Here.Inbound = draft.Here.Inbound.Put(departure);
    }

    /// <summary>The customer leaves the open node, the freed server starts its next service, and the customer enters the destination.</summary>
    private static void Release(this ref Draft draft, in Departure departure)
    {
        draft.Here.Present--;
        draft.Note(HappeningKind.Released, departure.Stint, departure.Destination, departure.ServiceEnd);
        draft.FreeServer(departure.Stint);
        draft.StartServices();
        var visit = departure.Stint.Visit.Copy();
        (visit.Class, visit.Journey) = (departure.Class, departure.Journey);
        draft.GoTo(departure.Destination, ref visit);
    }

    // Depth first: the room that a release makes is filled before this node takes another. A cascade can be as long as
    // the network, so the nodes to come back to are a stack and not a recursion.
    private static void Cascade(this ref Draft draft, int node)
    {
        var unfinished = ImmutableStack<int>.Empty;
        while (true)
        {
            if (draft.Peek(node).Inbound is { } inbound && draft.HasRoom(node))
            {
                ref readonly var earliest = ref inbound.First();
                draft.Open(node);
                draft.Here.Inbound = inbound.RemoveFirst();
                if (draft.Here.Inbound is not null)
                    unfinished = unfinished.Push(node);
                node = earliest.Node;
                draft.Open(node);
                draft.Here.Held = draft.Here.Held.Remove(earliest);
                draft.Release(earliest);
            }
            else if (unfinished.IsEmpty)
            {
                return;
            }
            else
            {
                unfinished = unfinished.Pop(out node);
            }
        }
    }
}
