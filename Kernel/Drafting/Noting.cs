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

    public static void NoteRelease(
        this Draft draft,
        NodeDraft here,
        in Departure departure,
        bool isTurnedAway,
        bool sharesServer
    ) =>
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
            SharesServer = sharesServer,
        };

    /// <summary>Notes what happened to a customer who holds a server, and to the others of their batch.</summary>
    public static void NoteParty(this Draft draft, HappeningKind kind, NodeDraft here, Stint stint)
    {
        draft.Note(kind, here, stint);
        if (!stint.Visit.Attachments.Has<Companions>() || !draft.Journal.Wants(kind))
            return;
        foreach (var other in stint.OfCompanions)
            draft.Journal.NextNote() = new(kind, draft.Now, here.Index, here.Present, other) { SharesServer = true };
    }

    /// <summary>Notes the end of a whole who is at no node, which no record tells.</summary>
    public static void NoteExit(this Draft draft, NodeDraft origin, Visit whole, Fate fate)
    {
        var kind = fate == Fate.Completed ? HappeningKind.Released : HappeningKind.Rejected;
        if (whole.Part is null)
            draft.Journal.AddExit(new(kind, draft.Now, origin.Index, others: 0, whole, Plan.Exit));
    }

    /// <summary>Notes that a pool's level or use has changed.</summary>
    public static void NoteUse(this Draft draft, NodeDraft stock) =>
        draft.Journal.Add(PoolUse.Of(draft.Now, stock.Index - draft.Plan.Nodes.Length, stock.Crew));

    /// <summary>Notes that a node's <see cref="Level"/> may have changed.</summary>
    public static void NoteLevel(this Draft draft, NodeDraft here) =>
        draft.Journal.Add(Level.Of(draft.Now, here.Plan, here.State));
}
