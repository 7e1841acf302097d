namespace PureQueue;

/// <summary>
/// How a kind of servers gives service. This is the rule of servers that are always there, and each other kind
/// overrides what differs. A rule holds no state: that is in the node.
/// </summary>
internal class ServerRule
{
    /// <summary>Puts a customer in service, on a server that has been taken for them.</summary>
    public virtual Stint StartStint(Draft draft, NodeDraft here, Visit visit, double work, int seat)
    {
        var order = draft.OrderOr(seat == Crew.NoSeat ? visit.Place : seat);
        return AddService(here, new(visit, draft.Now, work, draft.OnGrid(draft.Now + work), order, seat));
    }

    /// <summary>Takes a stint out of service, at its end or before. The customer still holds the server.</summary>
    public virtual void EndStint(Draft draft, NodeDraft here, Stint stint)
    {
        here.Endings.Remove(new(stint));
        here.WithdrawVictim(stint);
        if (draft.Plan.HasPools)
            draft.CountAtWork(stint.Visit, -1);
    }

    public virtual double WorkLeft(Draft draft, NodeDraft here, Stint stint) => Math.Max(0, stint.End - draft.Now);

    /// <summary>
    /// Whether a stint holds one of the crew's servers, which comes back when the customer leaves. One on overtime goes
    /// instead.
    /// </summary>
    public virtual bool HoldsServer(NodeDraft here, Stint stint) => IsOnDuty(here.State, stint);

    /// <summary>Whether a stint's server is one of the current crew, and not one that has gone off duty.</summary>
    public virtual bool IsOnDuty(in NodeState node, Stint stint) =>
        stint.Seat <= node.Crew.OnDuty
        && (stint.Shift is null || stint.Shift.ServersBefore == node.Shift.ServersBefore);

    /// <summary>Frees the server of a customer who leaves.</summary>
    public virtual void GiveBack(Draft draft, NodeDraft here, Stint stint)
    {
        if (HoldsServer(here, stint))
            here.Crew.GiveBack(stint.Seat);
    }

    /// <inheritdoc cref="Level" path="/param[@name='Excess']"/>
    public virtual int Excess(in NodeState node) => 0;

    /// <summary>
    /// Carries out the change of this ordinal in the node's timetable. The next is already scheduled, for the date
    /// given.
    /// </summary>
    public virtual void Tick(Draft draft, NodeDraft here, long ordinal, double nextDate) =>
        throw new UnreachableException($"The servers of {here.Plan.Name} have no timetable.");

    /// <inheritdoc cref="Level" path="/param[@name='Value']"/>
    public virtual double LevelOf(in NodeState node) => node.Crew.Level;

    /// <summary>Schedules a stint's end, and offers it for pre-emption.</summary>
    public static Stint AddService(NodeDraft here, Stint stint)
    {
        here.Endings.Add(new(stint));
        here.OfferVictim(stint);
        return stint;
    }

    /// <summary>
    /// After the worst priority, the victim is the latest to start, and then the one at the lowest server.
    /// </summary>
    public virtual Victim AsVictim(Stint stint) =>
        new(stint.Start, stint.HasSeat ? stint.Seat : stint.Visit.Place, stint);
}
