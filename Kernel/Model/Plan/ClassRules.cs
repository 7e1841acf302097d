namespace PureQueue;

/// <summary>What applies to one class at one node.</summary>
internal sealed class ClassRules
{
    public readonly Sampler? Arrivals;
    public readonly Sampler? Batch;
    public readonly Sampler? Service;
    public readonly Sampler? Patience;
    public readonly RouterPlan Routing;
    public readonly RouterPlan Jockeying;
    public readonly Baulking? Baulking;
    public readonly SetupPlan? Setup;
    public readonly Sampler? WrapUp;
    public readonly RouterPlan? WhenFull;

    /// <summary>Null if a service needs nothing.</summary>
    public readonly NeedsPlan? Needs;

    /// <summary>
    /// The probability of each class after service, without the remainder that keeps its class; default if nobody
    /// changes.
    /// </summary>
    public readonly ImmutableArray<double> ClassChange;

    /// <summary>Tells this class here from every other class and node.</summary>
    public readonly ulong Key;

    public ClassRules(
        Node node,
        ulong nodeKey,
        string className,
        NodeSettings overrides,
        Flows flows,
        ClassRules? own = null
    )
    {
        var settings = overrides.Over(node.Own);
        var classKey = Hash.Of(nodeKey, className);

        // A setting that a class overrides stands in a place of its own.
        Purpose For(string name, object? overriding) =>
            new(name, Hash.Of(nodeKey, name), Hash.Of(overriding is null ? nodeKey : classKey, name));
        // The own arrivals of a node with a mix are a stream apart.
        var isOwnStream = node.Mix.IsEmpty || className == NodePlan.MixedName;
        Arrivals = Sampler.Of(
            isOwnStream ? settings.Arrivals : overrides.Arrivals,
            For("arrivals", overrides.Arrivals)
        );
        Batch = Sampler.Of(settings.Batch, For("batch", overrides.Batch));
        Service = Sampler.Of(settings.Service, For("service", overrides.Service));
        Patience = Sampler.Of(settings.Patience, For("patience", overrides.Patience));
        WrapUp = Sampler.Of(settings.WrapUp, For("wrapUp", overrides.WrapUp));
        Baulking = settings.Baulking;

        // What can be large is shared with the node's own rules, unless this class overrides it.
        Routing =
            own is not null && overrides.Routing is null
                ? own.Routing
                : new(settings.Routing ?? Router.Leave, For("routing", overrides.Routing), flows);
        if (own is not null && overrides.Setup is null)
            Setup = own.Setup;
        else if (settings.Setup is { } setup)
            Setup = new(setup, For("setup", overrides.Setup), flows);
        Jockeying = new(settings.Jockeying ?? Router.Leave, For("jockeying", overrides.Jockeying), flows);
        WhenFull = settings.WhenFull is { } whenFull ? new(whenFull, For("whenFull", overrides.WhenFull), flows) : null;

        // Whichever pool serves them, a customer has the same luck.
        if (!settings.Needs.IsEmpty)
            Needs = new(
                settings.Needs,
                settings.ServiceByPool,
                For("serviceByPool", overrides.GivenServiceByPool) with
                {
                    Key = Hash.Of(nodeKey, "service"),
                },
                flows
            );
        if (own is not null && overrides.Changes.Count == 0)
            ClassChange = own.ClassChange;
        else if (settings.Changes.Count > 0)
            ClassChange = ByIndex(settings.Changes, flows);
        Key = classKey;
    }

    /// <summary>
    /// The chance of each class after the service of one, who keeps it with what the others lack of 1.
    /// </summary>
    public Weights ClassWeights(int cls) =>
        new(ClassChange.SetItem(cls, ClassChange[cls] + Weights.Remainder(ClassChange)));

    private static ImmutableArray<double> ByIndex(Seq<(string Class, double Probability)> changes, Flows flows)
    {
        var chances = new double[flows.Network.Classes.Length];
        foreach (var (cls, probability) in changes)
            chances[flows.ClassIndex[cls]] = probability;
        return [.. chances];
    }
}

/// <summary>
/// What a draw is for. The key is the same for every class; the place owns the position of a sequence or a cycle.
/// </summary>
internal readonly record struct Purpose(string Name, ulong Key, ulong Place);

/// <summary>A distribution where it stands in the model.</summary>
internal sealed class Sampler(Distribution distribution, Purpose purpose)
{
    public readonly Distribution Distribution = distribution;
    public readonly Purpose Purpose = purpose;
    public readonly bool HasFunction = distribution.HasFunction;
    public readonly bool IsRenewal = distribution.IsRenewal;

    public static Sampler? Of(Distribution? distribution, Purpose purpose) =>
        distribution is null ? null : new(distribution, purpose);
}

/// <summary>A router where it stands in the model.</summary>
internal sealed class RouterPlan(Router router, Purpose purpose, Flows flows)
{
    public readonly Router Router = router;
    public readonly Purpose Purpose = purpose;
    public readonly ImmutableArray<int> Targets =
    [
        .. router.Destinations.Select(name => flows.NodeIndex.GetValueOrDefault(name, Plan.Exit)),
    ];
    public readonly bool IsDirect = router is DirectRouter;
    public readonly bool GoesByVisits = router is ByVisitsRouter;
    public readonly bool IsFork = router is ForkRouter;
    public readonly Sampler? Copies = Sampler.Of(
        (router as ForkRouter)?.Copies,
        purpose with
        {
            Name = $"{purpose.Name}.copies",
        }
    );
}
