namespace PureQueue;

/// <summary>
/// A whole simulation at one moment: clock, calendar, customers and randomness. It is immutable and compares by value,
/// so it can be kept, shared between threads and stepped again with the same result. It holds no history.
/// </summary>
public sealed record State
{
    internal readonly Core Core;

    internal State(in Core core) => Core = core;

    /// <summary>The model.</summary>
    public Network Network => Core.Plan.Network;

    /// <summary>Where the draws come from.</summary>
    public RandomSource Source => Core.Plan.Source;

    /// <summary>The clock.</summary>
    public double Time => Core.Time;

    /// <summary>How many customers have come and gone since time 0.</summary>
    public CustomerCounts Customers => new(Core);

    /// <summary>The nodes, in the model's order.</summary>
    public IReadOnlyList<NodeView> Nodes => NodeView.All(Core);

    /// <summary>The date of the next event, or infinity if none is scheduled.</summary>
    public double NextDate => Core.NextDate;

    /// <summary>The events due at <see cref="NextDate"/>. Any of them can be applied.</summary>
    public ImmutableArray<ScheduledEvent> Due => [.. Ties.AllDue(Core).Select(pick => new ScheduledEvent(Core, pick))];

    /// <summary>Whether nothing more can happen to any customer, although slots and shifts may tick on.</summary>
    public bool IsExhausted => Core.LiveNodes == 0;

    /// <summary>The state at time 0 with the keyed source and this seed.</summary>
    /// <exception cref="InputException">The network has errors.</exception>
    public static State Initial(Network network, long seed) => Begin(network, RandomSource.Keyed(seed)).After;

    /// <summary>The start of a run: initial customers enter, and the first events are scheduled.</summary>
    /// <param name="network">The model.</param>
    /// <param name="source">Where the draws come from.</param>
    /// <param name="log">Customers who take the place of the model's own.</param>
    /// <exception cref="InputException">The network has errors, or does not match the log.</exception>
    public static Transition Begin(Network network, RandomSource source, ArrivalLog? log = null) =>
        Transition.Of(new(Core.Empty(new(network, source, log, Plan.DefaultMaxPresent))), (ref draft) => draft.Begin());

    /// <summary>The node of this name.</summary>
    public NodeView Node(string name) => new(Core, Core.Plan.IndexOf(name));

    /// <summary>The largest deadlock, or null if there is none.</summary>
    public Deadlock? FindDeadlock() => Deadlock.Find(Core);

    /// <summary>Whether the models are equal and the same future lies ahead of both. It takes time in proportion to the customers present.</summary>
    public bool Equals(State? other) =>
        ReferenceEquals(this, other)
        || other is not null
            && Time == other.Time
            && (
                Core.Plan == other.Core.Plan
                || (Network, Source, Core.Plan.Log) == (other.Network, other.Source, other.Core.Plan.Log)
            )
            && StateWriter.Words(Core).SequenceEqual(StateWriter.Words(other.Core));

    /// <summary>A hash that agrees with <see cref="Equals(State)"/>.</summary>
    public override int GetHashCode() => (int)StateWriter.Words(Core).Aggregate(0UL, Hash.Of);

    /// <summary>The time and the number present at each node.</summary>
    public override string ToString() => Invariant($"t = {Time}: {string.Join("; ", Nodes.Take(20))}");
}

/// <summary>Customers since time 0. Everyone who arrived has completed, been rejected, baulked or reneged, or is present.</summary>
public sealed record CustomerCounts
{
    internal CustomerCounts(in Core core) =>
        (Arrived, Completed, Rejected, Baulked, Reneged, Present) = (
            core.Arrived,
            core.Completed,
            core.Rejected,
            core.Baulked,
            core.Reneged,
            core.Present
        );

    /// <summary>Those who came from outside, or were there at time 0.</summary>
    public long Arrived { get; }

    /// <summary>Those who left after service or rerouting.</summary>
    public long Completed { get; }

    /// <summary>Those who found no room, on arriving or on jockeying.</summary>
    public long Rejected { get; }

    /// <summary>Those who declined to join.</summary>
    public long Baulked { get; }

    /// <summary>Those who left the network on losing patience.</summary>
    public long Reneged { get; }

    /// <summary>Those who are in the network.</summary>
    public long Present { get; }
}
