namespace PureQueue;

/// <summary>What a record is about. Later releases may add more.</summary>
public enum RecordType
{
    /// <summary>A service, written at the release.</summary>
    Service,

    /// <summary>A stint of service that was interrupted.</summary>
    InterruptedService,

    /// <summary>A wait that ended in reneging.</summary>
    Renege,

    /// <summary>An arrival who declined to join.</summary>
    Baulk,

    /// <summary>A customer who found no room.</summary>
    Rejection,

    /// <summary>A customer who is still present.</summary>
    Incomplete,
}

/// <summary>One row of results, with Ciw's fields. What does not apply is null.</summary>
public sealed record VisitRecord
{
    private readonly RecordRow row;
    private readonly Seq<string> pools;

    internal VisitRecord(Plan plan, in RecordRow row)
    {
        this.row = row;
        if (row.Taken.Count > 0)
            pools = row.Taken.Select(units => plan.Pools[units.Pool].Name).ToSeq();
        Class = plan.Classes[row.Class].Name;
        OriginalClass = plan.Classes[row.OriginalClass].Name;
        Node = plan.NameOf(row.Node);
        Destination = row.Destination == Note.Nowhere ? null : plan.NameOf(row.Destination);
    }

    /// <summary>The customer's number.</summary>
    public long Id => row.Id;

    /// <summary>What the record is about.</summary>
    public RecordType Type => row.Type;

    /// <summary>The class during the wait or service.</summary>
    public string Class { get; }

    /// <summary>The class on entering the node.</summary>
    public string OriginalClass { get; }

    /// <summary>The node's name.</summary>
    public string Node { get; }

    /// <summary>When the customer entered the node.</summary>
    public double ArrivalDate => row.ArrivalDate;

    /// <summary>The time from entering to the start of this stint, or to reneging.</summary>
    public double? WaitingTime => Known(row.WaitingTime);

    /// <summary>When this stint started.</summary>
    public double? ServiceStartDate => Known(row.ServiceStartDate);

    /// <summary>The time that this stint took, or for an interruption the time planned.</summary>
    public double? ServiceTime => Known(row.ServiceTime);

    /// <summary>When the service ended.</summary>
    public double? ServiceEndDate => Known(row.ServiceEndDate);

    /// <summary>The time from the end of service to the release.</summary>
    public double? TimeBlocked => Known(row.TimeBlocked);

    /// <summary>When the customer left the node, or was interrupted.</summary>
    public double? ExitDate => Known(row.ExitDate);

    /// <summary>The next node's name, or <see cref="Network.Exit"/>. A fork is no destination.</summary>
    public string? Destination { get; }

    /// <summary>How many others were present on entering.</summary>
    public int QueueSizeAtArrival => row.QueueSizeAtArrival;

    /// <summary>How many others were present on leaving.</summary>
    public int? QueueSizeAtDeparture => row.QueueSizeAtDeparture == RecordRow.NoCount ? null : row.QueueSizeAtDeparture;

    /// <summary>The server's number, from 1. Each shift's servers are numbered onwards.</summary>
    public long? Server => row.Server == RecordRow.NoCount ? null : row.Server;

    /// <summary>
    /// The name of each pool from which the service took units at its start, in the order of its needs.
    /// </summary>
    public IReadOnlyList<string> Pools => pools;

    /// <inheritdoc cref="CustomerView.Part"/>
    public string? Part => row.PartLabel;

    private static double? Known(double value) => double.IsNaN(value) ? null : value;
}
