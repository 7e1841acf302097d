namespace PureQueue;

/// <summary>When a server's up time runs down.</summary>
public enum BreakdownClock
{
    /// <summary>All the time.</summary>
    Calendar,

    /// <summary>Only in service proper.</summary>
    Busy,
}

/// <summary>How each of a node's servers fails and is repaired. Whatever it is doing pauses while it is down.</summary>
public sealed record Breakdowns
{
    private Breakdowns(Distribution upTime, Distribution repair)
    {
        UpTime = upTime;
        Repair = repair;
    }

    /// <summary>The time from the start, or from a repair, to the next failure.</summary>
    public Distribution UpTime { get; }

    /// <summary>How long a repair takes, once it has its needs.</summary>
    public Distribution Repair { get; }

    /// <summary>When the up time runs down; by default all the time.</summary>
    public BreakdownClock Clock { get; private init; }

    /// <summary>How a service goes on after the repair; by default it is resumed.</summary>
    public Preemption Preemption { get; private init; }

    /// <summary>What a repair takes from the pools.</summary>
    public ImmutableArray<Need> Needs => Needed.Items;

    private Seq<Need> Needed { get; init; }

    /// <summary>Failures by the calendar, with repairs that start at once.</summary>
    public static Breakdowns Of(Distribution upTime, Distribution repair)
    {
        ArgumentNullException.ThrowIfNull(upTime);
        ArgumentNullException.ThrowIfNull(repair);
        return Require.Valid(
            new Breakdowns(upTime, repair),
            Require.Drawable(upTime)
                ?? Require.That(
                    !(upTime.Maximum <= 0),
                    nameof(upTime),
                    "is always zero, so the servers would never be up"
                ),
            Require.Drawable(repair)
        );
    }

    /// <summary>These breakdowns on another clock.</summary>
    public Breakdowns WithClock(BreakdownClock clock) =>
        Require.Valid(this with { Clock = clock }, Require.Defined<BreakdownClock>(clock));

    /// <summary>These breakdowns with another fate for the service under way.</summary>
    public Breakdowns WithPreemption(Preemption preemption) =>
        Require.Valid(
            this with
            {
                Preemption = preemption,
            },
            Require.Defined<Preemption>(preemption)
                ?? Require.That(
                    preemption != Preemption.Reroute,
                    nameof(preemption),
                    "cannot be reroute at a breakdown; use resume, restart or resample"
                )
        );

    /// <summary>These breakdowns with each repair taking these units, before any service may.</summary>
    public Breakdowns WithNeeds(params Need[] needs)
    {
        var listed = needs.ToSeq();
        return Require.Valid(
            this with
            {
                Needed = listed,
            },
            Require.Distinct(listed.SelectMany(need => need.Pools), nameof(needs))
                ?? Require.That(
                    listed.All(need => need.Until.IsEmpty),
                    nameof(needs),
                    "cannot have until, since a repair goes to no other node"
                )
        );
    }

    /// <summary>The breakdowns as a model file has them.</summary>
    public override string ToString() => Describe().ToString();

    internal Spec Describe() =>
        new(
            null,
            ("upTime", UpTime),
            ("repair", Repair),
            ("clock", Clock == BreakdownClock.Calendar ? null : Clock),
            ("preemption", Preemption == Preemption.Resume ? null : Preemption),
            ("needs", Needed.Count == 0 ? null : Needs.Select(need => need.Describe()))
        );
}
