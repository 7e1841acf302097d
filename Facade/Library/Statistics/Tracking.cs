namespace PureQueue;

/// <summary>A tracker's label from a date on.</summary>
/// <param name="Date">When the label changed.</param>
/// <param name="Label">What it changed to.</param>
public sealed record TrackedState(double Date, string Label);

/// <summary>What a <see cref="Tracker"/> has seen of a run. Without history, its size follows the number of distinct labels.</summary>
public sealed class Tracking : Recorder
{
    private readonly Tracker tracker;
    private Dictionary<string, (double First, double Time)> seen = [];
    private ImmutableList<TrackedState>? history;
    private int[][] classCounts = [];
    private TrackedState? current;

    internal Tracking(Tracker tracker, double from, bool keepsHistory) =>
        (this.tracker, From, history) = (tracker, from, keepsHistory ? [] : null);

    /// <summary>The label now.</summary>
    public string Current => current!.Label;

    /// <summary>Every change of label.</summary>
    /// <exception cref="InvalidOperationException"><see cref="SimulationOptions.KeepHistory"/> is off.</exception>
    public IReadOnlyList<TrackedState> History =>
        history ?? throw new InvalidOperationException("This run keeps no history; set KeepHistory in its options.");

    internal double From { get; set; }

    internal override bool NeedsDetail => tracker == Tracker.NodeClassMatrix;

    private double Now => Simulation.Core.Time;

    /// <summary>The share of the time from the warm-up until now that was spent with each label.</summary>
    public IReadOnlyDictionary<string, double> Probabilities() =>
        Shares(
            seen.Select(pair => (pair.Key, pair.Value.Time)).Append((Current, Now - Math.Max(current!.Date, From))),
            Now - From
        );

    /// <summary>The same over any window of the run so far. It needs <see cref="SimulationOptions.KeepHistory"/>.</summary>
    public IReadOnlyDictionary<string, double> Probabilities(double from, double to)
    {
        var (changes, now) = (History, Now);
        Require.All(
            Require.AtLeast(from, changes[0].Date, boundName: "the start"),
            Require.That(
                to > from && to <= now,
                nameof(to),
                Invariant($"must be after from, and no later than now ({now})")
            )
        );
        var ends = changes.Skip(1).Select(change => change.Date).Append(now);
        return Shares(
            changes.Zip(ends, (change, end) => (change.Label, Math.Min(end, to) - Math.Max(change.Date, from))),
            to - from
        );
    }

    /// <summary>For a run that has stopped at a deadlock: the time to it from the first date at which each label was seen.</summary>
    /// <exception cref="InvalidOperationException">The run did not stop at a deadlock.</exception>
    public IReadOnlyDictionary<string, double> TimesToDeadlock() =>
        Simulation.LastStop == StopReason.Deadlock
            ? Sorted(seen.Select(pair => KeyValuePair.Create(pair.Key, Now - pair.Value.First)))
            : throw new InvalidOperationException(
                "The run has not stopped at a deadlock; run it with Stop.AtDeadlock."
            );

    internal override void Attach(Simulation run)
    {
        base.Attach(run);
        CountClasses(run.Core);
        if (current is null)
            Move(run.Core);
    }

    internal override void See(in Core core, Journal journal, Cause cause)
    {
        if (cause != Cause.Event)
            CountClasses(core);
        else if (NeedsDetail)
            FollowClasses(journal);
        if (cause == Cause.Start)
            (seen, history, current) = ([], history?.Clear(), null);
        Move(core);
    }

    internal Tracking Copy() =>
        new(tracker, From, false)
        {
            seen = new(seen),
            history = history,
            current = current,
        };

    internal void Store(Archive archive)
    {
        TrackedState Stored(TrackedState? state) => new(archive.Number(state?.Date ?? 0), archive.Text(state?.Label));
        (From, current) = (archive.Number(From), Stored(current));
        foreach (
            var (label, times) in archive.List([.. seen], pair =>
                KeyValuePair.Create(
                    archive.Text(pair.Key),
                    (archive.Number(pair.Value.First), archive.Number(pair.Value.Time))
                )
            )
        )
            seen[label] = times;
        if (history is not null)
            history = [.. archive.List([.. history], Stored)];
        Archive.Expect(seen.ContainsKey(current.Label) && history?.Count != 0);
    }

    private static OrderedDictionary<string, double> Shares(
        IEnumerable<(string Label, double Time)> spells,
        double span
    ) =>
        Sorted(
            spells
                .Where(spell => spell.Time > 0)
                .AggregateBy(spell => spell.Label, 0.0, (sum, spell) => sum + spell.Time)
                .Select(pair => KeyValuePair.Create(pair.Key, pair.Value / span))
        );

    // Shorter first puts 2 before 10.
    private static OrderedDictionary<string, double> Sorted(IEnumerable<KeyValuePair<string, double>> pairs) =>
        new(pairs.OrderBy(pair => pair.Key.Length).ThenBy(pair => pair.Key, StringComparer.Ordinal));

    private void Move(in Core core)
    {
        var label = tracker.Label(core, classCounts);
        if (label == current?.Label)
            return;
        if (current is not null && core.Time > From)
            seen[current.Label] = (
                seen[current.Label].First,
                seen[current.Label].Time + (core.Time - Math.Max(current.Date, From))
            );
        seen.TryAdd(label, (core.Time, 0));
        current = new(core.Time, label);
        history = history?.Add(current);
    }

    private void CountClasses(Core core)
    {
        if (!NeedsDetail)
            return;
        classCounts = [.. core.Plan.Nodes.Select(_ => new int[core.Plan.Classes.Length])];
        foreach (var note in RecordRow.Present(core))
            classCounts[note.Node][note.Stint.Visit.Class]++;
    }

    // Following the notes spares a scan of every customer at every event.
    private void FollowClasses(Journal journal)
    {
        foreach (ref readonly var note in journal.Notes)
        {
            var counts = classCounts[note.Node];
            if (note.Kind is HappeningKind.Entered or HappeningKind.ChangedClass)
                counts[note.Stint.Visit.Class]++;
            if (note.Kind is HappeningKind.ChangedClass)
                counts[note.Stint.Visit.Details.OtherClass]--;
            if (note.IsRecord && note.Destination != Note.Nowhere)
                counts[note.Stint.Visit.Class]--;
        }
    }
}
