namespace PureQueue;

/// <summary>
/// A record as plain numbers, for writers that must not allocate. A time that does not apply is NaN, and a count is
/// <see cref="NoCount"/>.
/// </summary>
internal readonly record struct RecordRow
{
    public const int NoCount = -1;

    /// <summary>The record of a note.</summary>
    public RecordRow(Plan plan, in Note note)
        : this(note, TypeOf(note.Kind))
    {
        ExitDate = note.Date;
        switch (Type)
        {
            case RecordType.Service:
                ServiceTime = Elapsed(plan, note);
                ServiceEndDate = note.ServiceEnd;
                TimeBlocked = note.Date - note.ServiceEnd;
                QueueSizeAtDeparture = note.Others;
                break;
            case RecordType.InterruptedService:
                ServiceTime = Planned(plan, note);
                break;
            case RecordType.Renege:
                WaitingTime = note.Date - ArrivalDate;
                QueueSizeAtDeparture = note.Others;
                break;
        }
    }

    private RecordRow(in Note note, RecordType type)
    {
        Type = type;
        Id = note.Visit.Id;
        Class = note.Visit.Class;
        OriginalClass = note.Visit.OriginalClass;
        Node = note.Node;
        Destination = note.Destination == Plan.Fork ? Note.Nowhere : note.Destination;
        ArrivalDate = note.Visit.Arrival;
        ServiceStartDate = note.Stint?.Start ?? double.NaN;
        WaitingTime = ServiceStartDate - ArrivalDate;
        QueueSizeAtArrival = note.Visit.Others;
        Server = note.Stint?.Server ?? NoCount;
        Taken = new(note.Visit.Taken);
        Part = note.Visit.Part?.Path ?? default;
    }

    public long Id { get; }

    public int Class { get; }

    public int OriginalClass { get; }

    public int Node { get; }

    public double ArrivalDate { get; }

    public double WaitingTime { get; }

    public double ServiceStartDate { get; }

    public double ServiceTime { get; private init; } = double.NaN;

    public double ServiceEndDate { get; private init; } = double.NaN;

    public double TimeBlocked { get; } = double.NaN;

    public double ExitDate { get; } = double.NaN;

    /// <summary>An index, <see cref="Plan.Exit"/> or <see cref="Note.Nowhere"/>.</summary>
    public int Destination { get; }

    public int QueueSizeAtArrival { get; }

    public int QueueSizeAtDeparture { get; } = NoCount;

    public long Server { get; }

    public RecordType Type { get; }

    /// <summary>The units that the service took at its start.</summary>
    public Seq<Units> Taken { get; }

    /// <summary>The <see cref="PureQueue.Part.Path"/> of a part.</summary>
    public Seq<int> Part { get; }

    public string? PartLabel => Part.Count == 0 ? null : string.Join('.', Part);

    /// <summary>An incomplete record for everyone present.</summary>
    public static IEnumerable<RecordRow> Unfinished(State state) =>
        Note.OfPresent(state)
            .Select(note => new RecordRow(note, RecordType.Incomplete)
            {
                ServiceTime = note.Kind == HappeningKind.Blocked ? Elapsed(state.Plan, note) : double.NaN,
                ServiceEndDate = note.ServiceEnd,
            });

    // The time drawn is exact where it applies, and adding it to the start gives the end to the last bit.
    private static double Elapsed(Plan plan, in Note note) =>
        plan.Grid is null && plan.Nodes[note.Node].Sharing is null
            ? note.Stint!.Work
            : note.ServiceEnd - note.Stint!.Start;

    private static double Planned(Plan plan, in Note note) =>
        plan.Grid is null || plan.Nodes[note.Node].Sharing is not null
            ? note.Stint!.Work
            : note.Stint!.End - note.Stint.Start;

    private static RecordType TypeOf(HappeningKind kind) =>
        kind switch
        {
            HappeningKind.Released => RecordType.Service,
            HappeningKind.Interrupted => RecordType.InterruptedService,
            HappeningKind.Reneged => RecordType.Renege,
            HappeningKind.Baulked => RecordType.Baulk,
            HappeningKind.Rejected => RecordType.Rejection,
            _ => throw new UnreachableException($"{kind} has no record."),
        };
}
