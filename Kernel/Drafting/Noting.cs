namespace PureQueue;

/// <summary>How rules write in the journal.</summary>
internal static class Noting
{
    /// <summary>Notes what happened to a customer who is not being served.</summary>
    public static void Note(
        this Draft draft,
        HappeningKind kind,
        NodeDraft here,
        Visit visit,
        int destination = PureQueue.Note.Nowhere
    )
    {
        if (draft.Journal.Wants(kind))
            draft.Journal.NextNote() = new(kind, draft.Now, here.Index, here.Present, visit, destination);
    }

    /// <summary>Notes what happened to a customer who holds a server.</summary>
    public static void Note(
        this Draft draft,
        HappeningKind kind,
        NodeDraft here,
        Stint stint,
        int destination = PureQueue.Note.Nowhere,
        double serviceEnd = double.NaN
    )
    {
        if (draft.Journal.Wants(kind))
            draft.Journal.NextNote() = new(kind, draft.Now, here.Index, here.Present, stint, destination, serviceEnd);
    }

    public static void NoteRelease(this Draft draft, NodeDraft here, in Departure departure, bool isTurnedAway) =>
        draft.Journal.NextNote() = new(
            HappeningKind.Released,
            draft.Now,
            here.Index,
            here.Present,
            departure.Stint,
            departure.Destination,
            departure.ServiceEnd
        )
        {
            IsTurnedAway = isTurnedAway,
        };

    /// <summary>Notes that a pool's level or use has changed.</summary>
    public static void NoteUse(this Draft draft, NodeDraft stock) =>
        draft.Journal.Add(PoolUse.Of(draft.Now, stock.Index - draft.Plan.Nodes.Length, stock.Crew));

    /// <summary>Notes that a node's <see cref="Level"/> may have changed.</summary>
    public static void NoteLevel(this Draft draft, NodeDraft here) =>
        draft.Journal.Add(Level.Of(draft.Now, here.Plan, here.State));
}
