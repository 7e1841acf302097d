using System.Text.Json.Nodes;
using static PureQueue.Distribution;
using static PureQueue.Syntax;

namespace PureQueue;

/// <summary>
/// Every <c>type</c> that a model file can name. A new distribution, router or kind of servers adds a line here.
/// </summary>
internal static class Shapes
{
    public static Syntax AnyDistribution { get; } =
        new(at => Distributions!.Read(at), () => Schemas.Reference("distribution"));

    public static Syntax AnyRouter { get; } = new(at => Routers!.Read(at), () => Schemas.Reference("router"));

    public static Syntax AnyPreemption { get; } = Keyword(typeof(Preemption));

    public static Syntax AnyDiscipline { get; } =
        Keyword([Discipline.Fifo, Discipline.Lifo, Discipline.Random], discipline => discipline.ToString());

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

    public static Syntax AnyRoute { get; } =
        OfType(
            "route",
            null,
            new("process", [new("steps", List(Name))], v => Route.Process([.. v.List<string>("steps")])),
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
                Router.ShortestQueue(v.List<string>("to"), v.Or("tieBreak", TieBreak.Random))
            ),
            new("loadBalancing", Emptiest, v =>
                Router.LoadBalancing(v.List<string>("to"), v.Or("tieBreak", TieBreak.Random))
            ),
            new("cycle", [new("to", List(Target))], v => Router.Cycle([.. v.List<string>("to")])),
            new("byVisits", [new("to", List(Target))], v => Router.ByVisits([.. v.List<string>("to")]))
        );

    private static Syntax Distributions { get; } =
        OfType(
            "distribution",
            new Syntax(ReadConstant, Number.Schema).Then<double>(Deterministic),
            new("exponential", [One("rate")], v => Exponential(v.Number("rate"))),
            new("exponential", [One("mean")], v => ExponentialWithMean(v.Number("mean"))),
            new("deterministic", [One("value")], v => Deterministic(v.Number("value"))),
            new("uniform", [One("lower"), One("upper")], v => Uniform(v.Number("lower"), v.Number("upper"))),
            new("triangular", [One("lower"), One("mode"), One("upper")], v =>
                Triangular(v.Number("lower"), v.Number("mode"), v.Number("upper"))
            ),
            new("normal", [One("mean"), One("sd")], v => Normal(v.Number("mean"), v.Number("sd"))),
            new("lognormal", [One("mean"), One("sd")], v => LognormalWithMean(v.Number("mean"), v.Number("sd"))),
            new("lognormal", [One("mu"), One("sigma")], v => Lognormal(v.Number("mu"), v.Number("sigma"))),
            new("gamma", [One("shape"), One("scale")], v => Gamma(v.Number("shape"), v.Number("scale"))),
            new("weibull", [One("shape"), One("scale")], v => Weibull(v.Number("shape"), v.Number("scale"))),
            new("empirical", [Numbers("values")], v => Empirical(v.List<double>("values"))),
            new("sequential", [Numbers("values")], v => Sequential(v.List<double>("values"))),
            new("pmf", [Numbers("values"), Numbers("probabilities")], v =>
                Pmf(v.List<double>("values"), v.List<double>("probabilities"))
            ),
            new("mixture", [Parts, Numbers("probabilities")], v =>
                Mixture(v.List<Distribution>("of"), v.List<double>("probabilities"))
            ),
            new("sum", [Parts], v => Combine(Operation.Sum, v.List<Distribution>("of"))),
            new("difference", [Parts], v => Combine(Operation.Difference, v.List<Distribution>("of"))),
            new("product", [Parts], v => Combine(Operation.Product, v.List<Distribution>("of"))),
            new("quotient", [Parts], v => Combine(Operation.Quotient, v.List<Distribution>("of"))),
            new("erlang", [One("rate"), new("phases", Whole)], v => Erlang(v.Number("rate"), v.Whole("phases"))),
            new("hyperErlang", [Numbers("rates"), new("phases", List(Whole)), Numbers("probabilities")], v =>
                HyperErlang(v.List<double>("rates"), v.List<int>("phases"), v.List<double>("probabilities"))
            ),
            new("hyperExponential", [Numbers("rates"), Numbers("probabilities")], v =>
                HyperExponential(v.List<double>("rates"), v.List<double>("probabilities"))
            ),
            new("coxian", [Numbers("rates"), Numbers("probabilities")], v =>
                Coxian(v.List<double>("rates"), v.List<double>("probabilities"))
            ),
            new("phaseType", [Numbers("initial"), new("generator", List(List(Number)))], v =>
                PhaseType(v.List<double>("initial"), v.Rows<double>("generator"))
            ),
            new("poisson", [One("mean")], v => Poisson(v.Number("mean"))),
            new("geometric", [One("probability")], v => Geometric(v.Number("probability"))),
            new("binomial", [new("trials", Whole), One("probability")], v =>
                Binomial(v.Whole("trials"), v.Number("probability"))
            ),
            new("timeDependent", [Parts, Numbers("ends")], v =>
                TimeDependent(v.List<Distribution>("of"), v.List<double>("ends"))
            ),
            new("poissonIntervals", [Numbers("rates"), Numbers("ends")], v =>
                PoissonIntervals(v.List<double>("rates"), v.List<double>("ends"))
            ),
            new("dates", [Numbers("values")], v => Dates(v.List<double>("values")))
        );

    private static Key Parts => new("of", List(AnyDistribution));

    private static Key[] Emptiest => [new("to", List(Target)), Optional("tieBreak", Keyword(typeof(TieBreak)))];

    /// <summary>What the schema defines once, since it stands in many places and within itself.</summary>
    public static JsonObject Definitions() =>
        new() { ["distribution"] = Distributions.Schema(), ["router"] = Routers.Schema() };

    private static Key One(string name) => new(name, Number);

    private static Key Numbers(string name) => new(name, List(Number));

    private static Key Optional(string name, Syntax syntax) => new(name, syntax, IsOptional: true);

    private static object? ReadConstant(Cursor at) =>
        Typed.Number(at.Text)
        ?? at.Expected("a number (with a decimal point), or a distribution such as { type: exponential, mean: 1 }");

    private static (string Node, double Share)[]? ReadShares(Cursor at) =>
        Map(Number).Read(at) is { } shares
            ? [.. KeyValues.MapOf<double>(shares).Select(to => (at.Resolve(to.Name), to.Value))]
            : null;
}
