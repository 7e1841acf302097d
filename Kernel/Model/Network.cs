namespace PureQueue;

/// <summary>Which of several events due at one date happens next.</summary>
public enum TiePolicy
{
    /// <summary>Any of those due, all equally likely.</summary>
    Random,

    /// <summary>In the order of <see cref="EventKind"/>, and within a kind in the order scheduled.</summary>
    Ordered,

    /// <summary>As Ciw does: a node or the arrivals at random, and a fixed order of kinds within a node.</summary>
    Ciw,
}

/// <summary>
/// A queueing network. It is plain data that compares by value, so one network serves any number of runs.
/// </summary>
public sealed record Network
{
    /// <summary>The name that routers use for leaving the network. No node may have it.</summary>
    public const string Exit = "exit";

    internal const int MaxAttributes = 1000;
    internal const int MaxNodes = 100_000;
    internal const int MaxClasses = 10_000;
    internal const int MaxPools = 1000;

    private Network() { }

    /// <summary>A title for reports.</summary>
    public string? Name { get; private init; }

    /// <summary>The name of its unit of time, such as <c>minutes</c>, for pages and logs. No rule reads it.</summary>
    public string? TimeUnit { get; private init; }

    /// <summary>The nodes. Records number them from 1 in this order.</summary>
    public ImmutableArray<Node> Nodes => NodeList.Items;

    /// <summary>The classes of customers; by default one, called Customer.</summary>
    public ImmutableArray<CustomerClass> Classes => ClassList.Items;

    /// <summary>The pools from which services take units.</summary>
    public ImmutableArray<Pool> Pools => PoolSeq.Items;

    /// <summary>
    /// How busy a run is, drawn once for each; null for 1. It multiplies the rates of all arrivals but dates and logs.
    /// </summary>
    public Distribution? Demand { get; private init; }

    /// <summary>The names of the attributes that the customers of any class have.</summary>
    public IEnumerable<string> AttributeNames =>
        Attributes.Concat(Classes.SelectMany(cls => cls.Attributes)).Select(each => each.Name).Distinct();

    /// <summary>The most customers that the whole network admits, or null for no limit.</summary>
    public int? SystemCapacity { get; private init; }

    /// <summary>The policy for simultaneous events.</summary>
    public TiePolicy Ties { get; private init; }

    /// <summary>The grid to which every date is rounded, or null for none.</summary>
    public double? TimeResolution { get; private init; }

    internal Seq<(string Name, Distribution Value)> Attributes { get; private init; }

    private Seq<Node> NodeList { get; init; }

    private Seq<Pool> PoolSeq { get; init; }

    private Seq<CustomerClass> ClassList { get; init; } = new([CustomerClass.Default]);

    /// <summary>A network of these nodes.</summary>
    public static Network Of(params IEnumerable<Node> nodes) => new Network().WithNodes(nodes);

    /// <summary>A network of these nodes.</summary>
    public static Network Of(params Node[] nodes) => Of(nodes.AsEnumerable());

    /// <summary>This network with a title.</summary>
    public Network WithName(string? name) => this with { Name = name };

    /// <summary>This network with a name for its unit of time, or with none.</summary>
    public Network WithTimeUnit(string? timeUnit) =>
        Require.Valid(this with { TimeUnit = timeUnit }, timeUnit is null ? null : Require.Name(timeUnit));

    /// <summary>This network with other nodes in place of its own.</summary>
    public Network WithNodes(IEnumerable<Node> nodes)
    {
        var listed = nodes.ToSeq();
        Require.All(
            Require.Some(listed.Count, nameof(nodes)),
            Require.That(listed.Count <= MaxNodes, nameof(nodes), "is beyond the limit of 100,000 nodes")
        );
        return this with { NodeList = listed };
    }

    /// <summary>
    /// This network with one node changed, as in <c>WithNode("Desk", desk => desk.WithServers(4))</c>.
    /// </summary>
    public Network WithNode(string name, Func<Node, Node> change)
    {
        ArgumentNullException.ThrowIfNull(change);
        if (Nodes.All(node => node.Name != name))
            throw new ArgumentException(Spelling.Unknown("node", name, Nodes.Select(node => node.Name)), nameof(name));
        return WithNodes(Nodes.Select(node => node.Name == name ? change(node) : node));
    }

    /// <summary>This network with these classes of customers.</summary>
    public Network WithClasses(params CustomerClass[] classes)
    {
        var listed = classes.ToSeq();
        Require.All(
            Require.Some(listed.Count, nameof(classes)),
            Require.That(listed.Count <= MaxClasses, nameof(classes), "is beyond the limit of 10,000 classes")
        );
        return this with { ClassList = listed };
    }

    /// <summary>This network with these pools.</summary>
    public Network WithPools(params Pool[] pools)
    {
        var listed = pools.ToSeq();
        return Require.Valid(
            this with
            {
                PoolSeq = listed,
            },
            Require.That(listed.Count <= MaxPools, nameof(pools), "is beyond the limit of 1,000 pools")
        );
    }

    /// <summary>This network with a factor on its arrival rates, which is drawn once a run.</summary>
    public Network WithDemand(Distribution? demand) =>
        Require.Valid(this with { Demand = demand }, Require.Drawable(demand));

    /// <summary>
    /// This network with a number that is drawn once for each customer, and that <see cref="Distribution.Attribute"/>
    /// reads. It may read those added before it.
    /// </summary>
    public Network WithAttribute(string name, Distribution value) =>
        this with
        {
            Attributes = Including(Attributes, name, value),
        };

    /// <summary>This network with a limit on the customers present. Arrivals beyond it are rejected.</summary>
    public Network WithSystemCapacity(int? systemCapacity)
    {
        Require.All(Require.NonNegative(systemCapacity ?? 0, nameof(systemCapacity)));
        return this with { SystemCapacity = systemCapacity };
    }

    /// <summary>This network with another policy for simultaneous events.</summary>
    public Network WithTies(TiePolicy ties) =>
        Require.Valid(this with { Ties = ties }, Require.Defined<TiePolicy>(ties));

    /// <summary>
    /// This network with every date rounded to a grid (halves up), so that 0.1 + 0.2 and 0.3 are one date.
    /// </summary>
    public Network WithTimeResolution(double? timeResolution)
    {
        Require.All(Require.Positive(timeResolution ?? 1, nameof(timeResolution)));
        return this with { TimeResolution = timeResolution };
    }

    /// <summary>
    /// This network with each node's routing replaced by its row of probabilities. What a row lacks of 1 leaves.
    /// </summary>
    public Network WithTransitionMatrix(IEnumerable<IEnumerable<double>> transitionMatrix)
    {
        const string name = nameof(transitionMatrix);
        static Fault? RowFault(Seq<double> row, int index)
        {
            var fault = Require.PartialShares(row, name);
            return fault is null ? null : new(name, Invariant($"row {index + 1}: {fault.Message}"));
        }

        var rows = transitionMatrix.ToSeq().Select(row => row.ToSeq()).ToList();
        var isSquare = rows.Count == Nodes.Length && rows.All(row => row.Count == rows.Count);
        Require.All(
            Require.That(
                isSquare,
                name,
                Invariant($"must have {Nodes.Length} rows of {Nodes.Length} numbers, one for each node")
            )
        );
        Require.All([.. rows.Select(RowFault)]);
        return WithNodes(Nodes.Zip(rows, (node, row) => node.WithRouting(RouterOf(row))));
    }

    /// <summary>Every problem of this model: the errors, which keep it from running, or else its warnings.</summary>
    public ImmutableArray<Problem> Check()
    {
        var flows = new Flows(this);
        var errors = Validation.Errors(flows);
        return errors.IsEmpty ? [.. Warnings.Of(flows)] : errors;
    }

    /// <summary>The names of the network and its nodes, and then its settings by their keys in a model file.</summary>
    public override string ToString()
    {
        var heading = $"{Name ?? "Network"} ({string.Join(", ", Nodes.Select(node => node.Name))})";
        var settings = Describe().Values.Where(pair => pair.Key is not ("name" or "nodes")).Select(Spec.Show);
        var nodes = Nodes.Select(node =>
            $"{node.Name}: {string.Join(", ", node.Describe().Values.Skip(1).Select(Spec.Show))}"
        );
        return Listing.Of(heading, settings.Concat(nodes));
    }

    /// <summary>Whether it has too many pairs of a node and a class, for each of which a run keeps sums.</summary>
    internal bool IsTooLarge => (long)Nodes.Length * Classes.Length > 10_000_000;

    /// <summary>Some attributes with one more, which takes the place of any of its name.</summary>
    internal static Seq<(string Name, Distribution Value)> Including(
        Seq<(string Name, Distribution Value)> attributes,
        string name,
        Distribution value
    )
    {
        ArgumentNullException.ThrowIfNull(value);
        Require.All(
            Require.Name(name),
            Require.Drawable(value),
            Require.That(
                attributes.Count < MaxAttributes || attributes.Any(each => each.Name == name),
                "attributes",
                "is beyond the limit of 1,000 attributes"
            )
        );
        var replaced = attributes.Select(each => each.Name == name ? (name, value) : each);
        return (attributes.Any(each => each.Name == name) ? replaced : replaced.Append((name, value))).ToSeq();
    }

    internal Spec Describe() =>
        new(
            null,
            ("name", Name),
            ("timeUnit", TimeUnit),
            (
                "classes",
                Classes is [var only] && only == CustomerClass.Default ? null : Classes.Select(each => each.Describe())
            ),
            ("systemCapacity", SystemCapacity),
            ("ties", Ties == TiePolicy.Random ? null : Ties),
            ("timeResolution", TimeResolution),
            ("demand", Demand),
            ("attributes", Attributes.Count == 0 ? null : Spec.Map(Attributes)),
            ("pools", PoolSeq.Count == 0 ? null : Pools.Select(pool => pool.Describe())),
            ("nodes", Nodes.Select(node => node.Describe()))
        );

    private Router RouterOf(Seq<double> row)
    {
        var targets = Nodes
            .Zip(row, (node, share) => (node.Name, Share: share))
            .Where(target => target.Share > 0)
            .ToArray();
        return targets.Length > 0 ? Router.Probabilistic(targets) : Router.Leave;
    }
}
