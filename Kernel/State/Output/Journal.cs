namespace PureQueue;

/// <summary>
/// What one move wrote, or a few events in a row. The caller owns it, so that a run can use one again and again. No
/// state refers to it, all that it holds is immutable, and no rule reads what was written.
/// </summary>
internal sealed class Journal
{
    private Buffer<Note> notes;
    private Buffer<Note> exits;
    private Buffer<Level> levels;
    private Buffer<PoolUse> uses;
    private Buffer<ServerSpell> spells;
    private Buffer<double> decisions;

    /// <summary>Whether to note what has no record too, such as entering and starting.</summary>
    public bool IsDetailed { get; set; }

    /// <summary>Whether to keep the outcome of every draw.</summary>
    public bool KeepsDecisions { get; set; }

    public Cause Cause { get; private set; }

    /// <summary>The plan after the last move.</summary>
    public Plan Plan { get; private set; } = null!;

    /// <summary>The last event carried out.</summary>
    public Pick Pick { get; set; }

    /// <summary>The date of the last move.</summary>
    public double Time { get; private set; }

    /// <summary>The date of the next event after it.</summary>
    public double NextDate { get; private set; }

    public ReadOnlySpan<Note> Notes => notes.Items;

    /// <summary>The customers who left the network from between nodes, each as if by a record.</summary>
    public ReadOnlySpan<Note> Exits => exits.Items;

    public ReadOnlySpan<Level> Levels => levels.Items;

    public ReadOnlySpan<PoolUse> Uses => uses.Items;

    public ReadOnlySpan<ServerSpell> Spells => spells.Items;

    public ReadOnlySpan<double> Decisions => decisions.Items;

    /// <summary>Starts afresh, for moves of one cause.</summary>
    public void Open(Cause cause)
    {
        Cause = cause;
        notes.Clear();
        exits.Clear();
        levels.Clear();
        uses.Clear();
        spells.Clear();
        decisions.Clear();
    }

    /// <summary>Ends the moves, with where they have led.</summary>
    public void Close(Draft draft)
    {
        Plan = draft.Plan;
        Time = draft.Now;
        NextDate = draft.Earliest.Date;
    }

    public bool Wants(HappeningKind kind) => Note.HasRecord(kind) || IsDetailed;

    /// <summary>The place for the next note. Assigning to it spares a copy.</summary>
    public ref Note NextNote() => ref notes.Next();

    public void AddExit(in Note exit) => exits.Next() = exit;

    public void Add(Level level) => levels.Next() = level;

    public void Add(PoolUse use) => uses.Next() = use;

    public void Add(ServerSpell spell) => spells.Next() = spell;

    /// <summary>Keeps the outcome of a draw if that is asked for, and gives it back.</summary>
    public double Keep(double decision)
    {
        if (KeepsDecisions)
            decisions.Next() = decision;
        return decision;
    }

    public int Keep(int decision) => (int)Keep((double)decision);
}
