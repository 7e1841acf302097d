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

    internal static NodeSettings None { get; } = new();

    internal Seq<(string Class, double Probability)> Changes { get; init; }

    internal int? GivenInitial { get; init; }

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
        ];
}

/// <summary>What a node overrides for one class.</summary>
internal sealed record ClassSettings(string Class, NodeSettings Settings)
{
    public (string Key, Spec Value) Describe() => (Class, new(null, Settings.Describe()));
}
