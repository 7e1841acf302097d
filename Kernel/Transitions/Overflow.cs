namespace PureQueue;

/// <summary>A node that is full sends a customer elsewhere.</summary>
internal static class Overflow
{
    /// <summary>Whether a node has no room for a class, and somewhere to send it.</summary>
    public static bool SendsOn(this Draft draft, NodeDraft there, int cls) =>
        there.Plan.For(cls).WhenFull is not null && !draft.HasRoom(there, cls);

    /// <summary>
    /// Sends on someone from outside or from a line, who has found no room. It gives their visit at the door of a node
    /// with room, or a destination that needs none. The exit means that they are rejected.
    /// </summary>
    public static Onward TurnAway(this Draft draft, NodeDraft full, Visit visit)
    {
        if (full.Plan.For(visit.Class).WhenFull is not null)
        {
            var onward = draft.FindRoom(full, visit);
            if (!visit.NeedsRoomAt(onward.Destination))
                return onward;
            full = draft.Edit(onward.Destination);
            visit = draft.Approach(full, onward.Leaver.Customer);
            if (draft.HasRoom(full, visit.Class))
                return new(full.Index, visit);
        }

        draft.Note(HappeningKind.Rejected, full, visit);
        return new(Plan.Exit, visit);
    }

    /// <summary>
    /// Follows the <c>whenFull</c> of each full node in turn, and writes a rejection at each. It ends where there is
    /// room, at a full node with no such router, or at the exit. A node that has been tried means the exit.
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
            if (!visit.NeedsRoomAt(destination) || !draft.SendsOn(draft.Edit(destination), visit.Class))
                return new(destination, sentOn);
            full = draft.Edit(destination);
            visit = draft.Approach(full, sentOn.Customer);
        }
    }
}
