namespace PureQueue;

/// <summary>
/// One node's customers and its share of the calendar. It is a value that points to immutable data only: a draft
/// assigns to its own copy, and a state keeps one in a read-only field.
/// </summary>
internal struct NodeState
{
    /// <summary>Those who wait, unless the node ranks its line.</summary>
    public Fifo Queue;

    /// <summary>The service that ends first. It stands apart so that a single server needs no agenda.</summary>
    public Stint? NextEnd;

    public Agenda<Ending> LaterEnds;
    public Agenda<Timer> Timers;

    /// <summary>Those who are blocked here.</summary>
    public Tree<Departure>? Held;

    /// <summary>Those who are blocked towards this node.</summary>
    public Tree<Departure>? Inbound;

    public NodeDetail? Detail;
    public SeatSet Seats;

    /// <summary>The places in the line given out so far.</summary>
    public long Entries;

    public int Present;

    /// <summary>Those in the line, and those interrupted.</summary>
    public int Waiting;

    /// <summary>How many services could start now. It is negative while a lowered sharing limit drains.</summary>
    public int Free;

    /// <summary>The servers of the current shift, or the places for sharing.</summary>
    public int OnDuty;

    public readonly int Blocked => Held.Count();

    public readonly int InService => NextEnd is null ? 0 : 1 + LaterEnds.Count;

    public readonly NodeDetail Details => Detail ?? NodeDetail.None;

    /// <summary>Those who wait and were not interrupted by a slot or a shift, by priority and place.</summary>
    public readonly IEnumerable<Visit> Line =>
        Queue.Items().Concat(Details.Ranked.Items().Select(waiter => waiter.Visit));

    /// <summary>Those in service, by their ends.</summary>
    public readonly IEnumerable<Stint> Services =>
        NextEnd is null ? [] : LaterEnds.Items().Select(ending => ending.Stint!).Prepend(NextEnd);

    /// <summary>A node has room if a service could start at once, or fewer than its capacity are waiting.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly bool HasRoom(NodePlan plan) => Waiting < plan.Capacity || Free > 0 && Waiting == 0;

    /// <summary>Whether a stint's server is one of the current shift, and not on overtime.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly bool IsOnDuty(Stint stint) =>
        stint.Seat <= OnDuty && (stint.Visit.Detail?.ServersBefore ?? 0) == (Detail?.ServersBefore ?? 0);

    /// <summary>The service of this rank by its end.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly Stint ServiceAt(int rank) => rank == 0 ? NextEnd! : LaterEnds.At(rank - 1).Stint!;

    /// <summary>How many events of a kind are due at a date, which must not be after the node's earliest.</summary>
    public readonly int CountDue(NodePlan plan, double date, EventKind kind) =>
        kind == EventKind.ServiceEnd
            ? NextEndDate(plan) == date
                ? EndingFirst
                : 0
            : Timers.CountBelow(Timer.Before(date, kind + 1)) - Timers.CountBelow(Timer.Before(date, kind));

    /// <summary>The timer of this kind and rank among those due at the node's earliest date.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly ref readonly Timer TimerDue(double date, EventKind kind, int rank) =>
        ref rank == 0 && Timers.First.Kind == kind
            ? ref Timers.First
            : ref Timers.At(Timers.CountBelow(Timer.Before(date, kind)) + rank);

    /// <summary>How many services end together with the first.</summary>
    public readonly int EndingFirst
    {
        [MethodImpl(AggressiveInlining)]
        get =>
            LaterEnds.Count == 0 || LaterEnds.First.Key != NextEnd!.End
                ? 1
                : 1 + LaterEnds.CountBelow(Ending.After(NextEnd.End));
    }

    /// <summary>How many timers are due together with the first.</summary>
    public readonly int RingingFirst
    {
        [MethodImpl(AggressiveInlining)]
        get =>
            Timers.Count == 1 || Timers.At(1).Date != Timers.First.Date
                ? 1
                : Timers.CountBelow(Timer.Before(Timers.First.Date, EventKind.HoldEnd + 1));
    }

    /// <inheritdoc cref="Visit.Fill"/>
    [MethodImpl(AggressiveInlining)]
    public void Fill(in NodeState from)
    {
        Queue.Fill(from.Queue);
        LaterEnds.Fill(from.LaterEnds);
        Timers.Fill(from.Timers);
        Seats.Fill(from.Seats);
        if (from.NextEnd is not null)
            NextEnd = from.NextEnd;
        if (from.Held is not null)
            Held = from.Held;
        if (from.Inbound is not null)
            Inbound = from.Inbound;
        if (from.Detail is not null)
            Detail = from.Detail;
        (Entries, Present, Waiting, Free, OnDuty) = (from.Entries, from.Present, from.Waiting, from.Free, from.OnDuty);
    }

    [MethodImpl(AggressiveInlining)]
    public readonly double NextEndDate(NodePlan plan) =>
        NextEnd is null ? double.PositiveInfinity
        : plan.Sharing is null ? NextEnd.End
        : Details.Clock.NextEnd;
}

/// <summary>The rarely used part of a node's state.</summary>
internal sealed record NodeDetail
{
    public static NodeDetail None { get; } = new();

    /// <summary>Those who wait, at a node that ranks its line.</summary>
    public Agenda<Waiter> Ranked { get; init; }

    public Tree<Interruption>? Interrupted { get; init; }

    public Tree<Victim>? Victims { get; init; }

    public VirtualClock Clock { get; init; }

    /// <summary>The servers that the node has had before the current shift.</summary>
    public long ServersBefore { get; init; }

    /// <summary>The highest seat taken in the current shift, from which numbering goes on after an infinite one.</summary>
    public int HighestSeat { get; init; }

    /// <summary>The date of the next shift change.</summary>
    public double ShiftEnd { get; init; } = double.PositiveInfinity;

    /// <summary>When a custom discipline is to be asked again.</summary>
    public Alarm Hold { get; init; } = Alarm.Never;
}

/// <summary>The work that each customer at a sharing node has had by a date, and the date of the next end if nothing changes.</summary>
internal readonly record struct VirtualClock(double Work, double At, double NextEnd);
