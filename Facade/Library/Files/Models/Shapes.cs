using System.Text.Json.Nodes;
using static PureQueue.Distribution;
using static PureQueue.Form;

namespace PureQueue;

/// <summary>Every <c>type</c> that a model file can name. A new distribution, router or kind of servers adds a line here.</summary>
internal static class Shapes
{
    /// <summary>The forms that the schema defines once, by their names there.</summary>
    public static IEnumerable<(string Name, Form Form)> Definitions =>
        [("distribution", Distributions), ("router", Routers)];

    public static Form AnyDistribution { get; } = new(at => Distributions!.Read(at), () => Reference("distribution"));

    public static Form AnyRouter { get; } = new(at => Routers!.Read(at), () => Reference("router"));

    public static Form AnyPreemption { get; } = Keyword(typeof(Preemption));

    /// <summary>A node's name, or the exit.</summary>
    private static Form Target { get; } =
        Name with
        {
            Read = at => at.Item.Text is { } name ? at.Findings.Resolve(name) : Name.Read(at),
        };

    public static Form AnyServers { get; } =
        Typed(
            "kind of servers",
            Count.Then<int>(Servers.Fixed),
            new(
                "schedule",
                [
                    Numbers("shiftEnds"),
                    new("counts", List(Count)),
                    new("offset", Number, true),
                    new("preemption", AnyPreemption, true),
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
                    new("offset", Number, true),
                    new("capacitated", Flag, true),
                    new("preemption", AnyPreemption, true),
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
            new("processorSharing", [new("limit", Count, true), new("threshold", Number, true)], v =>
                Servers.ProcessorSharing(v.Or("limit", Servers.Unlimited), v.Or("threshold", 1.0))
            )
        );

    public static Form AnyRoute { get; } =
        Typed(
            "route",
            null,
            new("process", [new("steps", List(Name))], v => Route.Process([.. v.List<string>("steps")])),
            new(
                "flexible",
                [
                    new("steps", List(List(Name))),
                    new("rule", Keyword(typeof(RouteRule)), true),
                    new("choice", Keyword(typeof(RouteChoice)), true),
                ],
                v =>
                    Route.Flexible(
                        v.Rows<string>("steps"),
                        v.Or("rule", RouteRule.Any),
                        v.Or("choice", RouteChoice.Random)
                    )
            )
        );

    private static Form Routers { get; } =
        Typed(
            "router",
            Target.Then<string>(Router.To),
            new(
                "probabilistic",
                [
                    new(
                        "to",
                        new(
                            at =>
                                Map(Number).Read(at) is { } map
                                    ? Values
                                        .MapOf<double>(map)
                                        .Select(to => (at.Findings.Resolve(to.Name), to.Value))
                                        .ToArray()
                                    : null,
                            Map(Number).Schema
                        )
                    ),
                ],
                v => Router.Probabilistic(((string, double)[])v["to"]!)
            ),
            new("shortestQueue", Emptiest, v =>
                Router.ShortestQueue(v.List<string>("to"), v.Or("tieBreak", TieBreak.Random))
            ),
            new("loadBalancing", Emptiest, v =>
                Router.LoadBalancing(v.List<string>("to"), v.Or("tieBreak", TieBreak.Random))
            ),
            new("cycle", [new("to", List(Target))], v => Router.Cycle([.. v.List<string>("to")]))
        );

    private static Form Distributions { get; } =
        Typed(
            "distribution",
            new Form(
                at =>
                    ParseNumber(at.Item.Text)
                    ?? at.Expected(
                        "a number (with a decimal point), or a distribution such as { type: exponential, mean: 1 }"
                    ),
                Number.Schema
            ).Then<double>(Deterministic),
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
            new("erlang", [One("rate"), new("phases", Whole)], v => Erlang(v.Number("rate"), v.Or("phases", 0))),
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
                Binomial(v.Or("trials", 0), v.Number("probability"))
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

    private static Key[] Emptiest => [new("to", List(Target)), new("tieBreak", Keyword(typeof(TieBreak)), true)];

    private static Key One(string name) => new(name, Number);

    private static Key Numbers(string name) => new(name, List(Number));

    private static JsonObject Reference(string name) => new() { ["$ref"] = $"#/definitions/{name}" };
}
