namespace PureQueue;

/// <summary>A customer's stay at one node.</summary>
internal struct Visit
{
    private const int RankShift = 48;

    /// <summary>What the customer carries from node to node; usually nothing.</summary>
    public Journey? Journey;

    /// <summary>Timers, interruptions and shifts in this visit; usually none.</summary>
    public VisitDetail? Detail;

    public long Id;

    /// <summary>The customer's identity for keyed draws, which unlike the id does not depend on the order of events.</summary>
    public ulong Key;

    /// <summary>The date of arriving in the network.</summary>
    public double Born;

    /// <summary>The date of entering this node.</summary>
    public double Arrival;

    /// <summary>The place in the line: the rank of the priority in the high bits, then the order of entry.</summary>
    public long Place;

    /// <summary>How many others were here on entering.</summary>
    public int Others;

    public short Class;
    public short OriginalClass;

    public readonly int Rank => (int)(Place >> RankShift);

    /// <summary>The key of this visit's draws.</summary>
    public readonly ulong DrawKey => Journey is null ? Key : Key + (ulong)Journey.Returns * Hash.Visit;

    public readonly VisitDetail Details => Detail ?? VisitDetail.None;

    /// <summary>The date since which the customer has waited for their next stint.</summary>
    public readonly double WaitingSince => Detail is { Stints: > 0 } ? Detail.InterruptedAt : Arrival;

    public static long PlaceOf(int rank, long entry) => (long)rank << RankShift | entry;

    /// <summary>
    /// Copies a value into this one, which must be a still empty field of an object under construction. Field by field,
    /// and skipping null references, it is several times faster than the block copy with write barriers of an assignment.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public void Fill(in Visit from)
    {
        if (from.Journey is not null)
            Journey = from.Journey;
        if (from.Detail is not null)
            Detail = from.Detail;
        (Id, Key, Born, Arrival, Place, Others, Class, OriginalClass) = (
            from.Id,
            from.Key,
            from.Born,
            from.Arrival,
            from.Place,
            from.Others,
            from.Class,
            from.OriginalClass
        );
    }

    /// <summary>A copy made field by field, which unlike a block copy can be read back at once without stalling the processor.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly Visit Copy() =>
        new()
        {
            Journey = Journey,
            Detail = Detail,
            Id = Id,
            Key = Key,
            Born = Born,
            Arrival = Arrival,
            Place = Place,
            Others = Others,
            Class = Class,
            OriginalClass = OriginalClass,
        };
}

/// <summary>What a customer carries from node to node.</summary>
internal sealed record Journey
{
    public static Journey None { get; } = new();

    public Itinerary? Itinerary { get; init; }

    /// <summary>The visits so far to each node that can be revisited.</summary>
    public Tree<Tally>? Visits { get; init; }

    /// <summary>The earlier visits to the present node.</summary>
    public long Returns { get; init; }

    /// <summary>The step of the log that this visit is, or -1.</summary>
    public int LogStep { get; init; } = -1;
}

/// <summary>What is left of a route.</summary>
internal sealed record Itinerary(ImmutableStack<ImmutableArray<int>> Steps, RouteRule Rule, RouteChoice? Choice)
{
    public static Itinerary Of(IEnumerable<IEnumerable<int>> steps, RouteRule rule, RouteChoice? choice) =>
        new(ImmutableStack.CreateRange(steps.Select(step => step.ToImmutableArray()).Reverse()), rule, choice);
}

/// <summary>The rarely used part of a visit.</summary>
internal sealed record VisitDetail
{
    public static VisitDetail None { get; } = new();

    /// <summary>The stints of service that were interrupted.</summary>
    public int Stints { get; init; }

    /// <summary>The work of the next stint, or NaN to draw it.</summary>
    public double Work { get; init; } = double.NaN;

    public double InterruptedAt { get; init; }

    /// <summary>The time spent waiting before the interrupted stints.</summary>
    public double Waited { get; init; }

    /// <summary>The time spent in the interrupted stints.</summary>
    public double Served { get; init; }

    public Alarm Renege { get; init; } = Alarm.Never;

    public Alarm Change { get; init; } = Alarm.Never;

    /// <summary>The class that <see cref="Change"/> brings, and once it has, the class that it took away.</summary>
    public int OtherClass { get; init; }

    /// <summary>How often class-change times have been drawn, so that each round is fresh.</summary>
    public long ChangeRounds { get; init; }

    /// <summary>The servers that the node had had before the shift in which this stint started.</summary>
    public long ServersBefore { get; init; }

    /// <summary>The date from which this stint's server works overtime.</summary>
    public double OffDutyAt { get; init; } = double.PositiveInfinity;
}

/// <summary>A customer's timer: its date, and when it was set for the ordered tie policy.</summary>
internal readonly record struct Alarm(double Date, long Sequence)
{
    public static Alarm Never => new(double.PositiveInfinity, 0);

    public bool IsSet => Date < double.PositiveInfinity;
}
