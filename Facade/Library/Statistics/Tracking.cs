namespace PureQueue;

/// <summary>A tracker's label from a date on.</summary>
/// <param name="Date">When the label changed.</param>
/// <param name="Label">What it changed to.</param>
public sealed record TrackedState(double Date, string Label);

/// <summary>
/// What a <see cref="Tracker"/> has seen of a run. Without history, its size follows the number of distinct labels.
/// </summary>
public sealed class Tracking : Recorder
{
    private readonly Tracker tracker;
    private Dictionary<string, LabelTimes> seen = [];
    private ImmutableList<TrackedState>? history;
    private int[][] classCounts = [];
    private TrackedState? current;

    // The date from which time counts.
    private double from;

    // The memory that the labels will need.
    private double bytes;

    internal Tracking(Tracker tracker, double from, bool keepsHistory)
    {
        this.tracker = tracker;
        this.from = from;
        history = keepsHistory ? [] : null;
    }

    /// <summary>The label now.</summary>
    public string Current => current!.Label;

    /// <summary>Every change of label.</summary>
    /// <exception cref="InvalidOperationException"><see cref="SimulationOptions.KeepHistory"/> is off.</exception>
    public IReadOnlyList<TrackedState> History =>
        history ?? throw new InvalidOperationException("This run keeps no history; set KeepHistory in its options.");

    internal override bool NeedsDetail => tracker == Tracker.NodeClassMatrix;

    private double Now => Simulation.State.Time;

    /// <summary>The share of the time from the warm-up until now that was spent with each label.</summary>
    public IReadOnlyDictionary<string, double> Probabilities()
    {
        var ended = seen.Select(pair => new Spell(pair.Key, pair.Value.Total));
        return Shares(ended.Append(new(Current, TimeInCurrent(Now))), Counted(Now) - from);
    }

    /// <summary>
    /// The same over any window of the run so far. It needs <see cref="SimulationOptions.KeepHistory"/>.
    /// </summary>
    public IReadOnlyDictionary<string, double> Probabilities(double from, double to)
    {
        Require.All(
            Require.AtLeast(from, History[0].Date, boundName: "the start"),
            Require.That(
                to > from && to <= Now,
                nameof(to),
                Invariant($"must be after from, and no later than now ({Now})")
            )
        );
        var ends = History.Skip(1).Select(change => change.Date).Append(Now);
        var spells = History.Zip(ends, (change, end) =>
            new Spell(change.Label, Math.Min(end, to) - Math.Max(change.Date, from))
        );
        return Shares(spells, to - from);
    }

    /// <summary>
    /// For a run that has stopped at a deadlock: the time to it from the first date at which each label was seen.
    /// </summary>
    /// <exception cref="InvalidOperationException">The run did not stop at a deadlock.</exception>
    public IReadOnlyDictionary<string, double> TimesToDeadlock()
    {
        if (Simulation.Loop.StopReason != StopReason.Deadlock)
            throw new InvalidOperationException("The run has not stopped at a deadlock; run it with Stop.AtDeadlock.");
        return Sorted(seen.Select(pair => KeyValuePair.Create(pair.Key, Now - pair.Value.FirstDate)));
    }

    /// <summary>The tracking that these options ask for, if any, from a date on.</summary>
    internal static Tracking? Start(SimulationOptions options, double now) =>
        options.Tracker is { } tracker ? new(tracker, Math.Max(options.WarmUp, now), options.KeepHistory) : null;

    internal override void Attach(Simulation run)
    {
        base.Attach(run);
        CountClasses(run.State);
        if (current is null)
            MoveTo(run.State);
    }

    internal override void See(Journal journal)
    {
        if (journal.Cause != Cause.Event)
            CountClasses(Simulation.State);
        else if (NeedsDetail)
            FollowClasses(journal);

        // The empty network before the start is no state of the run.
        if (journal.Cause == Cause.Start)
        {
            seen = [];
            history = history?.Clear();
            current = null;
        }

        MoveTo(Simulation.State);
    }

    internal Tracking Copy(double? warmUp = null) =>
        new(tracker, warmUp ?? from, keepsHistory: false)
        {
            seen = new(seen),
            history = history,
            current = current,
            bytes = bytes,
        };

    internal void Store(Archive archive)
    {
        TrackedState StoreChange(TrackedState? state) =>
            new(archive.Number(state?.Date ?? 0), archive.Text(state?.Label));

        from = archive.Number(from);
        current = StoreChange(current);
        archive.Map(seen, archive.Text, times => new(archive.Number(times.FirstDate), archive.Number(times.Total)));
        if (archive.IsReading)
            bytes = seen.Keys.Sum(Footprint.OfState);
        if (history is not null)
            history = [.. archive.List([.. history], StoreChange)];
        Archive.Expect(seen.ContainsKey(current.Label) && history?.Count != 0);
    }

    private static OrderedDictionary<string, double> Shares(IEnumerable<Spell> spells, double span)
    {
        var totals = spells
            .Where(spell => spell.Time > 0)
            .AggregateBy(spell => spell.Label, 0.0, (sum, spell) => sum + spell.Time);
        return Sorted(totals.Select(total => KeyValuePair.Create(total.Key, total.Value / span)));
    }

    // Shorter first puts 2 before 10.
    private static OrderedDictionary<string, double> Sorted(IEnumerable<KeyValuePair<string, double>> pairs) =>
        new(pairs.OrderBy(pair => pair.Key.Length).ThenBy(pair => pair.Key, StringComparer.Ordinal));

    private double TimeInCurrent(double now) => Math.Max(0, Counted(now) - Math.Max(current!.Date, from));

    /// <summary>Time stops counting when the doors close.</summary>
    private double Counted(double now) => Math.Min(now, Simulation.Closing ?? now);

    private void MoveTo(State state)
    {
        var label = tracker.Label(state, classCounts);
        if (label == current?.Label)
            return;
        if (current is not null && state.Time > from)
        {
            var times = seen[current.Label];
            seen[current.Label] = times with { Total = times.Total + TimeInCurrent(state.Time) };
        }

        if (seen.TryAdd(label, new(state.Time, 0)))
            MakeRoomFor(label);
        current = new(state.Time, label);
        history = history?.Add(current);
    }

    private void MakeRoomFor(string label)
    {
        bytes += Footprint.OfState(label);
        if (!Memory.Has(bytes))
            throw new SimulationException(
                Invariant(
                    $"at time {Now}, the tracker {tracker} has seen {seen.Count:N0} states, beyond {Memory.Limit}; "
                ) + "choose a coarser one, or shorten the run"
            );
    }

    private void CountClasses(State state)
    {
        if (!NeedsDetail)
            return;
        classCounts = [.. state.Plan.Nodes.Select(_ => new int[state.Plan.Classes.Length])];
        foreach (var note in Note.OfPresent(state))
            classCounts[note.Node][note.Visit.Class]++;
    }

    // Following the notes spares a scan of every customer at every event.
    private void FollowClasses(Journal journal)
    {
        foreach (ref readonly var note in journal.Notes)
        {
            var counts = classCounts[note.Node];
            if (note.Kind is HappeningKind.Entered or HappeningKind.ChangedClass)
                counts[note.Visit.Class]++;
            if (note.Kind is HappeningKind.ChangedClass)
                counts[note.Visit.PendingChange.OtherClass]--;
            if (note.LeavesNode)
                counts[note.Visit.Class]--;
        }
    }

    private readonly record struct LabelTimes(double FirstDate, double Total);

    private readonly record struct Spell(string Label, double Time);
}
