namespace PureQueue;

/// <summary>The working copy of a node, which belongs to one <see cref="Draft"/>.</summary>
internal sealed class NodeDraft(Calendar.Leaf leaf, NodePlan plan) : PartDraft(leaf.Earliest)
{
    public readonly NodePlan Plan = plan;

    /// <summary>The node as it is now. The properties below are short for its fields.</summary>
    public NodeState State = leaf.State;

    private bool isLive = leaf.IsLive;

    public int Index => Plan.Index;

    public ref Line Line => ref State.Line;

    public ref Crew Crew => ref State.Crew;

    public ref Agenda<Ending> Endings => ref State.Endings;

    public ref Agenda<Timer> Timers => ref State.Timers;

    public ref Tree<Departure>? Held => ref State.Held;

    public ref Tree<Departure>? Inbound => ref State.Inbound;

    public ref PagedSet<Victim> Victims => ref State.Victims;

    public ref VirtualClock VirtualClock => ref State.VirtualClock;

    public ref int Present => ref State.Present;

    public ref int Waiting => ref State.Waiting;

    public void Attach<T>(T attachment)
        where T : struct, IAttachment => State.Attachments = State.Attachments.With(attachment);

    public override ref readonly NodeState Read(int node) => ref State;

    public override void Settle(Draft draft, bool isMoveOver)
    {
        Earliest = State.Earliest(Plan, draft.Plan.Ties);
        var wasLive = isLive;
        if (Plan.Timetable is not null)
            isLive = State.IsLiveOnTimetable(Plan);
        else
            isLive = Plan.Breakdowns is null ? Earliest.Events > 0 : State.IsLiveWithBreakdowns(Plan);
        if (isLive != wasLive)
            draft.LiveNodes += isLive ? 1 : -1;
        if (isMoveOver && Deadlock.IsSuspect(draft, State, Plan))
            draft.Suspect(Index);
    }

    public override Calendar Seal() => new Calendar.Leaf(State, Earliest, isLive);
}
