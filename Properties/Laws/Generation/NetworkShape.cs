namespace PureQueue.Properties;

/// <summary>
/// What a generated network may have. With none, it has fixed servers, exponential times and Markov routing.
/// </summary>
[Flags]
public enum Features
{
    /// <summary>Nothing more.</summary>
    None = 0,

    /// <summary>Limited waiting room, zero included, and so rejection and blocking.</summary>
    Capacities = 1 << 0,

    /// <summary>Times that are not exponential.</summary>
    GeneralTimes = 1 << 1,

    /// <summary>Times on a coarse grid, so that events coincide, under every tie policy.</summary>
    Ties = 1 << 2,

    /// <summary>Services, patience and gaps that can be zero, and nodes without servers.</summary>
    Zeros = 1 << 3,

    /// <summary>Shortest-queue, load-balancing and cycle routers.</summary>
    Routers = 1 << 4,

    /// <summary>Process and flexible routes, where the topology is <see cref="Topology.Any"/>.</summary>
    Routes = 1 << 5,

    /// <summary>Processor sharing.</summary>
    Sharing = 1 << 6,

    /// <summary>Slots.</summary>
    Slots = 1 << 7,

    /// <summary>Shifts.</summary>
    Shifts = 1 << 8,

    /// <summary>Several classes, with priorities.</summary>
    Classes = 1 << 9,

    /// <summary>Pre-emption by priorities, slots, shifts and staffing, where there are any.</summary>
    Preemption = 1 << 10,

    /// <summary>Class changes after service and while waiting, where there are classes.</summary>
    ClassChanges = 1 << 11,

    /// <summary>LIFO and random order.</summary>
    Disciplines = 1 << 12,

    /// <summary>Batch arrivals.</summary>
    Batches = 1 << 13,

    /// <summary>Baulking.</summary>
    Baulking = 1 << 14,

    /// <summary>Reneging and jockeying.</summary>
    Reneging = 1 << 15,

    /// <summary>A limit on the whole network.</summary>
    SystemCapacity = 1 << 16,

    /// <summary>Customers present at time 0.</summary>
    Initial = 1 << 17,

    /// <summary>A time resolution.</summary>
    TimeResolution = 1 << 18,

    /// <summary>Infinitely many servers.</summary>
    InfiniteServers = 1 << 19,

    /// <summary>All of these. What came later is among the <see cref="Additions"/>.</summary>
    All = ~0,
}

/// <summary>How the nodes of a generated network are joined.</summary>
public enum Topology
{
    /// <summary>In any way, loops included.</summary>
    Any,

    /// <summary>Only from earlier nodes to later ones.</summary>
    FeedForward,

    /// <summary>Each to the next, with arrivals at the first alone.</summary>
    Line,
}

/// <summary>Steers the generators. Each network has a random few of the features allowed.</summary>
public sealed record NetworkShape
{
    /// <summary>
    /// Up to four nodes with any <see cref="Properties.Features"/> and no additions, loaded from 0.4 to 1.3, and run
    /// for 200 events.
    /// </summary>
    public static NetworkShape Any { get; } = new();

    internal Features Features { get; private init; } = Features.All;

    internal Additions Additions { get; private init; }

    internal Traits Required { get; private init; }

    internal Topology Topology { get; private init; }

    internal (int Least, int Most) Nodes { get; private init; } = (1, 4);

    internal int MostServers { get; private init; } = 3;

    internal (double Least, double Most) Load { get; private init; } = (0.4, 1.3);

    internal int Events { get; private init; } = 200;

    /// <summary>This shape with only these features allowed.</summary>
    public NetworkShape WithFeatures(Features features) => this with { Features = features };

    /// <summary>This shape with these additions allowed too, in place of any others.</summary>
    public NetworkShape WithAdditions(Additions additions) => this with { Additions = additions };

    /// <summary>This shape with these features in every network, whether or not they were allowed.</summary>
    public NetworkShape Requiring(Features features) =>
        this with
        {
            Required = Required with { Features = Required.Features | features },
        };

    /// <summary>This shape with these additions in every network, whether or not they were allowed.</summary>
    public NetworkShape Requiring(Additions additions) =>
        this with
        {
            Required = Required with { Additions = Required.Additions | additions },
        };

    /// <summary>This shape with another topology.</summary>
    public NetworkShape WithTopology(Topology topology) => this with { Topology = topology };

    /// <summary>This shape with a range for the number of nodes.</summary>
    public NetworkShape WithNodes(int least, int most) =>
        Checked(least >= 1 && most >= least, nameof(least), "from 1 to most") with
        {
            Nodes = (least, most),
        };

    /// <summary>
    /// This shape with at most so many servers, sharing places or starts in a slot at each node; by default 3.
    /// </summary>
    public NetworkShape WithServers(int most) =>
        Checked(most >= 1, nameof(most), "1 or more") with
        {
            MostServers = most,
        };

    /// <summary>
    /// This shape with a range for each node's offered load, by the traffic equations. Rounding to a grid blurs it, and
    /// shrinking may leave it.
    /// </summary>
    public NetworkShape WithLoad(double least, double most) =>
        Checked(least > 0 && most >= least && double.IsFinite(most), nameof(least), "above 0, and at most most") with
        {
            Load = (least, most),
        };

    /// <summary>This shape with each trial run for so many events.</summary>
    public NetworkShape WithEvents(int events) =>
        Checked(events >= 0, nameof(events), "0 or more") with
        {
            Events = events,
        };

    /// <summary>
    /// A shape within which a model of the user's own shrinks: it gains no feature, and a line stays a line.
    /// </summary>
    internal static NetworkShape Around(Network network) =>
        Any.WithFeatures(Traits.Of(network).Features)
            .WithTopology(Shrinker.IsLine(network) ? Topology.Line : Topology.Any);

    internal bool IsMetBy(Network network) => Required == default || !Required.Except(Traits.Of(network)).Names.Any();

    private NetworkShape Checked(bool holds, string name, string wanted) =>
        holds ? this : throw new ArgumentOutOfRangeException(name, $"{name} must be {wanted}.");
}
