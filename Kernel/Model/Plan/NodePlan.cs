namespace PureQueue;

/// <summary>A node as the transitions need it.</summary>
internal sealed class NodePlan
{
    public readonly Node Node;
    public readonly int Index;
    public readonly int Capacity;
    public readonly bool IsNumbered;
    public readonly SharedProcessor? Sharing;
    public readonly ITimetable? Timetable;
    public readonly bool IsSlotted;

    /// <summary>Whether anyone may leave the line other than from its front. If not, the line is a plain queue.</summary>
    public readonly bool RanksLine;

    /// <summary>Whether a pre-emption picks its victim here, so that those in service are indexed for it.</summary>
    public readonly bool RanksVictims;

    /// <summary>Whether a customer may come twice. Only then are visits counted, to key their draws.</summary>
    public readonly bool IsRevisitable;

    public readonly bool HasOwnDiscipline;

    private readonly ClassRules own;
    private readonly ImmutableArray<ClassRules?> byClass;

    public NodePlan(Node node, int index, Flows flows, RandomSource source, bool ranksLines, bool isRevisitable)
    {
        (Node, Index, Capacity, IsRevisitable) = (node, index, node.QueueCapacity ?? int.MaxValue, isRevisitable);
        (IsNumbered, Sharing, Timetable, IsSlotted) = (
            node.Servers.IsNumbered,
            node.Servers as SharedProcessor,
            node.Servers as ITimetable,
            node.Servers is SlottedServers
        );
        RanksLine =
            ranksLines
            || node.Discipline != Discipline.Fifo
            || node.AllSettings.Any(settings => settings.Patience is not null);
        RanksVictims = IsSlotted
            ? node.Servers is SlottedServers { Capacitated: true, Preemption: not null }
            : ranksLines && node.PriorityPreemption is not null;
        HasOwnDiscipline = node.Discipline.Function is not null;
        Key = Hash.Of(0, node.Name);
        var classes = flows.Network.Classes;
        own = new(node, Key, classes[0].Name, NodeSettings.None, flows, source);
        if (node.ByClass.Count > 0)
            byClass =
            [
                .. classes.Select(each =>
                    node.Overrides(each.Name) is { } overrides
                        ? new ClassRules(node, Key, each.Name, overrides, flows, source)
                        : null
                ),
            ];
    }

    public string Name => Node.Name;

    public ulong Key { get; }

    /// <summary>Whether it can never have room: everyone must wait for a slot, and nobody may wait.</summary>
    public bool IsSealed => IsSlotted && Capacity == 0;

    /// <summary>Whether it ever starts a service.</summary>
    public bool Serves => Node.Servers.InitialPlaces > 0 || Node.Servers.CanStartMore(0);

    [MethodImpl(AggressiveInlining)]
    public ClassRules For(int cls) => byClass.IsDefault ? own : byClass[cls] ?? own;
}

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

    /// <summary>The probability of each class after service, without the remainder that keeps its class; default if nobody changes.</summary>
    public readonly ImmutableArray<double> ClassChange;

    /// <summary>Keys the arrivals of this class here, and through them every draw of its customers.</summary>
    public readonly ulong StreamKey;

    public ClassRules(
        Node node,
        ulong nodeKey,
        string className,
        NodeSettings overrides,
        Flows flows,
        RandomSource source
    )
    {
        var (settings, classKey) = (overrides.Over(node.Own), Hash.Of(nodeKey, className));
        Purpose For(string name, object? overriding) =>
            new(name, Hash.Of(nodeKey, name), Hash.Of(overriding is null ? nodeKey : classKey, name));
        Arrivals = Sampler.Of(settings.Arrivals, For("arrivals", overrides.Arrivals));
        Batch = Sampler.Of(settings.Batch, For("batch", overrides.Batch));
        Service = Sampler.Of(settings.Service, For("service", overrides.Service));
        Patience = Sampler.Of(settings.Patience, For("patience", overrides.Patience));
        Routing = new(settings.Routing ?? Router.Leave, For("routing", overrides.Routing), flows);
        Jockeying = new(settings.Jockeying ?? Router.Leave, For("jockeying", overrides.Jockeying), flows);
        Baulking = settings.Baulking;
        if (settings.Changes.Count > 0)
            ClassChange =
            [
                .. flows.Network.Classes.Select(each =>
                    settings.Changes.FirstOrDefault(change => change.Class == each.Name).Probability
                ),
            ];
        StreamKey = Hash.Mix(source.Key + classKey);
    }
}

/// <summary>What a draw is for. The key is the same for every class; the place owns the position of a sequence or a cycle.</summary>
internal readonly record struct Purpose(string Name, ulong Key, ulong Place);

/// <summary>A distribution where it stands in the model.</summary>
internal sealed class Sampler(Distribution distribution, Purpose purpose)
{
    public readonly Distribution Distribution = distribution;
    public readonly Purpose Purpose = purpose;
    public readonly bool HasFunction = distribution.HasFunction;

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
}
