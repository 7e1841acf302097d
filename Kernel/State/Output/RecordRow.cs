namespace PureQueue;

/// <summary>A record as plain numbers, for writers that must not allocate. An empty time is NaN, and an empty count negative.</summary>
internal readonly record struct RecordRow
{
    /// <summary>The record of a note written at this date.</summary>
    public RecordRow(Plan plan, in Note note, double date)
        : this(note.Node, note.Stint, TypeOf(note.Kind), note.Destination)
    {
        ExitDate = date;
        if (Type is RecordType.Service or RecordType.Renege)
            QueueSizeAtDeparture = note.Others;
        if (Type == RecordType.Renege)
            WaitingTime = date - ArrivalDate;
        if (Type == RecordType.InterruptedService)
            ServiceTime =
                plan.Grid is null || plan.Nodes[Node].Sharing is not null
                    ? note.Stint.Work
                    : note.Stint.End - note.Stint.Start;
        if (Type == RecordType.Service)
            (ServiceTime, ServiceEndDate, TimeBlocked) = (Elapsed(plan, note), note.ServiceEnd, date - note.ServiceEnd);
    }

    private RecordRow(int node, Stint stint, RecordType type, int destination)
    {
        ref readonly var visit = ref stint.Visit;
        (Id, Class, OriginalClass, Node, Type, Destination) = (
            visit.Id,
            visit.Class,
            visit.OriginalClass,
            node,
            type,
            destination
        );
        (ArrivalDate, WaitingTime, ServiceStartDate) = (visit.Arrival, stint.Start - visit.Arrival, stint.Start);
        (QueueSizeAtArrival, QueueSizeAtDeparture, Server) = (visit.Others, -1, stint.Server ?? -1);
        ServiceTime = ServiceEndDate = TimeBlocked = ExitDate = double.NaN;
    }

    public long Id { get; }

    public int Class { get; }

    public int OriginalClass { get; }

    public int Node { get; }

    public double ArrivalDate { get; }

    public double WaitingTime { get; }

    public double ServiceStartDate { get; }

    public double ServiceTime { get; private init; }

    public double ServiceEndDate { get; private init; }

    public double TimeBlocked { get; }

    public double ExitDate { get; }

    /// <summary>An index, <see cref="Plan.Exit"/> or <see cref="Note.Nowhere"/>.</summary>
    public int Destination { get; }

    public int QueueSizeAtArrival { get; }

    public int QueueSizeAtDeparture { get; }

    public long Server { get; }

    public RecordType Type { get; }

    /// <summary>A note for everyone present, as if each were cut short now. The end of service is NaN unless they are blocked.</summary>
    public static IEnumerable<Note> Present(Core core) =>
        Enumerable
            .Range(0, core.Plan.Nodes.Length)
            .SelectMany(index =>
            {
                var node = core.Nodes.At(index).State;
                var waiting = node
                    .Details.Interrupted.Items()
                    .Select(entry => entry.Visit)
                    .Concat(node.Line)
                    .Select(visit => Stint.None(visit));
                return node
                    .Held.Items()
                    .Select(held => new Note(
                        held.Stint,
                        held.ServiceEnd,
                        HappeningKind.Blocked,
                        index,
                        held.Destination,
                        0
                    ))
                    .Concat(
                        node.Services.Concat(waiting)
                            .Select(stint => new Note(stint, double.NaN, HappeningKind.Entered, index, Note.Nowhere, 0))
                    );
            });

    /// <summary>An incomplete record for everyone present.</summary>
    public static IEnumerable<RecordRow> Unfinished(Core core) =>
        Present(core)
            .Select(note => new RecordRow(note.Node, note.Stint, RecordType.Incomplete, note.Destination)
            {
                ServiceTime = double.IsNaN(note.ServiceEnd) ? double.NaN : Elapsed(core.Plan, note),
                ServiceEndDate = note.ServiceEnd,
            });

    // The time drawn is exact where it applies, and adding it to the start gives the end to the last bit.
    private static double Elapsed(Plan plan, in Note note) =>
        plan.Grid is null && plan.Nodes[note.Node].Sharing is null
            ? note.Stint.Work
            : note.ServiceEnd - note.Stint.Start;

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
