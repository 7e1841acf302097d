namespace PureQueue;

/// <summary>
/// One node's customers and timers. It is a value that points to immutable data only: a <see cref="NodeDraft"/> works
/// on its own copy, and a state keeps one in a read-only field.
/// </summary>
internal struct NodeState
{
    public Line Line;
    public Crew Crew;

    /// <summary>Those in service, by their ends.</summary>
    public Agenda<Ending> Endings;

    /// <summary>An index of those who can be pre-empted; see <see cref="VictimIndex"/>.</summary>
    public PagedSet<Victim> Victims;

    /// <summary>At a sharing node, the clock by which they end.</summary>
    public VirtualClock VirtualClock;

    public Agenda<Timer> Timers;

    /// <summary>Those who are blocked here.</summary>
    public Tree<Departure>? Held;

    /// <summary>Those who are blocked towards this node.</summary>
    public Tree<Departure>? Inbound;

    public Attachments Attachments;

    public int Present;

    /// <summary>Those in the line, those interrupted, and anyone on the way between the line and a server.</summary>
    public int Waiting;

    public readonly int InService => Endings.Count;

    public readonly int Blocked => Held.Count();

    public readonly IEnumerable<Stint> Services => Endings.Items().Select(ending => ending.Stint!);

    /// <summary>A node has room if a service could start at once, or fewer than its capacity are waiting.</summary>
    public readonly bool HasRoom(NodePlan plan) => Waiting < plan.Capacity || (Crew.Free > 0 && Waiting == 0);

    public readonly double NextEndDate(NodePlan plan)
    {
        if (InService == 0)
            return double.PositiveInfinity;
        return plan.Sharing is null ? Endings.First.Key : VirtualClock.NextEnd;
    }

    /// <summary>The node's earliest events.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly Earliest Earliest(NodePlan plan, TiePolicy ties)
    {
        var end = NextEndDate(plan);
        var ring = Timers.Count == 0 ? double.PositiveInfinity : Timers.First.Date;

        // Adding zero turns a negative zero into a positive one.
        var date = double.MinNative(end, ring) + 0.0;
        var isTied = end == ring || Endings.IsFirstTied || Timers.IsFirstTied;
        var events = isTied ? CountDue(plan, date) : 1;
        var tieKey = ties == TiePolicy.Random || events == 0 ? 0 : Ties.KeyAt(this, plan, date, events, ties);
        return new(date, tieKey, events, plan.Index);
    }

    /// <summary>
    /// Whether a node with a timetable is live. Its ticks go on for ever, but count only if they can start someone.
    /// </summary>
    public readonly bool IsLiveOnTimetable(NodePlan plan)
    {
        if (NextEndDate(plan) < double.PositiveInfinity || Timers.Count > 1)
            return true;
        // Where that depends on pools or batches too, it is for Prospects to tell.
        var hasCandidate = Waiting > 0 || (Inbound is not null && !plan.IsSlotted);
        return hasCandidate && !plan.HasGroups && CanStartMore(plan);
    }

    /// <summary>
    /// Whether a node with breakdowns is live. They go on for ever too, and what a repair may bring is for
    /// <see cref="Prospects"/> to tell.
    /// </summary>
    public readonly bool IsLiveWithBreakdowns(NodePlan plan) =>
        NextEndDate(plan) < double.PositiveInfinity || Timers.Count > this.Machines.Clocks;

    /// <summary>Whether the timetable could ever start another service, while those who are blocked stay so.</summary>
    public readonly bool CanStartMore(NodePlan plan)
    {
        if (plan.Timetable is not { } timetable)
            return false;
        var nextTick = timetable.Repeats ? 0 : PendingTick(timetable.Kind);
        return plan.Node.Servers.CanStartMore(Blocked, nextTick);
    }

    /// <summary>How many events of a kind are due at a date, which must not be after the node's earliest.</summary>
    public readonly int CountDue(NodePlan plan, double date, EventKind kind)
    {
        if (kind != EventKind.ServiceEnd)
            return Timers.CountBelow(Timer.After(date, kind)) - Timers.CountBelow(Timer.Before(date, kind));
        if (NextEndDate(plan) != date)
            return 0;
        return this.DueLane is { } lane
            ? lane.CountBelow(Ending.After(lane.First().Key))
            : Endings.CountBelow(Ending.After(Endings.First.Key));
    }

    /// <summary>The service of this rank among those that end next.</summary>
    public readonly Stint ServiceDue(int rank) => (this.DueLane is { } lane ? lane.At(rank) : Endings.At(rank)).Stint!;

    /// <summary>The timer that a pick stands for.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly Timer TimerDue(Pick pick) =>
        pick.Rank == 0 && Timers.First.Kind == pick.Kind
            ? Timers.First
            : Timers.At(RankOfFirstDue(pick.Kind) + pick.Rank);

    public readonly long PendingTick(EventKind kind) =>
        Timers.Items().FirstOrDefault(timer => timer.Kind == kind).Subject;

    private readonly int RankOfFirstDue(EventKind kind) => Timers.CountBelow(Timer.Before(Timers.First.Date, kind));

    private readonly int CountDue(NodePlan plan, double date) =>
        date == double.PositiveInfinity
            ? 0
            : CountDue(plan, date, EventKind.ServiceEnd) + Timers.CountBelow(Timer.After(date));
}
