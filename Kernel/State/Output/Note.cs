namespace PureQueue;

/// <summary>Something that happened to a customer.</summary>
internal readonly record struct Note : INote
{
    /// <summary>The destination of someone who goes nowhere.</summary>
    public const int Nowhere = -2;

    // Storing a reference is dear, so the visit is kept only where there is no stint to lead to it.
    private readonly Visit? unserved;
    private readonly byte kind;

    public Note(HappeningKind kind, double date, int node, int others, Visit visit, int destination = Nowhere)
    {
        this.kind = (byte)kind;
        Date = date;
        Node = node;
        Others = others;
        Destination = destination;
        ServiceEnd = double.NaN;
        unserved = visit;
    }

    public Note(
        HappeningKind kind,
        double date,
        int node,
        int others,
        Stint stint,
        int destination = Nowhere,
        double serviceEnd = double.NaN
    )
    {
        this.kind = (byte)kind;
        Date = date;
        Node = node;
        Others = others;
        Destination = destination;
        ServiceEnd = serviceEnd;
        Stint = stint;
    }

    public HappeningKind Kind => (HappeningKind)kind;

    public double Date { get; }

    public int Node { get; }

    /// <summary>How many others are there as the customer leaves.</summary>
    public int Others { get; }

    /// <summary>
    /// Where they go: a node, <see cref="Plan.Exit"/>, <see cref="Plan.Fork"/> or <see cref="Nowhere"/>.
    /// </summary>
    public int Destination { get; }

    /// <summary>When their service ended; NaN if it has not.</summary>
    public double ServiceEnd { get; }

    /// <summary>Their service, if it had started.</summary>
    public Stint? Stint { get; }

    public Visit Visit => unserved ?? Stint!.Visit;

    public int Class => Visit.Class;

    public double Born => Visit.Born;

    public double Arrival => Visit.Arrival;

    public double WaitingSince => Visit.WaitingSince;

    public Interruptions Interruptions => Visit.Attachments.IsEmpty ? default : Visit.Interruptions;

    public bool HasStarted => Stint is not null;

    public double WaitEnd => Stint?.Start ?? Date;

    public int BatchSize => Visit.Attachments.IsEmpty ? 1 : Visit.BatchSize;

    public int Seat => Stint is null || SharesServer ? Crew.NoSeat : Stint.Seat;

    /// <summary>Whether their server's time counts for another of their batch.</summary>
    public bool SharesServer { get; init; }

    public double OffDutyAt => Stint?.OffDutyAt ?? double.PositiveInfinity;

    /// <summary>Whether the note has a record. The other kinds are written on request only.</summary>
    public bool IsRecord => HasRecord(Kind);

    /// <summary>Whether the customer was at the node, and has left it.</summary>
    public bool LeavesNode => Kind is >= HappeningKind.Released and <= HappeningKind.Reneged && Destination != Nowhere;

    /// <summary>Whether this record tells how the customer left the network.</summary>
    public bool EndsJourney =>
        (
            Destination == Plan.Exit
            || (Destination == Nowhere && Kind is HappeningKind.Rejected or HappeningKind.Baulked)
        )
        && !IsTurnedAway
        && Visit.Part is null;

    /// <summary>
    /// Whether they leave a node for the exit only because another was full, whose rejection has told that already.
    /// </summary>
    public bool IsTurnedAway { get; init; }

    public static bool HasRecord(HappeningKind kind) => kind is >= HappeningKind.Released and <= HappeningKind.Rejected;

    /// <summary>A note of everyone present, dated now, with the kind of what last happened to them: blocked, started or
    /// entered.
    /// </summary>
    public static ImmutableArray<Note> OfPresent(State state)
    {
        var notes = ImmutableArray.CreateBuilder<Note>((int)state.Census.Present);
        foreach (var node in state.Plan.Nodes)
            AddPresent(notes, state.Calendar.At(node.Index), node.Index, state.Time);
        return notes.DrainToImmutable();
    }

    /// <summary>A note of each whole customer who is at no node, but waits at a door or for their parts.</summary>
    public static IEnumerable<Note> OfWholesBetweenNodes(State state) =>
        from node in state.Plan.HasResources || state.Census.Parts > 0 ? state.Plan.Nodes : []
        let here = state.Calendar.At(node.Index)
        from visit in here
            .AtDoor.Select(blocked => blocked.Leaver)
            .Concat(here.Families.Items().Select(family => family.Whole))
        where visit.Part is null
        select new Note(HappeningKind.Entered, state.Time, node.Index, others: 0, visit);

    private static void AddPresent(ImmutableArray<Note>.Builder notes, in NodeState here, int node, double now)
    {
        if (here.Present == 0)
            return;
        var others = here.Present - 1;
        var counted = here.OpenBatches is null ? null : new HashSet<long>();
        foreach (var held in here.Held.Items())
        {
            var shares = held.Stint.Visit.IsMember && !counted!.Add(held.Stint.Visit.Member.Batch);
            notes.Add(
                new(HappeningKind.Blocked, now, node, others, held.Stint, held.Destination, held.ServiceEnd)
                {
                    SharesServer = shares,
                }
            );
        }

        foreach (var stint in here.Services)
        {
            notes.Add(new(HappeningKind.Started, now, node, others, stint));
            if (stint.Visit.Attachments.Has<Companions>())
                notes.AddRange(
                    stint.OfCompanions.Select(other => new Note(HappeningKind.Started, now, node, others, other)
                    {
                        SharesServer = true,
                    })
                );
        }

        foreach (var visit in here.Stalls?.Items().SelectMany(stall => stall.Stint.Visit.Party) ?? [])
            notes.Add(new(HappeningKind.Entered, now, node, others, visit));
        foreach (var suspended in here.Suspended.Items())
            notes.Add(new(HappeningKind.Entered, now, node, others, suspended.Visit));
        foreach (var visit in here.Line.Visits)
            notes.Add(new(HappeningKind.Entered, now, node, others, visit));
    }
}
