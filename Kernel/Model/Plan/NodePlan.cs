namespace PureQueue;

/// <summary>A node as the transitions need it.</summary>
internal sealed class NodePlan
{
    /// <summary>Stands for the class of a stream whose customers each draw their own.</summary>
    public const int Mixed = Network.MaxClasses;

    /// <summary>Keys that stream. No class has this name.</summary>
    public const string MixedName = "";

    public readonly Node Node;
    public readonly int Index;
    public readonly int Capacity;
    public readonly ServerRule ServerRule;
    public readonly bool IsNumbered;
    public readonly SharedProcessor? Sharing;
    public readonly ITimetable? Timetable;
    public readonly bool IsSlotted;

    /// <summary>
    /// Whether anyone may leave the line other than from its front. If not, the line is a plain queue.
    /// </summary>
    public readonly bool RanksLine;

    /// <summary>Whether a pre-emption picks its victim here, so that those in service are indexed for it.</summary>
    public readonly bool RanksVictims;

    /// <summary>Whether a customer may come twice. Only then are visits counted, to key their draws.</summary>
    public readonly bool IsRevisitable;

    public readonly bool HasOwnDiscipline;

    /// <summary>Whether work is drawn on entering.</summary>
    public readonly bool DrawsWork;

    public readonly bool OrdersBySize;
    public readonly bool PreemptsBySize;

    public readonly bool HasNeeds;

    public readonly bool HasSetups;
    public readonly BreakdownPlan? Breakdowns;
    public readonly Batching? Batching;

    /// <summary>Whether a free server is not enough for a start, which also takes units or a batch.</summary>
    public readonly bool HasGroups;

    /// <summary>Whether each class has a part of the line, and not each priority.</summary>
    public readonly bool LinesByClass;

    /// <summary>
    /// Its classes, if it has groups. Where a batch mixes them, the class at the front stands for the whole line.
    /// </summary>
    public readonly ImmutableArray<Group> Groups;

    /// <summary>The chance of each class in its mixed stream; null if it has none.</summary>
    public readonly Weights? Mix;
    public readonly bool ChangesClasses;

    /// <summary>The service times, if every class has the same.</summary>
    public readonly Sampler? CommonService;

    /// <summary>The patience, if every class has the same.</summary>
    public readonly Sampler? CommonPatience;

    private readonly ClassRules own;
    private readonly ClassRules? mixed;
    private readonly ImmutableArray<ClassRules?> byClass;

    public NodePlan(Node node, int index, Flows flows, bool ranksLines, bool isRevisitable, ServerRule? rule = null)
    {
        Node = node;
        Index = index;
        Key = Hash.Of(0, node.Name);
        Capacity = node.QueueCapacity ?? int.MaxValue;
        IsRevisitable = isRevisitable;

        ServerRule = rule ?? RuleOf(node, flows);
        IsNumbered = node.Servers.IsNumbered;
        Sharing = node.Servers as SharedProcessor;
        Timetable = node.Servers.Timetable;
        IsSlotted = node.Servers is SlottedServers;

        HasOwnDiscipline = node.Discipline.Function is not null;
        DrawsWork = node.Discipline.DrawsWork;
        OrdersBySize = DrawsWork && !HasOwnDiscipline;
        PreemptsBySize = node.Discipline == Discipline.ShortestRemaining && !IsSlotted;
        var hasPatience = node.AllSettings.Any(settings => settings.Patience is not null);
        HasNeeds = node.HasNeeds;

        HasSetups = node.HasSetups;
        Breakdowns = node.Breakdowns is { } breakdowns ? new(breakdowns, Key, flows) : null;
        Batching = node.ServeTogether;
        HasGroups = HasNeeds || Batching is not null;
        LinesByClass = Batching?.OneClass ?? HasNeeds;
        Groups = HasGroups ? [.. flows.Network.Classes.Select((_, cls) => new Group(index, cls))] : [];
        RanksLine = HasGroups || ranksLines || hasPatience || node.Discipline != Discipline.Fifo;
        RanksVictims = node.Servers is SlottedServers slots
            ? slots is { Capacitated: true, Preemption: not null }
            : PreemptsBySize || (ranksLines && node.PriorityPreemption is not null);

        ClassRules? Overridden(CustomerClass cls) =>
            node.Overrides(cls.Name) is { } overrides ? new(node, Key, cls.Name, overrides, flows, own) : null;

        own = new(node, Key, flows.Network.Classes[0].Name, NodeSettings.None, flows);
        ChangesClasses = node.AllSettings.Any(settings => !settings.ClassChange.IsEmpty);
        CommonService = node.ByClass.All(entry => entry.Settings.Service is null) ? own.Service : null;
        CommonPatience = node.ByClass.All(entry => entry.Settings.Patience is null) ? own.Patience : null;
        if (!node.Mix.IsEmpty)
        {
            mixed = new(node, Key, MixedName, NodeSettings.None, flows);
            Mix = new(flows.Network.Classes.Select(cls => node.ShareOf(cls.Name)));
        }
        if (node.ByClass.Count > 0)
            byClass = [.. flows.Network.Classes.Select(Overridden)];
    }

    public string Name => Node.Name;

    public ulong Key { get; }

    /// <summary>Whether it can never have room: everyone must wait for a slot, and nobody may wait.</summary>
    public bool NeverHasRoom => IsSlotted && Capacity == 0;

    /// <summary>Whether it ever starts a service.</summary>
    public bool Serves => Node.Servers.InitialPlaces > 0 || Node.Servers.CanStartMore(blocked: 0, nextTick: 0);

    /// <summary>Whether those who are blocked towards it may find that it never has room again.</summary>
    public bool IsDeadEnd =>
        NeverHasRoom || (Node.QueueCapacity is not null && (!Serves || Node.Servers.EndsUnstaffed));

    /// <summary>The stock of a pool; see <see cref="PoolPlan"/>.</summary>
    public static NodePlan OfPool(Pool pool, int index, Flows flows) =>
        new(
            Node.OfPool(pool),
            flows.Network.Nodes.Length + index,
            flows,
            ranksLines: false,
            isRevisitable: false,
            new PoolRule(pool.Size, index)
        );

    /// <summary>The arrivals of a class, or the <see cref="Mixed"/> ones, if the node has them.</summary>
    public ClassRules? StreamOf(int cls) =>
        (cls == Mixed ? mixed : For(cls)) is { Arrivals: not null } rules ? rules : null;

    /// <summary>
    /// Which part of the line a class waits in: that of its priority, or its own.
    /// </summary>
    public int LineOf(int cls, Plan plan) => LinesByClass ? cls : plan.Classes[cls].Rank;

    public bool CanFail(int seat) => Breakdowns is not null && seat <= Node.Servers.InitialPlaces;

    public ClassRules For(int cls) => byClass.IsDefault ? own : byClass[cls] ?? own;

    private static ServerRule RuleOf(Node node, Flows flows) =>
        node switch
        {
            { Breakdowns: { } breakdowns } => new FallibleRule(breakdowns.Clock),
            { Servers: SharedProcessor shared } when flows.HasWeights => new WeightedSharingRule(
                shared,
                [.. flows.Network.Classes.Select(cls => cls.Weight)]
            ),
            _ => node.Servers.Rule(),
        };
}
