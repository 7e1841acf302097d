using System.Text.Json.Nodes;
using static PureQueue.Syntax;

namespace PureQueue;

/// <summary>
/// Every <c>type</c> that a model file can name. A new router or kind of servers adds a line here.
/// </summary>
internal static class Shapes
{
    public static Syntax AnyDistribution { get; } =
        new Syntax(
            at => DistributionShapes.All.Read(at),
            () => Schemas.Reference("distribution")
        ).OrCode<Distribution>();

    public static Syntax AnyRouter { get; } =
        new Syntax(at => Routers!.Read(at), () => Schemas.Reference("router")).OrCode<Router>();

    public static Syntax AnyPreemption { get; } = Keyword(typeof(Preemption)).OrNone();

    public static Syntax AnyDiscipline { get; } =
        Keyword(
                [
                    Discipline.Fifo,
                    Discipline.Lifo,
                    Discipline.Random,
                    Discipline.ShortestFirst,
                    Discipline.ShortestRemaining,
                ],
                discipline => discipline.ToString()
            )
            .OrCode<Discipline>();

    /// <summary>A node's name, or the exit.</summary>
    private static Syntax Target { get; } =
        Name with
        {
            Read = at => at.Text is { } name ? at.Resolve(name) : Name.Read(at),
        };

    public static Syntax AnyServers { get; } =
        OfType(
            "kind of servers",
            Count.Then<int>(Servers.Fixed),
            new(
                "schedule",
                [
                    Numbers("shiftEnds"),
                    new("counts", List(Count)),
                    Optional("offset", Number),
                    Optional("preemption", AnyPreemption),
                ],
                v =>
                    Servers.Schedule(
                        v.List<double>("shiftEnds"),
                        v.List<int>("counts"),
                        v.Or("offset", 0.0),
                        v.Or<Preemption?>("preemption", null)
                    )
            ),
            new(
                "slotted",
                [
                    Numbers("slots"),
                    new("sizes", List(Whole)),
                    Optional("offset", Number),
                    Optional("capacitated", Flag),
                    Optional("preemption", AnyPreemption),
                ],
                v =>
                    Servers.Slotted(
                        v.List<double>("slots"),
                        v.List<int>("sizes"),
                        v.Or("offset", 0.0),
                        v.Or("capacitated", false),
                        v.Or<Preemption?>("preemption", null)
                    )
            ),
            new(
                "staffing",
                [new("ends", List(Unbounded)), new("counts", List(Count)), Optional("preemption", AnyPreemption)],
                v =>
                    Servers.Staffing(
                        v.List<double>("ends"),
                        v.List<int>("counts"),
                        v.Or<Preemption?>("preemption", null)
                    )
            ),
            new("processorSharing", [Optional("limit", Count), Optional("threshold", Number)], v =>
                Servers.ProcessorSharing(v.Or("limit", Servers.Unlimited), v.Or("threshold", 1.0))
            )
        );

    public static Syntax AnyPoolSize { get; } =
        OfType(
            "pool's size",
            Count.Then<int>(Servers.Fixed),
            new Shape("staffing", [new("ends", List(Unbounded)), new("counts", List(Count))], v =>
                Servers.Staffing(v.List<double>("ends"), v.List<int>("counts"))
            )
        );

    public static Syntax AnyNeed { get; } =
        OfKeys(
            "need",
            Name.Then<string>(pool => Need.Of(pool)),
            [
                new("pool", OneOrList(Name)),
                Optional("count", Whole),
                Optional("choice", Keyword(typeof(PoolChoice))),
                Optional("until", OneOrList(Target)),
            ],
            v =>
            {
                var need = Need.Of([.. v.List<string>("pool")])
                    .WithCount(v.Or("count", 1))
                    .WithChoice(v.Or("choice", PoolChoice.Order));
                return v.ContainsKey("until") ? need.WithUntil([.. v.List<string>("until")]) : need;
            }
        );

    private static Syntax ProcessStep { get; } =
        OfKeys("step", Name, [new("node", Name), Optional("service", AnyDistribution)], v =>
            v.Or<Distribution?>("service", null) is { } service
                ? new StepService(Step: 0, (string)v["node"]!, service)
                : v["node"]!
        );

    public static Syntax AnyRoute { get; } =
        OfType(
            "route",
            null,
            new("process", [new("steps", List(ProcessStep))], v => Process([.. v.List<object>("steps")])),
            new(
                "flexible",
                [
                    new("steps", List(List(Name))),
                    Optional("rule", Keyword(typeof(RouteRule))),
                    Optional("choice", Keyword(typeof(RouteChoice))),
                ],
                v =>
                    Route.Flexible(
                        v.Rows<string>("steps"),
                        v.Or("rule", RouteRule.Any),
                        v.Or("choice", RouteChoice.Random)
                    )
            )
        );

    private static Syntax Routers { get; } =
        OfType(
            "router",
            Target.Then<string>(Router.To),
            new("probabilistic", [new("to", Map(Number) with { Read = ReadShares })], v =>
                Router.Probabilistic(((string, double)[])v["to"]!)
            ),
            new("shortestQueue", Emptiest, v =>
                Sampling(Router.ShortestQueue(v.List<string>("to"), v.Or("tieBreak", TieBreak.Random)), v)
            ),
            new("loadBalancing", Emptiest, v =>
                Sampling(Router.LoadBalancing(v.List<string>("to"), v.Or("tieBreak", TieBreak.Random)), v)
            ),
            new("cycle", [new("to", List(Target))], v => Router.Cycle([.. v.List<string>("to")])),
            new(
                "fork",
                [
                    new("to", List(Target)),
                    new("join", Target),
                    Optional("quorum", Whole),
                    Optional("copies", AnyDistribution),
                ],
                Fork
            ),
            new("byVisits", [new("to", List(Target))], v => Router.ByVisits([.. v.List<string>("to")]))
        );

    private static Key[] Emptiest =>
        [new("to", List(Target)), Optional("tieBreak", Keyword(typeof(TieBreak))), Optional("sample", Whole)];

    /// <summary>What the schema defines once, since it stands in many places and within itself.</summary>
    public static JsonObject Definitions() =>
        new() { ["distribution"] = DistributionShapes.All.Schema(), ["router"] = Routers.Schema() };

    public static Key Numbers(string name) => new(name, List(Number));

    public static Key Optional(string name, Syntax syntax) => new(name, syntax, IsOptional: true);

    private static ForkRouter Fork(KeyValues values)
    {
        var fork = Router.Fork(values.List<string>("to"), (string)values["join"]!);
        if (values.ContainsKey("quorum"))
            fork = fork.WithQuorum(values.Whole("quorum"));
        return values.Or<Distribution?>("copies", null) is { } copies ? fork.WithCopies(copies) : fork;
    }

    private static Router Sampling(Router router, KeyValues values) =>
        values.ContainsKey("sample") ? router.WithSample(values.Whole("sample")) : router;

    private static Route Process(List<object> steps)
    {
        var route = Route.Process([.. steps.Select(step => step as string ?? ((StepService)step).Node)]);
        var services =
            from step in steps.Index()
            where step.Item is StepService
            select (step.Index, ((StepService)step.Item).Service);
        return route.WithServices(services);
    }

    private static (string Node, double Share)[]? ReadShares(Cursor at) =>
        Map(Number).Read(at) is { } shares
            ? [.. KeyValues.MapOf<double>(shares).Select(to => (at.Resolve(to.Name), to.Value))]
            : null;
}
