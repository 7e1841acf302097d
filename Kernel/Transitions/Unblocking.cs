namespace PureQueue;

/// <summary>Where room may have been made: at a node, and at those that name a pool that gained.</summary>
internal readonly record struct Opening(int Node, PoolList? Gained = null);

/// <summary>Those who are blocked move on as room is made.</summary>
internal static class Unblocking
{
    // Later than all who are blocked. A departure is dear to copy, so the search passes references, and this is its null.
    private static readonly Departure Nobody = default(Departure) with { Sequence = long.MaxValue };

    /// <summary>While there is room for someone who is blocked towards a node, the earliest such is released.</summary>
    public static void UnblockTowards(this Draft draft, NodeDraft node)
    {
        if (node.Inbound is not null)
            draft.Unblock(new(node.Index));
    }

    /// <summary>
    /// The same, among all who are blocked towards an opening. It goes depth first: the room that a release makes is
    /// filled before this takes another. A cascade can be as long as the network, so what to come back to is a stack
    /// and not a recursion.
    /// </summary>
    public static void Unblock(this Draft draft, Opening opening)
    {
        var toComeBackTo = ImmutableStack<Opening>.Empty;
        while (true)
        {
            ref readonly var earliest = ref draft.EarliestWithRoom(opening);
            if (earliest.IsAtDoor)
            {
                draft.LetIn(earliest);
            }
            else if (earliest.Sequence < Nobody.Sequence)
            {
                var made = draft.ReleaseBlocked(earliest);
                if (opening.Gained is not null || draft.Read(opening.Node).Inbound is not null)
                    toComeBackTo = toComeBackTo.Push(opening);
                opening = made;
            }
            else if (toComeBackTo.IsEmpty)
            {
                return;
            }
            else
            {
                toComeBackTo = toComeBackTo.Pop(out opening);
            }
        }
    }

    /// <summary>A rerouted customer may make room. Those blocked towards it come in when all else is done.</summary>
    public static void UnblockDisturbed(this Draft draft)
    {
        while (draft.Disturbed is { Count: > 0 } disturbed)
            draft.Unblock(disturbed.Dequeue());
    }

    private static ref readonly Departure EarliestWithRoom(this Draft draft, Opening opening)
    {
        ref readonly var earliest = ref draft.EarliestWithRoom(opening.Node, in Nobody);
        for (var gained = opening.Gained; gained is not null; gained = gained.Next)
        {
            foreach (var node in draft.Plan.Pools[gained.Pool].Nodes)
                earliest = ref draft.EarliestWithRoom(node, in earliest);
        }
        return ref earliest;
    }

    /// <summary>Room is the same for all of a group, so only the first of each is looked at.</summary>
    private static ref readonly Departure EarliestWithRoom(this Draft draft, int node, ref readonly Departure sofar)
    {
        if (draft.Read(node).Inbound is not { } inbound)
            return ref sofar;

        var there = draft.Edit(node);
        for (var rank = 0; rank < inbound.Size; rank = there.Plan.HasNeeds ? inbound.AfterGroupAt(rank) : inbound.Size)
        {
            ref readonly var first = ref inbound.At(rank);
            if (first.Sequence <= sofar.Sequence && draft.HasRoom(there, first.Leaver.Class))
                sofar = ref first;
        }
        return ref sofar;
    }

    private static void LetIn(this Draft draft, in Departure atDoor)
    {
        var there = draft.Edit(atDoor.Destination);
        there.Inbound = there.Inbound.Remove(atDoor);
        draft.GoTo(there.Index, atDoor.Leaver);
    }

    private static Opening ReleaseBlocked(this Draft draft, in Departure departure)
    {
        var origin = draft.Edit(departure.Node);
        var destination = draft.Edit(departure.Destination);
        destination.Inbound = destination.Inbound.Remove(departure);
        origin.Held = origin.Held.Remove(departure);
        return new(origin.Index, draft.Release(origin, departure));
    }
}
