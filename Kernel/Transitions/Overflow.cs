namespace PureQueue;

/// <summary>A visit at the door of a node that has room for it.</summary>
internal readonly record struct Door(NodeDraft Node, Visit Visit);

/// <summary>A node that is full sends a customer elsewhere.</summary>
internal static class Overflow
{
    /// <summary>Sends on someone who holds no server and has found no room, or else rejects them.</summary>
    public static Door? TurnAway(this Draft draft, NodeDraft full, Visit visit)
    {
        if (full.Plan.For(visit.Class).WhenFull is not null)
        {
            var (destination, sentOn) = draft.FindRoom(full, visit);
            if (destination == Plan.Exit)
            {
                draft.Census.Rejected++;
                return null;
            }

            full = draft.Edit(destination);
            visit = draft.Approach(full, sentOn.Customer);
            if (draft.HasRoom(full, visit.Class))
                return new(full, visit);
        }

        draft.Reject(full, visit);
        return null;
    }

    /// <summary>
    /// Follows the <c>whenFull</c> of each full node in turn, and writes a rejection at each. It ends at a node with
    /// room, at a full one with no such router, or at the exit. A node that has been tried means the exit.
    /// </summary>
    public static Onward FindRoom(this Draft draft, NodeDraft full, Visit visit)
    {
        var tried = new HashSet<int>();
        while (true)
        {
            tried.Add(full.Index);
            var (choice, sentOn) = draft.Route(full, full.Plan.For(visit.Class).WhenFull!, visit.OffTheLog());
            var destination = tried.Contains(choice) ? Plan.Exit : choice;
            draft.Note(HappeningKind.Rejected, full, visit, destination);
            if (destination == Plan.Exit)
                return new(destination, sentOn);

            full = draft.Edit(destination);
            if (full.Plan.For(visit.Class).WhenFull is null || draft.HasRoom(full, visit.Class))
                return new(destination, sentOn);
            visit = draft.Approach(full, sentOn.Customer);
        }
    }
}
