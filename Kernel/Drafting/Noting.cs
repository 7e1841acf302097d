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

    /// <summary>Notes that a node's <see cref="Level"/> may have changed.</summary>
    public static void NoteLevel(this Draft draft, NodeDraft here) =>
        draft.Journal.Add(Level.Of(draft.Now, here.Plan, here.State));
}
