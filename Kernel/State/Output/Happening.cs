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

    /// <summary>They took a server, which began to be set up for them.</summary>
    BeganSetup,

    /// <summary>They became parts, which are to meet at the destination.</summary>
    Forked,

    /// <summary>Enough of their parts ended, and they went to the join.</summary>
    Joined,

    /// <summary>Too many of their parts were lost, and so are they.</summary>
    Lost,

    /// <summary>As a part or a whole from between nodes, they found no room, and wait at the door.</summary>
    HeldAtDoor,
}

/// <summary>One thing that happened to a customer during an event.</summary>
public sealed record Happening
{
    internal Happening(Plan plan, in Note note)
    {
        Kind = note.Kind;
        Customer = note.Stint is { } stint
            ? new(
                plan,
                note.Node,
                stint,
                isOvertime: note.Date > stint.OffDutyAt,
                StatusOf(Kind, CustomerStatus.InService)
            )
            : new(plan, note.Node, note.Visit, StatusOf(Kind, CustomerStatus.Waiting));
        Destination = note.Destination is Note.Nowhere or Plan.Fork ? null : plan.NameOf(note.Destination);
        Forks = note.Destination == Plan.Fork;
        Record = note.IsRecord ? new(plan, new RecordRow(plan, note)) : null;
    }

    /// <summary>What happened.</summary>
    public HappeningKind Kind { get; }

    /// <summary>To whom and where, with the stint of service concerned if there is one.</summary>
    public CustomerView Customer { get; }

    /// <summary>The node or the exit to which they go or are blocked.</summary>
    public string? Destination { get; }

    /// <summary>Whether they go to a fork, which is no destination.</summary>
    public bool Forks { get; }

    /// <summary>The record written: for a release, interruption, reneging, baulk or rejection.</summary>
    public VisitRecord? Record { get; }

    /// <summary>The happening in a few words.</summary>
    public override string ToString() =>
        $"{Customer.Name} {Kind} at {Customer.Node}" + (Destination is null ? "" : $" -> {Destination}");

    private static CustomerStatus StatusOf(HappeningKind kind, CustomerStatus usual) =>
        kind switch
        {
            HappeningKind.WrappedUp => CustomerStatus.Gone,
            HappeningKind.BeganSetup => CustomerStatus.InSetup,
            HappeningKind.Forked or HappeningKind.Joined or HappeningKind.Lost => CustomerStatus.Forked,
            HappeningKind.HeldAtDoor => CustomerStatus.AtDoor,
            _ => usual,
        };
}
