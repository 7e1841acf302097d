namespace PureQueue;

public abstract partial record Servers
{
    /// <summary>
    /// A level of servers that changes by a table. Nobody takes a server while as many as the level are taken. A rise
    /// starts services at once, and after a fall the excess finish as overtime.
    /// </summary>
    /// <param name="ends">
    /// The date up to which each level holds. The table then repeats, unless the last end is infinity.
    /// </param>
    /// <param name="counts">The levels, from time 0. Each may be 0 or <see cref="Unlimited"/>.</param>
    /// <param name="preemption">What happens to the excess at a fall; null lets them finish.</param>
    public static Servers Staffing(IEnumerable<double> ends, IEnumerable<int> counts, Preemption? preemption = null)
    {
        const string noReroute = "cannot be reroute under staffing; use resume, restart or resample";
        var dates = ends.ToSeq();
        var levels = counts.ToSeq();

        // Only the last end may be infinite.
        var finite = dates.Select((end, i) => i == dates.Count - 1 ? Math.Min(end, double.MaxValue) : end).ToSeq();
        Require.All(
            Require.Rising(finite, nameof(ends))
                ?? Require.That(
                    dates[0] > 0,
                    nameof(ends),
                    "must start above 0, since the first level holds from time 0"
                ),
            Require.Length(levels.Count, dates.Count, nameof(counts))
                ?? Require.Each(levels.Select(count => (double)count), Require.NonNegative, nameof(counts)),
            Require.Defined(preemption) ?? Require.That(preemption != Preemption.Reroute, nameof(preemption), noReroute)
        );
        return new StaffedServers(dates, levels, preemption);
    }
}

/// <summary>Servers whose level changes by a table.</summary>
public sealed record StaffedServers : Servers, ITimetable
{
    private readonly Seq<double> ends;
    private readonly Seq<int> counts;

    // An end at which the level stays the same is no event, so a constant table is exactly a number of servers.
    private readonly Seq<LevelChange> changes;

    internal StaffedServers(Seq<double> ends, Seq<int> counts, Preemption? preemption)
    {
        this.ends = ends;
        this.counts = counts;
        Preemption = preemption;
        HighestLevel = counts.Max();
        var all = ends.Select((end, i) => new LevelChange(end, counts[(i + 1) % counts.Count]));
        changes = all.Where((change, i) => double.IsFinite(change.Date) && change.Level != counts[i]).ToSeq();
    }

    /// <summary>
    /// The date up to which each level of the first cycle holds. If the last is infinity, there is no other.
    /// </summary>
    public ImmutableArray<double> Ends => ends.Items;

    /// <summary>The levels.</summary>
    public ImmutableArray<int> Counts => counts.Items;

    /// <summary>What happens to the excess at a fall; null lets them finish.</summary>
    public Preemption? Preemption { get; }

    EventKind ITimetable.Kind => EventKind.ShiftChange;

    bool ITimetable.Repeats => Repeats;

    internal int HighestLevel { get; }

    internal override int InitialPlaces => counts[0];

    internal override bool IsNumbered => counts.Any(count => count != Unlimited);

    internal override ITimetable? Timetable => changes.Count > 0 ? this : null;

    internal override bool EndsUnstaffed => !Repeats && counts[^1] == 0;

    private bool Repeats => double.IsFinite(ends[^1]);

    double ITimetable.DateOf(long tick)
    {
        if (!Repeats)
            return tick < changes.Count ? changes[(int)tick].Date : double.PositiveInfinity;
        var (cycles, change) = Math.DivRem(tick, changes.Count);
        return changes[(int)change].Date + cycles * ends[^1];
    }

    /// <summary>The level that holds until the change of this ordinal.</summary>
    internal int LevelBefore(long tick) => tick == 0 ? counts[0] : changes[(int)((tick - 1) % changes.Count)].Level;

    internal override bool CanStartMore(int blocked, long nextTick) => HighestFrom(nextTick) > blocked;

    /// <summary>The highest level that the changes from this ordinal on bring; 0 if there is none.</summary>
    internal int HighestFrom(long nextTick) =>
        Repeats ? HighestLevel : changes.Skip((int)nextTick).Select(change => change.Level).DefaultIfEmpty().Max();

    internal override double Load(double customers, double work)
    {
        // A table that ends with nobody describes one opening, which has no long run.
        if (!Repeats)
            return counts[^1] is 0 or Unlimited ? 0 : work / counts[^1];
        return HighestLevel == Unlimited ? 0 : work / new Periods(ends).Mean(counts);
    }

    internal override ServerRule Rule() => changes.Count > 0 ? new StaffingRule(this) : new ServerRule();

    internal override object Describe() =>
        new Spec(
            "staffing",
            ("ends", ends.Select(end => double.IsFinite(end) ? end : (object)"infinite")),
            ("counts", counts.Select(Describe)),
            ("preemption", Preemption)
        );

    private readonly record struct LevelChange(double Date, int Level);
}
