using System.Runtime.InteropServices;

namespace PureQueue;

/// <summary>One step from a state to the next, with what happened.</summary>
public sealed record Transition
{
    private readonly Seq<Happening> happenings;

    internal Transition(State before, State after, Journal journal)
    {
        Before = before;
        After = after;
        Cause = journal.Cause;
        Event = journal.Cause == Cause.Event ? new(before, journal.Pick) : null;
        var listed = new Happening[journal.Notes.Length];
        for (var i = 0; i < listed.Length; i++)
            listed[i] = new(after.Plan, journal.Notes[i]);
        happenings = new(ImmutableCollectionsMarshal.AsImmutableArray(listed));
    }

    /// <summary>The state before, which is unchanged and can be stepped again.</summary>
    public State Before { get; }

    /// <summary>The state after.</summary>
    public State After { get; }

    /// <summary>The event carried out; null for the start of a run, a change of model or seed, and a closing.</summary>
    public ScheduledEvent? Event { get; }

    /// <summary>All consequences, in the order in which they happened.</summary>
    public ImmutableArray<Happening> Happenings => happenings.Items;

    /// <summary>The records written.</summary>
    public IEnumerable<VisitRecord> Records => happenings.Select(happening => happening.Record).OfType<VisitRecord>();

    internal Cause Cause { get; }

    /// <summary>The event and its consequences on one line.</summary>
    public override string ToString()
    {
        var move = Cause switch
        {
            Cause.Change => "change of model",
            Cause.Closing => "closing",
            Cause.Reseed => "new seed",
            _ => "start",
        };
        var opening = Event?.ToString() ?? Invariant($"t = {After.Time:G10}: {move}");
        return opening + string.Concat(happenings.Select(happening => $"; {happening}"));
    }

    /// <summary>A draft of one move.</summary>
    internal static Transition Of(State state, Move move)
    {
        var draft = new Draft(state, new() { IsDetailed = true });
        draft.Journal.Open(move.Cause);
        draft.Perform(move);

        return new(state, draft.Seal(), draft.Journal);
    }
}
