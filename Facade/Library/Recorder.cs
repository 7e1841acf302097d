namespace PureQueue;

/// <summary>Why a run moved to another state.</summary>
internal enum Cause
{
    Event,
    Start,
    Change,
}

/// <summary>Follows one run as it happens: a callback, a <see cref="RecordFile"/>, a <see cref="TraceFile"/> or a <see cref="RunReport"/>.</summary>
public abstract class Recorder
{
    private Simulation? simulation;

    private protected Recorder() { }

    /// <summary>Whether it reads the notes that have no record.</summary>
    internal virtual bool NeedsDetail => false;

    internal virtual bool NeedsDecisions => false;

    private protected Simulation Simulation =>
        simulation ?? throw new InvalidOperationException("This recorder has not been given to a simulation.");

    /// <summary>Calls back with each record as it is written.</summary>
    public static Recorder OfRecords(Action<VisitRecord> onRecord) =>
        new RecordCallback(onRecord ?? throw new ArgumentNullException(nameof(onRecord)));

    internal virtual void Attach(Simulation run) =>
        simulation = simulation is null
            ? run
            : throw new InvalidOperationException("A recorder follows one simulation; make another for this one.");

    /// <summary>Sees the state that a transition led to, and what it wrote.</summary>
    internal abstract void See(in Core core, Journal journal, Cause cause);
}

/// <summary>A recorder that wants the records alone.</summary>
internal abstract class RowRecorder : Recorder
{
    internal sealed override void See(in Core core, Journal journal, Cause cause)
    {
        foreach (ref readonly var note in journal.Notes)
            if (note.IsRecord)
                Take(new(core.Plan, new RecordRow(core.Plan, note, core.Time)));
    }

    protected abstract void Take(VisitRecord record);
}

internal sealed class RecordCallback(Action<VisitRecord> onRecord) : RowRecorder
{
    protected override void Take(VisitRecord record) => onRecord(record);
}

/// <summary>Keeps the records in a list that forks can share.</summary>
internal sealed class RecordKeeper : RowRecorder
{
    private ImmutableList<VisitRecord>.Builder records = ImmutableList.CreateBuilder<VisitRecord>();

    public ImmutableList<VisitRecord> Records
    {
        get => records.ToImmutable();
        init => records = value.ToBuilder();
    }

    protected override void Take(VisitRecord record) => records.Add(record);
}
