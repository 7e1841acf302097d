namespace PureQueue;

/// <summary>
/// Follows one run as it happens: a callback, a <see cref="RecordFile"/>, a <see cref="TraceFile"/> or a
/// <see cref="RunReport"/>. It may read the run and fork it, but not move or change it.
/// </summary>
public abstract class Recorder
{
    private Simulation? simulation;

    private protected Recorder() { }

    /// <summary>Whether it reads the notes that have no record.</summary>
    internal virtual bool NeedsDetail => false;

    internal virtual bool NeedsDecisions => false;

    /// <inheritdoc cref="IMoveObserver.SeesEachEvent"/>
    internal virtual bool SeesEachEvent => true;

    /// <summary>Whether its file has been finished or disposed, so that it can see no more.</summary>
    internal bool IsClosed { get; private protected set; }

    private protected Simulation Simulation =>
        simulation ?? throw new InvalidOperationException("This recorder has not been given to a simulation.");

    /// <summary>Calls back with each record as it is written.</summary>
    public static Recorder OfRecords(Action<VisitRecord> onRecord)
    {
        ArgumentNullException.ThrowIfNull(onRecord);
        return new RecordCallback(onRecord, mayReadState: true);
    }

    internal static Recorder Into(ICollection<VisitRecord> records) =>
        new RecordCallback(records.Add, mayReadState: false);

    internal virtual void Attach(Simulation run)
    {
        RefuseIfClosed();
        if (simulation is not null)
            throw new InvalidOperationException("A recorder follows one simulation; make another for this one.");
        simulation = run;
    }

    /// <summary>Sees what moves wrote. The simulation is already in the state that they led to.</summary>
    internal abstract void See(Journal journal);

    /// <summary>How far its file has got, for a snapshot; null if it has none that a resumed run could find.</summary>
    internal virtual FileMark? Mark() => null;

    /// <summary>Closes it to all further moves, and gives its run.</summary>
    private protected Simulation Conclude()
    {
        RefuseIfClosed();
        var run = Simulation;
        IsClosed = true;
        return run;
    }

    private void RefuseIfClosed()
    {
        if (IsClosed)
            throw new InvalidOperationException($"This {GetType().Name} has been finished or disposed; make another.");
    }

    private sealed class RecordCallback(Action<VisitRecord> onRecord, bool mayReadState) : Recorder
    {
        internal override bool SeesEachEvent => mayReadState;

        internal override void See(Journal journal)
        {
            foreach (ref readonly var note in journal.Notes)
            {
                if (note.IsRecord)
                    onRecord(new(journal.Plan, new RecordRow(journal.Plan, note)));
            }
        }
    }
}
