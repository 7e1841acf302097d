namespace PureQueue;

/// <summary>
/// The question of how likely a run is to reach a level, where that is too rare to see by running it again and again.
/// Runs that get part of the way are split into futures of their own, stage by stage.
/// </summary>
public sealed record RareEvent
{
    private RareEvent(State start, bool isFromNetwork, Func<State, double> level, double target)
    {
        ArgumentNullException.ThrowIfNull(level);
        Require.All(Require.Finite(target));
        Start = start;
        IsFromNetwork = isFromNetwork;
        Level = level;
        Target = target;
    }

    internal State Start { get; }

    /// <summary>Whether <see cref="Start"/> is unstarted, so that each run draws its own beginning.</summary>
    internal bool IsFromNetwork { get; }

    internal Func<State, double> Level { get; }

    internal double Target { get; }

    /// <summary>The date before which the level must be reached; null for before the network empties.</summary>
    internal double? Date { get; private init; }

    internal double Precision { get; private init; } = 0.05;

    internal long Seed { get; private init; }

    internal long MostEvents { get; private init; } = 200_000_000;

    /// <summary>The event that a run from time 0 reaches a level before the network next empties.</summary>
    /// <param name="network">The model. If it starts empty, the run covers its first busy period.</param>
    /// <param name="level">
    /// A pure function, which is called on several threads. The better it tells how near the event is, the quicker the
    /// answer.
    /// </param>
    /// <param name="target">The event is that the level is at least this.</param>
    /// <exception cref="InputException">The network has errors.</exception>
    public static RareEvent Of(Network network, Func<State, double> level, double target) =>
        new(RunSoFar.Unstarted(network, new()).State, isFromNetwork: true, level, target);

    /// <summary>The same from a state, given all that it has drawn, such as the ends of its services.</summary>
    public static RareEvent Of(State start, Func<State, double> level, double target) =>
        new(start ?? throw new ArgumentNullException(nameof(start)), isFromNetwork: false, level, target);

    /// <summary>The event that the level is reached before a date, however often the network empties.</summary>
    public RareEvent By(double date) =>
        Require.Valid(this with { Date = date }, Require.Finite(date), Require.AtLeast(date, Start.Time));

    /// <summary>With the half-width of the interval as a share of the chance; by default 0.05.</summary>
    public RareEvent WithPrecision(double precision) =>
        Require.Valid(this with { Precision = precision }, Require.Positive(precision));

    /// <summary>With another seed. The answer does not depend on the number of cores.</summary>
    public RareEvent WithSeed(long seed) => this with { Seed = seed };

    /// <summary>With about so many events to spend; by default 200 million.</summary>
    public RareEvent WithMostEvents(long events) =>
        Require.Valid(this with { MostEvents = events }, Require.Positive(events));

    /// <summary>Estimates the chance, on all cores.</summary>
    /// <exception cref="SimulationException">
    /// The level does not rise to the target, or runs neither reach it nor end, or a run fails.
    /// </exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public RareChance Estimate(CancellationToken cancellation = default) => Splitting.Estimate(this, cancellation);
}
