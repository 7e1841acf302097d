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
        return Transition.Of(state, Move.Event(pick, state.Plan.DestinationNamed(destination)));
    }

    internal static void ReleaseOrBlock(this Draft draft, NodeDraft here, in Departure departure)
    {
        if (draft.HasRoomFor(departure))
            draft.ReleaseAndUnblock(here, departure, isTurnedAway: false);
        else
            draft.OverflowOrBlock(here, departure);
    }

    /// <summary>
    /// The customer keeps their server and their units, and joins the destination's line of blocked customers.
    /// </summary>
    internal static void Block(this Draft draft, NodeDraft here, in Departure departure)
    {
        var destination = draft.Edit(departure.Destination);
        var blocked = departure with { Group = destination.Plan.HasNeeds ? departure.Leaver.Class : 0 };
        if (!blocked.IsAtDoor)
            here.Held = here.Held.Put(blocked);
        destination.Inbound = destination.Inbound.Put(blocked);
    }

    /// <summary>
    /// The customer leaves, what they freed starts its next service, and the customer enters the destination. It gives
    /// the pools that gained.
    /// </summary>
    [MethodImpl(NoInlining)]
    internal static PoolList? Release(
        this Draft draft,
        NodeDraft here,
        in Departure departure,
        bool isTurnedAway = false
    )
    {
        here.Present--;
        var served =
            here.Plan.Batching is not null && departure.Stint.Visit.IsMember
                ? here.LeaveBatch(departure.Stint.Visit)
                : departure.Stint;
        draft.NoteRelease(here, departure, isTurnedAway, sharesServer: served is null);
        var freed = served is not null && draft.FreeOrWrapUp(here, served) ? served : null;
        if (draft.Plan.HasPools)
            return draft.GoOnWithUnits(here, departure, isTurnedAway, freed);

        draft.StartServices(here);
        draft.GoTo(departure.Destination, departure.Leaver, isTurnedAway);
        return null;
    }

    [MethodImpl(AggressiveInlining)]
    private static bool HasRoomFor(this Draft draft, in Departure departure) =>
        !departure.Leaver.NeedsRoomAt(departure.Destination)
        || draft.HasRoom(draft.Edit(departure.Destination), departure.Leaver.Class);

    /// <summary>Tells whether the server is free at once.</summary>
    [MethodImpl(AggressiveInlining)]
    private static bool FreeOrWrapUp(this Draft draft, NodeDraft here, Stint served)
    {
        var wrapUp = here.Plan.For(served.Visit.Class).WrapUp;
        if (wrapUp is null)
            draft.FreeServer(here, served);
        else
            draft.BeginWrapUp(here, served, wrapUp);
        return wrapUp is null;
    }

    /// <summary>At a destination with needs, the customer joins the line first, and so competes for what they gave
    /// back.
    /// </summary>
    private static PoolList? GoOnWithUnits(
        this Draft draft,
        NodeDraft here,
        in Departure departure,
        bool isTurnedAway,
        Stint? freed
    )
    {
        PoolList? gained = null;
        if (freed is not null)
            draft.GiveBackForService(freed.Visit, ref gained);
        var leaver = draft.GiveBackKept(departure.Leaver, here.Index, departure.Destination, ref gained);
        if (!leaver.NeedsRoomAt(departure.Destination) || !draft.Plan.Nodes[departure.Destination].HasNeeds)
        {
            draft.StartAfter(here, gained);
            draft.GoTo(departure.Destination, leaver, isTurnedAway);
            return gained;
        }

        var there = draft.Edit(departure.Destination);
        draft.JoinGroup(there, draft.Approach(there, leaver.Customer));
        draft.StartAfter(here, gained);
        draft.StartServices(there);
        return gained;
    }

    private static void ReleaseAndUnblock(this Draft draft, NodeDraft here, in Departure departure, bool isTurnedAway)
    {
        var gained = draft.Release(here, departure, isTurnedAway);
        if (here.Inbound is not null || gained is not null)
            draft.Unblock(new(here.Index, gained));
    }

    private static void OverflowOrBlock(this Draft draft, NodeDraft here, in Departure departure)
    {
        var full = draft.Edit(departure.Destination);
        if (full.Plan.For(departure.Leaver.Class).WhenFull is null)
        {
            draft.BeginBlocking(here, departure);
            return;
        }

        var sentOn = draft.SendOn(full, departure);
        if (draft.HasRoomFor(sentOn))
            draft.ReleaseAndUnblock(here, sentOn, isTurnedAway: sentOn.Destination == Plan.Exit);
        else
            draft.BeginBlocking(here, sentOn);
    }

    /// <summary>The departure to wherever a full node sends its customer.</summary>
    private static Departure SendOn(this Draft draft, NodeDraft full, in Departure departure)
    {
        var (destination, visit) = draft.FindRoom(full, draft.Approach(full, departure.Leaver.Customer));
        var attachments = destination == Plan.Fork ? visit.Attachments : departure.Leaver.Attachments;
        return departure with
        {
            Destination = destination,
            Leaver = departure.Leaver with { Journey = visit.Journey, Attachments = attachments },
        };
    }

    private static void BeginBlocking(this Draft draft, NodeDraft here, in Departure departure)
    {
        draft.Note(HappeningKind.Blocked, here, departure.Stint, departure.Destination);
        draft.Block(here, departure with { Sequence = draft.NextInSequence() });
    }
}
