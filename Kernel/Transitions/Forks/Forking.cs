namespace PureQueue;

/// <summary>A customer becomes several parts, each of which goes to a node.</summary>
internal static class Forking
{
    private const int DeepestNesting = 1000;

    /// <summary>
    /// The whole keeps the units that it has. Each part has its id, class and attributes, and draws of its own.
    /// </summary>
    public static void Fork(this Draft draft, Visit leaver)
    {
        var (router, node) = leaver.Attachments.Or(default(ChosenFork));
        var here = draft.Edit(node);
        var join = router.Targets[^1];
        var listed = router.Targets.Length - 1;
        var count = (long)listed * draft.DrawCopies(here, router, leaver);
        var whole = draft.BetweenNodes(leaver.OffTheLog().Customer);
        draft.CheckLimits(here, whole, count);
        draft.Note(HappeningKind.Forked, here, whole, join);
        if (count == 0)
        {
            draft.Rejoin(here, whole, join);
            return;
        }

        var quorum = Math.Min(((ForkRouter)router.Router).Quorum ?? count, count);
        var family = new Family(draft.NextInSequence(), whole, (int)quorum, (int)count);
        here.Attach(new Families(here.State.Families.Put(family)));
        draft.Census.Parts += count;
        for (var number = 1; number <= count; number++)
        {
            var part = new Part(node, family.Number, join, new((whole.Part?.Path.Items ?? []).Add(number)));
            var journey = new Journey
            {
                Part = part,
                Attributes = whole.Journey?.Attributes ?? default,
                Itinerary = whole.Journey?.Itinerary,
            };
            var key = Hash.Of(leaver.DrawKey + router.Purpose.Key, number);
            draft.Send(
                draft.BetweenNodes(whole.Customer with { Key = key, Journey = journey }),
                router.Targets[(number - 1) % listed]
            );
        }
    }

    /// <summary>
    /// Someone who holds no server goes to a node. With no room there, nor wherever it sends them, they are blocked at
    /// its door.
    /// </summary>
    public static void Send(this Draft draft, Visit customer, int destination)
    {
        var isTurnedAway = false;
        if (
            customer.NeedsRoomAt(destination)
            && draft.Edit(destination) is var full
            && draft.SendsOn(full, customer.Class)
        )
        {
            (destination, customer) = draft.FindRoom(full, draft.Approach(full, customer.Customer));
            isTurnedAway = destination == Plan.Exit;
        }

        if (customer.EndsAt(destination))
            draft.EndBetweenNodes(customer, destination, isTurnedAway ? Fate.Rejected : Fate.Completed);
        else if (destination == Plan.Fork || draft.HasRoom(draft.Edit(destination), customer.Class))
            draft.GoTo(destination, customer);
        else
            draft.HoldAtDoor(draft.Edit(destination), draft.BetweenNodes(customer.Customer));
    }

    private static void HoldAtDoor(this Draft draft, NodeDraft there, Visit customer)
    {
        draft.Note(HappeningKind.HeldAtDoor, there, customer, there.Index);
        draft.Block(there, Departure.AtDoor(customer, there.Index, draft.NextInSequence()));
    }

    private static Visit BetweenNodes(this Draft draft, Customer customer) =>
        new(customer, draft.Now, place: 0, others: 0);

    private static void CheckLimits(this Draft draft, NodeDraft here, Visit whole, long parts)
    {
        if (draft.Census.Present + draft.Census.Parts + parts > draft.Plan.MaxPresent)
            throw draft.TooManyPresent(here);
        if (whole.Part?.Path.Count >= DeepestNesting || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
            throw draft.Failure(
                here,
                $"the limit of 1,000 forks within forks is exceeded; do parts fork again without end?"
            );
    }
}
