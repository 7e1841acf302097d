namespace PureQueue;

/// <summary>The kinds of scheduled event, in the order that <see cref="TiePolicy.Ordered"/> takes them.</summary>
public enum EventKind
{
    /// <summary>A service ends.</summary>
    ServiceEnd,

    /// <summary>A shift starts.</summary>
    ShiftChange,

    /// <summary>A batch arrives from outside.</summary>
    Arrival,

    /// <summary>A slot starts services.</summary>
    Slot,

    /// <summary>A waiting customer changes class.</summary>
    ClassChange,

    /// <summary>A waiting customer's patience runs out.</summary>
    Reneging,

    /// <summary>The date comes until which a custom discipline held everyone back.</summary>
    HoldEnd,
}

/// <summary>One of the events due: its node, its kind, and its rank among those of that kind there.</summary>
internal readonly record struct Pick(int Node, EventKind Kind, int Rank);

/// <summary>An event in a state's calendar.</summary>
public sealed record ScheduledEvent
{
    internal ScheduledEvent(in Core core, Pick pick)
    {
        (Kind, Date, Node) = (pick.Kind, core.NextDate, core.Plan.NameOf(pick.Node));
        ref readonly var node = ref core.Nodes.At(pick.Node).State;
        var timer = Kind == EventKind.ServiceEnd ? default : node.TimerDue(Date, Kind, pick.Rank);
        var visit =
            Kind == EventKind.ServiceEnd ? node.ServiceAt(pick.Rank).Visit
            : Kind is EventKind.ClassChange or EventKind.Reneging ? node.Details.Ranked.Find(new(timer.Subject))?.Visit
            : null;
        CustomerId = visit?.Id;
        Class = (Kind == EventKind.Arrival ? timer.Class : (int?)visit?.Class) is { } cls
            ? core.Plan.Classes[cls].Name
            : null;
    }

    /// <summary>What happens.</summary>
    public EventKind Kind { get; }

    /// <summary>When it happens.</summary>
    public double Date { get; }

    /// <summary>The name of the node where it happens.</summary>
    public string Node { get; }

    /// <summary>The customer concerned, unless it is an arrival or concerns the whole node.</summary>
    public long? CustomerId { get; }

    /// <summary>The class of that customer or arrival.</summary>
    public string? Class { get; }

    /// <summary>The event in a few words.</summary>
    public override string ToString() =>
        Invariant($"t = {Date:G10}: {Kind} at {Node}")
        + (CustomerId is null ? "" : Invariant($" for customer {CustomerId}"));
}
