namespace PureQueue;

/// <summary>What becomes of a service that is interrupted.</summary>
public enum Preemption
{
    /// <summary>The remaining work is served later.</summary>
    Resume,

    /// <summary>The whole time of that stint is served again.</summary>
    Restart,

    /// <summary>A new time is drawn.</summary>
    Resample,

    /// <summary>The customer goes on to their next node at once, even if it is full. Not for slots.</summary>
    Reroute,
}

/// <summary>
/// A queue and its servers. A method that takes <c>forClass</c> overrides the node's own setting for that class alone,
/// and null for a setting removes it.
/// </summary>
public sealed partial record Node
{
    private Node(string name) => Name = name;

    /// <summary>The name by which routers and results refer to the node.</summary>
    public string Name { get; }

    /// <summary>The servers; by default one, or at a node with needs infinitely many.</summary>
    public Servers Servers { get; private init; } = Servers.Fixed(1);

    /// <summary>How many may wait, apart from those being served; null for no limit.</summary>
    public int? QueueCapacity { get; private init; }

    /// <summary>The order of service within a priority.</summary>
    public Discipline Discipline { get; private init; } = Discipline.Fifo;

    /// <summary>What happens to a customer displaced by one of better priority; null if nobody is displaced.</summary>
    public Preemption? PriorityPreemption { get; private init; }

    /// <summary>The probability of each class among the node's own arrivals; empty if it has no such mix.</summary>
    public ImmutableArray<(string Class, double Probability)> Mix => Shares.Items;

    /// <summary>The names of the pools that any class needs here.</summary>
    public IEnumerable<string> PoolsNamed =>
        AllSettings.SelectMany(settings => settings.Needs).SelectMany(need => need.Pools).Distinct();

    internal Func<Context, IReadOnlyList<int>, int>? ServerChoice => ChoiceOfServer.Value;

    internal NodeSettings Own { get; private init; } = NodeSettings.None;

    /// <summary>The overrides, sorted by class name so that the order of calls does not affect equality.</summary>
    internal Seq<ClassSettings> ByClass { get; private init; }

    internal IEnumerable<NodeSettings> AllSettings => ByClass.Select(entry => entry.Settings).Prepend(Own);

    /// <summary>Whether any class needs units here.</summary>
    internal bool HasNeeds => AllSettings.Any(settings => !settings.Needs.IsEmpty);

    private Seq<(string Class, double Probability)> Shares { get; init; }

    private Seq<(string Class, double Probability)> SharesByName { get; init; }

    private Code<Func<Context, IReadOnlyList<int>, int>?> ChoiceOfServer { get; init; }

    private Progress Building { get; init; }

    private Servers DefaultServers => HasNeeds ? Servers.Infinite : Servers.Fixed(1);

    /// <summary>A node with one server, unlimited waiting room and no arrivals, from which customers leave.</summary>
    public static Node Named(string name)
    {
        const string reserved = "\"exit\" is reserved for leaving the network; choose another";
        Require.All(Require.Name(name), Require.That(name != Network.Exit, nameof(name), reserved));
        return new(name);
    }

    /// <summary>The settings that apply to a class here: its overrides, and otherwise the node's own.</summary>
    public NodeSettings SettingsFor(string className)
    {
        var inherited = Shares.Count == 0 || ShareOf(className) > 0 ? Own : Own with { Arrivals = null };
        return Overrides(className)?.Over(inherited) ?? inherited;
    }

    /// <summary>This node with a fixed number of servers.</summary>
    public Node WithServers(int servers) =>
        WithServers(Require.Valid(new FixedServers(servers), Require.NonNegative(servers)));

    /// <summary>This node with servers of any kind.</summary>
    public Node WithServers(Servers servers)
    {
        ArgumentNullException.ThrowIfNull(servers);
        return this with { Servers = servers, Building = Building with { HasServers = true } };
    }

    /// <summary>
    /// This node with limited waiting room. When it is full, arrivals are rejected and customers from other nodes are
    /// blocked.
    /// </summary>
    public Node WithQueueCapacity(int? queueCapacity)
    {
        Require.All(Require.NonNegative(queueCapacity ?? 0, nameof(queueCapacity)));
        return this with { QueueCapacity = queueCapacity };
    }

    /// <summary>This node with another order of service.</summary>
    public Node WithDiscipline(Discipline discipline)
    {
        ArgumentNullException.ThrowIfNull(discipline);
        return this with { Discipline = discipline };
    }

    /// <summary>This node with customers of better priority displacing those in service.</summary>
    public Node WithPriorityPreemption(Preemption? priorityPreemption) =>
        Require.Valid(this with { PriorityPreemption = priorityPreemption }, Require.Defined(priorityPreemption));

    /// <summary>
    /// This node with a pure function that picks one of the free servers, which count from 1 in each shift. By default
    /// the lowest is taken.
    /// </summary>
    public Node WithServerChoice(Func<Context, IReadOnlyList<int>, int>? choose) =>
        this with
        {
            ChoiceOfServer = new(choose),
        };

    /// <summary>This node with arrivals from outside, at these gaps.</summary>
    public Node WithArrivals(Distribution? arrivals, string? forClass = null)
    {
        const string noGap =
            "has a gap that is always zero, so time would never pass; "
            + "use a positive gap, and \"batch\" for customers who come together";
        Require.All(Require.That(arrivals is not { IsArrivalProcess: false, Maximum: <= 0 }, nameof(arrivals), noGap));
        return Set(forClass, settings => settings with { Arrivals = arrivals });
    }

    /// <summary>This node with each arrival bringing a whole number of customers, which may be zero.</summary>
    public Node WithBatch(Distribution? batch, string? forClass = null)
    {
        Require.All(Require.Whole(batch));
        return Set(forClass, settings => settings with { Batch = batch });
    }

    /// <summary>This node with these service times, or at a sharing node amounts of work.</summary>
    public Node WithService(Distribution? service, string? forClass = null) =>
        Require.Valid(Set(forClass, settings => settings with { Service = service }), Require.Drawable(service));

    /// <summary>This node with a router that picks where customers go after service.</summary>
    public Node WithRouting(Router? routing, string? forClass = null) =>
        Set(forClass, settings => settings with { Routing = routing });

    /// <summary>This node with outside arrivals who may decline to join.</summary>
    public Node WithBaulking(Baulking? baulking, string? forClass = null) =>
        Set(forClass, settings => settings with { Baulking = baulking });

    /// <summary>This node with customers who renege if their service has not started within this time.</summary>
    public Node WithPatience(Distribution? patience, string? forClass = null) =>
        Require.Valid(Set(forClass, settings => settings with { Patience = patience }), Require.Drawable(patience));

    /// <summary>This node with a router for those who renege, who otherwise leave.</summary>
    public Node WithJockeying(Router? jockeying, string? forClass = null) =>
        Set(forClass, settings => settings with { Jockeying = jockeying });

    /// <summary>
    /// This node with a chance of changing class after service. What the probabilities lack of 1 keeps its class.
    /// </summary>
    public Node WithClassChange(IEnumerable<(string Class, double Probability)> classChange, string? forClass = null)
    {
        var changes = classChange.ToSeq();
        Require.All(
            Require.PartialShares(changes.Select(change => change.Probability), nameof(classChange)),
            Require.Distinct(changes.Select(change => change.Class), nameof(classChange))
        );
        return Set(forClass, settings => settings with { Changes = changes });
    }

    /// <summary>This node with customers who enter at time 0, before anything else.</summary>
    public Node WithInitial(int initial, string? forClass = null) =>
        Require.Valid(
            Set(forClass, settings => settings with { GivenInitial = initial }),
            Require.NonNegative(initial)
        );

    /// <summary>
    /// This node with its own arrivals being of several classes. Each customer's is drawn by these probabilities.
    /// </summary>
    public Node WithMix(params (string Class, double Probability)[] mix)
    {
        var shares = mix.ToSeq();
        Require.All(
            Require.Shares(shares.Select(share => share.Probability).ToSeq(), shares.Count, nameof(mix)),
            Require.Distinct(shares.Select(share => share.Class), nameof(mix))
        );
        return this with
        {
            Shares = shares,
            SharesByName = shares.OrderBy(share => share.Class, StringComparer.Ordinal).ToSeq(),
        };
    }

    /// <summary>
    /// This node with settings for one class alone, as in <c>ForClass("Urgent", node => node.WithService(times))</c>.
    /// </summary>
    /// <param name="className">The class.</param>
    /// <param name="change">Is given this node. Whatever it sets is for that class.</param>
    /// <exception cref="ArgumentException">
    /// The change is of something that all classes share, such as the servers.
    /// </exception>
    public Node ForClass(string className, Func<Node, Node> change)
    {
        const string shared =
            "may set only what can differ by class; set the servers, the room and the rest on the node itself";
        ArgumentNullException.ThrowIfNull(change);
        Require.All(Require.Name(className));
        var changed = change(this with { Building = Building with { Class = className } });
        var rest = changed with
        {
            ByClass = ByClass,
            Servers = changed.Building.HasServers ? changed.Servers : Servers,
        };
        Require.All(Require.That(rest == this, nameof(change), shared));
        return changed with { Building = changed.Building with { Class = Building.Class } };
    }

    /// <summary>The node's name.</summary>
    public override string ToString() => Name;

    internal double ShareOf(string className)
    {
        var index = SharesByName.Search(className, share => share.Class);
        return index < 0 ? 0 : SharesByName[index].Probability;
    }

    internal NodeSettings? Overrides(string className)
    {
        var index = ByClass.Search(className, entry => entry.Class);
        return index < 0 ? null : ByClass[index].Settings;
    }

    /// <summary>
    /// This node with the overrides of many classes at once, which one by one would take quadratic time.
    /// </summary>
    internal Node WithOverrides(IEnumerable<ClassSettings> overrides)
    {
        var byName = overrides.OrderBy(entry => entry.Class, StringComparer.Ordinal).ToSeq();
        return (this with { ByClass = byName }).WithDefaultServers();
    }

    internal Spec Describe() =>
        new(
            null,
            [
                ("name", Name),
                ("servers", Servers == DefaultServers ? null : Servers.Describe()),
                ("queueCapacity", QueueCapacity),
                ("discipline", Discipline == Discipline.Fifo ? null : Discipline.Describe()),
                ("priorityPreemption", PriorityPreemption),
                ("serverChoice", ServerChoice is null ? null : Spec.OfCode(ChoiceOfServer)),
                ("breakdowns", Breakdowns?.Describe()),
                ("serveTogether", ServeTogether?.Describe()),
                .. Own.Describe(),
                ("mix", Shares.Count == 0 ? null : Spec.Map(Shares)),
                ("byClass", ByClass.Count == 0 ? null : Spec.Map(ByClass.Select(entry => entry.Describe()))),
            ]
        );

    private Node WithDefaultServers() => Building.HasServers ? this : this with { Servers = DefaultServers };

    private Node Set(string? forClass, Func<NodeSettings, NodeSettings> change)
    {
        forClass ??= Building.Class;
        if (forClass is null)
            return this with { Own = change(Own) };
        var changed = new ClassSettings(forClass, change(Overrides(forClass) ?? NodeSettings.None));
        var index = ByClass.Search(forClass, entry => entry.Class);
        var others = index < 0 ? ByClass.Items : ByClass.Items.RemoveAt(index);
        var isEmpty = changed.Settings == NodeSettings.None;
        return this with { ByClass = new(isEmpty ? others : others.Insert(index < 0 ? ~index : index, changed)) };
    }

    /// <summary>What matters only while a node is being built. It is no part of its value.</summary>
    /// <param name="HasServers">Whether the servers were given, so that needs leave them alone.</param>
    /// <param name="Class">The class that settings are for, within <see cref="ForClass"/>.</param>
    private readonly record struct Progress(bool HasServers, string? Class)
    {
        public bool Equals(Progress other) => true;

        public override int GetHashCode() => 0;
    }
}
