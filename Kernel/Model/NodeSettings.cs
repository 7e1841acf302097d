namespace PureQueue;

/// <summary>The settings of a node that may differ by class. Null means not set.</summary>
public sealed record NodeSettings
{
    private NodeSettings() { }

    /// <summary>The gaps between outside arrivals.</summary>
    public Distribution? Arrivals { get; internal init; }

    /// <summary>The customers that each arrival brings.</summary>
    public Distribution? Batch { get; internal init; }

    /// <summary>The service times.</summary>
    public Distribution? Service { get; internal init; }

    /// <summary>Where customers go after service.</summary>
    public Router? Routing { get; internal init; }

    /// <summary>The chance that an outside arrival declines to join.</summary>
    public Baulking? Baulking { get; internal init; }

    /// <summary>How long customers wait before they renege.</summary>
    public Distribution? Patience { get; internal init; }

    /// <summary>Where those who renege go.</summary>
    public Router? Jockeying { get; internal init; }

    /// <summary>The chances of changing class after service.</summary>
    public ImmutableArray<(string Class, double Probability)> ClassChange => Changes.Items;

    /// <summary>The customers present at time 0.</summary>
    public int Initial => GivenInitial ?? 0;

    /// <summary>What a service takes from the pools.</summary>
    public ImmutableArray<Need> Needs => GivenNeeds?.Items ?? [];

    /// <summary>
    /// The service times that replace <see cref="Service"/> when a unit of one of these pools is taken.
    /// </summary>
    public ImmutableArray<(string Pool, Distribution Service)> ServiceByPool => GivenServiceByPool?.Items ?? [];

    /// <summary>How long the server, and the units for a service, stay busy after the customer has gone.</summary>
    public Distribution? WrapUp { get; internal init; }

    /// <summary>How a server makes ready for a customer.</summary>
    public Setup? Setup { get; internal init; }

    /// <summary>Where those go who find no room here.</summary>
    public Router? WhenFull { get; internal init; }

    internal static NodeSettings None { get; } = new();

    internal Seq<(string Class, double Probability)> Changes { get; init; }

    internal int? GivenInitial { get; init; }

    // A class may override these with an empty list.
    internal Seq<Need>? GivenNeeds { get; init; }

    internal Seq<(string Pool, Distribution Service)>? GivenServiceByPool { get; init; }

    /// <summary>The routers that are set, by their keys.</summary>
    internal IEnumerable<(string Key, Router Router)> Routers =>
        from each in new[]
        {
            (Key: "routing", Router: Routing),
            (Key: "jockeying", Router: Jockeying),
            (Key: "whenFull", Router: WhenFull),
        }
        where each.Router is not null
        select (each.Key, each.Router);

    /// <summary>
    /// The service times that a customer may get. It is empty if there are some pools with which they would get none.
    /// </summary>
    internal IEnumerable<Distribution> Services
    {
        get
        {
            var byPool = ServiceByPool
                .Where(entry => Needs.Any(need => need.Pools.Contains(entry.Pool)))
                .Select(entry => entry.Service);
            var isAlwaysByPool = Needs.Any(need =>
                need.Pools.All(pool => ServiceByPool.Any(entry => entry.Pool == pool))
            );
            if (isAlwaysByPool)
                return byPool;
            return Service is null ? [] : byPool.Append(Service);
        }
    }

    /// <summary>The least mean of those, or NaN if it is not known.</summary>
    internal double LeastServiceTime =>
        Services.Select(service => service.Mean).DefaultIfEmpty(double.NaN).Aggregate(Math.Min);

    /// <summary>The least mean time for which a service keeps its server.</summary>
    internal double LeastBusyTime => LeastServiceTime + (WrapUp?.Mean ?? 0);

    internal NodeSettings Over(NodeSettings own) =>
        new()
        {
            Arrivals = Arrivals ?? own.Arrivals,
            Batch = Batch ?? own.Batch,
            Service = Service ?? own.Service,
            Routing = Routing ?? own.Routing,
            Baulking = Baulking ?? own.Baulking,
            Patience = Patience ?? own.Patience,
            Jockeying = Jockeying ?? own.Jockeying,
            Changes = Changes.Count > 0 ? Changes : own.Changes,
            GivenInitial = GivenInitial ?? own.GivenInitial,
            GivenNeeds = GivenNeeds ?? own.GivenNeeds,
            GivenServiceByPool = GivenServiceByPool ?? own.GivenServiceByPool,
            WrapUp = WrapUp ?? own.WrapUp,
            Setup = Setup ?? own.Setup,
            WhenFull = WhenFull ?? own.WhenFull,
        };

    internal (string Key, object? Value)[] Describe() =>
        [
            ("arrivals", Arrivals),
            ("batch", Batch),
            ("service", Service),
            ("routing", Routing?.Describe()),
            ("baulking", Baulking?.Describe()),
            ("patience", Patience),
            ("jockeying", Jockeying?.Describe()),
            ("classChange", Changes.Count == 0 ? null : Spec.Map(Changes)),
            ("initial", GivenInitial),
            ("needs", GivenNeeds?.Select(need => need.Describe())),
            ("serviceByPool", GivenServiceByPool is { } byPool ? Spec.Map(byPool) : null),
            ("setup", Setup?.Describe()),
            ("wrapUp", WrapUp),
            ("whenFull", WhenFull?.Describe()),
        ];
}

/// <summary>What a node overrides for one class.</summary>
internal sealed record ClassSettings(string Class, NodeSettings Settings)
{
    public (string Key, Spec Value) Describe() => (Class, new(null, Settings.Describe()));
}
