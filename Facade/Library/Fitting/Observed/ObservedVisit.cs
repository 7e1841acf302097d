namespace PureQueue;

/// <summary>How a logged visit ended.</summary>
internal enum VisitEnd : byte
{
    Served,
    Abandoned,
    Rejected,
    Baulked,

    /// <summary>It had not ended, or the log does not say.</summary>
    Unfinished,

    /// <summary>A part of a service, of which a later row tells the end.</summary>
    Interrupted,
}

/// <summary>What a log shows of one visit. A time that it does not show is NaN.</summary>
/// <param name="Arrival">When they came to the node.</param>
/// <param name="WaitEnd">When their service started, or they gave up.</param>
/// <param name="Service">How long it took.</param>
/// <param name="Leaving">
/// When they left the node, which is later than the end of the service if they were blocked.
/// </param>
/// <param name="Customer">Who they are.</param>
/// <param name="Next">The node to which they went, <see cref="Plan.Exit"/>, or <see cref="LogRow.NotGiven"/>.</param>
/// <param name="Node">The node.</param>
/// <param name="Class">Their class.</param>
/// <param name="Outcome">How it ended.</param>
internal readonly record struct ObservedVisit(
    double Arrival,
    double WaitEnd,
    double Service,
    double Leaving,
    long Customer,
    int Next,
    short Node,
    short Class,
    VisitEnd Outcome
)
{
    /// <summary>Whether they came from outside.</summary>
    public bool IsFirst { get; init; }

    /// <summary>Their class at the next node.</summary>
    public short NextClass { get; init; }

    public double Wait => WaitEnd - Arrival;

    public bool HasStarted => Outcome is VisitEnd.Served or VisitEnd.Unfinished && !double.IsNaN(WaitEnd);
}
