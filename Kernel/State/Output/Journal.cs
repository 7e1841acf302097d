namespace PureQueue;

/// <summary>Something that happened to a customer, at the date of the event.</summary>
/// <param name="Stint">The visit, with its service if it has one.</param>
/// <param name="ServiceEnd">When a released customer's service ended.</param>
/// <param name="Kind">What happened.</param>
/// <param name="Node">Where.</param>
/// <param name="Destination">Where they go, or <see cref="Note.Nowhere"/>.</param>
/// <param name="Others">How many others are there as they leave.</param>
internal readonly record struct Note(
    Stint Stint,
    double ServiceEnd,
    HappeningKind Kind,
    int Node,
    int Destination,
    int Others
)
{
    public const int Nowhere = -2;

    /// <summary>Whether the note has a record. The others are written on request only.</summary>
    public bool IsRecord => Kind >= HappeningKind.Released;
}

/// <summary>From the date of the event: the share of a sharing node's processors in use, or else the servers on duty, which is infinite if they cannot be counted.</summary>
internal readonly record struct Level(int Node, double Value)
{
    public static Level Of(in NodeState node, NodePlan site) =>
        new(
            site.Index,
            site.Sharing is { } sharing ? Math.Min(1, node.InService / sharing.Threshold)
                : site.IsSlotted || node.OnDuty == Servers.Unlimited ? double.PositiveInfinity
                : node.OnDuty
        );
}

/// <summary>
/// The output of one transition, and in a replay its input. The caller owns it, so that a run can use one again and
/// again. No state refers to it, and no rule reads what was written.
/// </summary>
internal sealed class Journal
{
    private Note[] notes = new Note[8];
    private int count;
    private int tapePosition;

    /// <summary>Whether to note entering, starting, blocking and changing class too.</summary>
    public bool IsDetailed { get; set; }

    /// <summary>The event carried out.</summary>
    public Pick Pick { get; set; }

    /// <summary>Whether it was one of several due.</summary>
    public bool WasTied { get; set; }

    public ReadOnlySpan<Note> Notes => notes.AsSpan(0, count);

    public List<Level> Levels { get; } = [];

    /// <summary>If not null, collects the changed nodes through which a deadlock may pass.</summary>
    public List<int>? Suspects { get; set; }

    /// <summary>If not null, collects the outcome of every draw.</summary>
    public List<double>? Decisions { get; set; }

    /// <summary>If not null, the outcomes to use in place of drawing.</summary>
    public List<double>? Tape { get; set; }

    public bool UsedWholeTape => tapePosition == Tape?.Count;

    [MethodImpl(AggressiveInlining)]
    public void Clear()
    {
        (count, tapePosition) = (0, 0);
        if (Levels.Count > 0)
            Levels.Clear();
        Suspects?.Clear();
        Decisions?.Clear();
    }

    [MethodImpl(AggressiveInlining)]
    public void Add(in Note note)
    {
        if (count == notes.Length)
            Array.Resize(ref notes, count * 2);
        notes[count++] = note;
    }

    [MethodImpl(AggressiveInlining)]
    public double Keep(double decision)
    {
        Decisions?.Add(decision);
        return decision;
    }

    public int Keep(int decision) => (int)Keep((double)decision);

    /// <summary>The tape's next outcome, which must be at least <paramref name="least"/>.</summary>
    public double Replay(double least) =>
        tapePosition < Tape!.Count && Tape[tapePosition++] is var value && value >= least
            ? value
            : throw new SimulationException("the trace has no fitting decision");

    /// <summary>The tape's next outcome, which must be a whole number from <paramref name="least"/> and below <paramref name="bound"/>.</summary>
    public int Replay(int least, int bound) =>
        Replay(least) is var value && value < bound && double.IsInteger(value)
            ? (int)value
            : throw new SimulationException("the trace has a choice that is not on offer");
}
