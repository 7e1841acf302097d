namespace PureQueue;

/// <summary>The kinds of scheduled event. Later releases may add more.</summary>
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

    /// <summary>A server is done with a customer who has gone.</summary>
    WrapUpEnd,

    /// <summary>A pool's level changes. The event has the pool's name for its node.</summary>
    PoolChange,

    /// <summary>A server is ready for its customer.</summary>
    SetupEnd,

    /// <summary>A server fails.</summary>
    Failure,

    /// <summary>A server is up again.</summary>
    RepairEnd,

    /// <summary>A customer has waited long enough for a batch to start.</summary>
    BatchTimeout,
}

/// <summary>An event in a state's calendar.</summary>
public sealed record ScheduledEvent
{
    internal ScheduledEvent(State state, Pick pick)
    {
        Kind = pick.Node < state.Plan.Nodes.Length ? pick.Kind : EventKind.PoolChange;
        Date = state.NextDate;
        Node = state.Plan.NameOf(pick.Node);
        ref readonly var node = ref state.Calendar.At(pick.Node);
        var visit = Kind switch
        {
            EventKind.ServiceEnd => node.ServiceDue(pick.Rank).Visit,
            EventKind.ClassChange or EventKind.Reneging or EventKind.BatchTimeout => node.Line.At(
                node.TimerDue(pick).Subject
            ),
            EventKind.WrapUpEnd => node.WrapUpNumbered(node.TimerDue(pick).Subject).Stint.Visit,
            EventKind.SetupEnd => node.StallAt((int)node.TimerDue(pick).Subject).Stint.Visit,
            _ => null,
        };
        CustomerId = visit?.Id;
        Part = visit?.Part?.Label;
        Fork = visit?.Part?.Family;
        if (Kind is EventKind.Failure or EventKind.RepairEnd)
            Server = (int)node.TimerDue(pick).Subject;
        if (visit is not null)
            Class = state.Plan.Classes[visit.Class].Name;
        else if (Kind == EventKind.Arrival && node.TimerDue(pick).Class != NodePlan.Mixed)
            Class = state.Plan.Classes[node.TimerDue(pick).Class].Name;
    }

    /// <summary>What happens.</summary>
    public EventKind Kind { get; }

    /// <summary>When it happens.</summary>
    public double Date { get; }

    /// <summary>The name of the node where it happens.</summary>
    public string Node { get; }

    /// <summary>The customer concerned, unless it is an arrival or concerns the whole node.</summary>
    public long? CustomerId { get; }

    /// <inheritdoc cref="CustomerView.Part"/>
    public string? Part { get; }

    /// <inheritdoc cref="CustomerView.Fork"/>
    public long? Fork { get; }

    /// <summary>The server that fails or is repaired.</summary>
    public int? Server { get; }

    /// <summary>The class of that customer or arrival; null for an arrival whose class is still to be drawn from a mix.
    /// </summary>
    public string? Class { get; }

    /// <summary>The event in a few words.</summary>
    public override string ToString() =>
        Invariant($"t = {Date:G10}: {Kind} at {Node}")
        + (CustomerId is null ? "" : Invariant($" for customer {CustomerId}"))
        + (Part is null ? "" : $" part {Part}")
        + (Server is null ? "" : Invariant($" for server {Server}"));
}
