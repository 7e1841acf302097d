namespace PureQueue;

/// <summary>Parts end, and their whole goes on or is lost.</summary>
internal static class Joining
{
    /// <summary>
    /// A part has reached its join, or is lost. Once the quorum is out of reach, the whole has the fate of that part.
    /// </summary>
    public static void EndPart(this Draft draft, Part part, Fate fate)
    {
        draft.Census.Parts--;
        var origin = draft.Edit(part.Node);
        if (origin.State.Families.Find(default(Family) with { Number = part.Family }) is not { } before)
            return;

        var family = before with { Needed = before.Needed - (fate == Fate.Completed ? 1 : 0), Left = before.Left - 1 };
        var isOpen = family.Needed > 0 && family.Needed <= family.Left;
        origin.Attach(new Families(isOpen ? origin.State.Families.Put(family) : origin.State.Families.Remove(family)));
        if (isOpen)
        {
            draft.SuspectUsersOfPools();
        }
        else if (family.Needed == 0)
        {
            draft.Rejoin(origin, family.Whole, part.Join);
        }
        else
        {
            draft.Note(HappeningKind.Lost, origin, family.Whole);
            draft.NoteExit(origin, family.Whole, fate);
            draft.EndBetweenNodes(family.Whole, Plan.Exit, fate);
        }
    }

    /// <summary>The whole goes to the join, as a part goes to its first node.</summary>
    public static void Rejoin(this Draft draft, NodeDraft origin, Visit whole, int join)
    {
        draft.Note(HappeningKind.Joined, origin, whole, join);
        if (join == Plan.Exit)
            draft.NoteExit(origin, whole, Fate.Completed);
        draft.Send(whole, join);
    }

    /// <summary>
    /// Someone who is at no node comes to their end. They give back all that they kept, and others start and move with
    /// it.
    /// </summary>
    public static void EndBetweenNodes(this Draft draft, Visit customer, int destination, Fate fate)
    {
        PoolList? gained = null;
        draft.GiveBackKept(customer, Note.Nowhere, Plan.Exit, ref gained);
        draft.StartFor(gained);
        draft.End(customer, destination, fate);
        if (gained is not null)
            draft.Unblock(new(draft.Plan.StockOf(gained.Pool), gained));
    }

    /// <summary>The parts that are left may all be waiting for what their whole has.</summary>
    private static void SuspectUsersOfPools(this Draft draft)
    {
        foreach (var pool in draft.WatchesDeadlock ? draft.Plan.Pools : [])
            draft.EditUsers(pool);
    }
}
