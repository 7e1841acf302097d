namespace PureQueue;

/// <summary>Hands each kind of event to its rule.</summary>
internal static class Events
{
    /// <summary>Moves the clock to a due event, and carries it out.</summary>
    public static void CarryOut(this Draft draft, Pick pick, int? destination = null)
    {
        draft.Journal.Pick = pick;

        draft.Now = draft.Earliest.Date;

        var here = draft.Edit(pick.Node);
        if (pick.Kind == EventKind.ServiceEnd)
            draft.EndService(here, pick.Rank, destination);
        else if (pick.Kind == EventKind.Arrival)
            draft.BringArrival(here, pick);
        else
            draft.Ring(here, pick);
    }

    // These three are compiled apart, as are entering, serving and releasing. In one method with the loop, the rules
    // would use up the compiler's budget for inlining, and the smallest calls would be left as calls.
    [MethodImpl(NoInlining)]
    private static void EndService(this Draft draft, NodeDraft here, int rank, int? destination) =>
        draft.Complete(here, here.State.ServiceDue(rank), destination);

    [MethodImpl(NoInlining)]
    private static void BringArrival(this Draft draft, NodeDraft here, Pick pick) =>
        draft.Arrive(here, here.State.TimerDue(pick));

    [MethodImpl(NoInlining)]
    private static void Ring(this Draft draft, NodeDraft here, Pick pick)
    {
        var timer = here.State.TimerDue(pick);
        switch (timer.Kind)
        {
            case EventKind.Slot or EventKind.ShiftChange:
                draft.Tick(here, timer);
                break;
            case EventKind.ClassChange:
                draft.ChangeWhileWaiting(here, timer);
                break;
            case EventKind.Reneging:
                draft.Renege(here, timer);
                return;
            case EventKind.WrapUpEnd:
                draft.EndWrapUp(here, timer.Subject);
                return;
            case EventKind.SetupEnd:
                draft.EndStall(here, (int)timer.Subject);
                return;
            case EventKind.Failure:
                draft.Fail(here, (int)timer.Subject);
                return;
            case EventKind.RepairEnd:
                draft.EndRepair(here, (int)timer.Subject);
                return;
            case EventKind.BatchTimeout:
                draft.TimeOut(here, timer);
                break;
            case EventKind.HoldEnd:
                draft.EndHold(here);
                break;
            default:
                throw new UnreachableException($"No rule takes {timer}.");
        }

        // Each of the others can make room here.
        draft.UnblockTowards(here);
    }
}
