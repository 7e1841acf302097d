namespace PureQueue;

/// <summary>What can happen to a customer during an event. Later releases may add more.</summary>
public enum HappeningKind
{
    /// <summary>They entered a node.</summary>
    Entered,

    /// <summary>A stint of their service started.</summary>
    Started,

    /// <summary>Their service ended, and the destination had no room.</summary>
    Blocked,

    /// <summary>They changed class while waiting.</summary>
    ChangedClass,

    /// <summary>They left a node after service.</summary>
    Released,

    /// <summary>Their service was interrupted. With a destination, they were rerouted.</summary>
    Interrupted,

    /// <summary>They left a line on losing patience.</summary>
    Reneged,

    /// <summary>They declined to join.</summary>
    Baulked,

    /// <summary>They found no room. With a destination, the node sent them there instead.</summary>
    Rejected,

    /// <summary>Their server finished wrapping up, after they had gone.</summary>
    WrappedUp,
}

/// <summary>One thing that happened to a customer during an event.</summary>
public sealed record Happening
{
    internal Happening(Plan plan, in Note note)
    {
        Kind = note.Kind;
        var status = Kind == HappeningKind.WrappedUp ? CustomerStatus.Gone : CustomerStatus.InService;
        Customer = note.Stint is { } stint
            ? new(plan, note.Node, stint, isOvertime: note.Date > stint.OffDutyAt, status)
            : new(plan, note.Node, note.Visit, CustomerStatus.Waiting);
        Destination = note.Destination == Note.Nowhere ? null : plan.NameOf(note.Destination);
        Record = note.IsRecord ? new(plan, new RecordRow(plan, note)) : null;
    }

    /// <summary>What happened.</summary>
    public HappeningKind Kind { get; }

    /// <summary>To whom and where, with the stint of service concerned if there is one.</summary>
    public CustomerView Customer { get; }

    /// <summary>The node or the exit to which they go or are blocked.</summary>
    public string? Destination { get; }

    /// <summary>The record written: for a release, interruption, reneging, baulk or rejection.</summary>
    public VisitRecord? Record { get; }

    /// <summary>The happening in a few words.</summary>
    public override string ToString() =>
        Invariant($"customer {Customer.Id} {Kind} at {Customer.Node}")
        + (Destination is null ? "" : $" -> {Destination}");
}
