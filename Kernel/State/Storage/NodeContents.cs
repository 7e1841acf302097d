namespace PureQueue;

/// <summary>A node's state as plain lists, from which its structures can be built again for any plan that fits.</summary>
/// <param name="Entries">The places in the line given out so far.</param>
/// <param name="OnDuty">The servers of the current shift, or the places for sharing.</param>
/// <param name="Detail">The shift, the virtual clock and the hold. Its trees are not read.</param>
/// <param name="Timers">The arrivals, and the next slot or shift change.</param>
/// <param name="Line">Those who wait, by place.</param>
/// <param name="Interrupted">Those interrupted by a slot or a shift.</param>
/// <param name="Services">Those in service.</param>
/// <param name="Held">Those blocked.</param>
internal sealed record NodeContents(
    long Entries,
    int OnDuty,
    NodeDetail Detail,
    List<Timer> Timers,
    List<Visit> Line,
    List<Interruption> Interrupted,
    List<Stint> Services,
    List<Departure> Held
)
{
    public static NodeContents Of(in NodeState node) =>
        new(
            node.Entries,
            node.OnDuty,
            node.Details,
            [.. node.Timers.Items().Where(timer => timer.Kind <= EventKind.Slot)],
            [.. node.Line],
            [.. node.Details.Interrupted.Items()],
            [.. node.Services],
            [.. node.Held.Items()]
        );

    /// <summary>Fills a node of a draft that has nobody there yet.</summary>
    public void Restore(ref Draft draft, int node)
    {
        draft.Open(node);
        (draft.Here.Entries, draft.Here.OnDuty, draft.Here.Free) = (Entries, OnDuty, OnDuty);
        draft.Here.Waiting = Line.Count + Interrupted.Count;
        draft.Here.Present = draft.Here.Waiting + Services.Count + Held.Count;
        var bare = Detail with { Ranked = default, Interrupted = null, Victims = null, Hold = Alarm.Never };
        draft.Here.Detail = bare == NodeDetail.None ? null : bare;
        draft.HoldUntil(Detail.Hold);
        foreach (var timer in Timers)
            draft.Here.Timers = draft.Here.Timers.Add(timer);
        foreach (var visit in Line)
            draft.JoinLine(visit);
        foreach (var entry in Interrupted)
            draft.SetAside(entry);
        foreach (var stint in Services)
            draft.AddService(stint);
        foreach (var stint in Services.Concat(Held.Select(held => held.Stint)))
        {
            if (draft.Site.IsSlotted || !draft.Here.IsOnDuty(stint))
                continue;
            if (stint.Seat > 0)
                draft.Here.Seats.Toggle(stint.Seat);
            draft.Here.Free--;
        }

        foreach (var held in Held)
            draft.Block(held);
    }
}
