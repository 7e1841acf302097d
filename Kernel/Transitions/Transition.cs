namespace PureQueue;

/// <summary>One step from a state to the next, with what happened.</summary>
public sealed record Transition
{
    private readonly Seq<Happening> happenings;

    internal Transition(State before, State after, Journal journal, bool isEvent)
    {
        (Before, After) = (before, after);
        Event = isEvent ? new(before.Core, journal.Pick) : null;
        var list = ImmutableArray.CreateBuilder<Happening>(journal.Notes.Length);
        foreach (ref readonly var note in journal.Notes)
            list.Add(new(after.Core.Plan, note, after.Time));
        happenings = new(list.MoveToImmutable());
    }

    /// <summary>The state before, which is unchanged and can be stepped again.</summary>
    public State Before { get; }

    /// <summary>The state after.</summary>
    public State After { get; }

    /// <summary>The event carried out; null for the start of a run and for a change of model.</summary>
    public ScheduledEvent? Event { get; }

    /// <summary>All consequences, in the order in which they happened.</summary>
    public ImmutableArray<Happening> Happenings => happenings.Items;

    /// <summary>The records written.</summary>
    public IEnumerable<VisitRecord> Records => happenings.Select(happening => happening.Record).OfType<VisitRecord>();

    /// <summary>The event and its consequences on one line.</summary>
    public override string ToString() =>
        (Event?.ToString() ?? Invariant($"t = {After.Time:G10}: start"))
        + string.Concat(happenings.Select(happening => $"; {happening}"));

    /// <summary>Applies a rule to a draft of the next state.</summary>
    internal static Transition Of(State state, Rule rule, bool isEvent = false)
    {
        ArgumentNullException.ThrowIfNull(state);
        var journal = new Journal { IsDetailed = true };
        return new(state, new(Draft.Apply(state.Core, journal, rule)), journal, isEvent);
    }
}
