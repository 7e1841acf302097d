using static PureQueue.Distribution;
using static PureQueue.Shapes;
using static PureQueue.Syntax;

namespace PureQueue;

/// <summary>Every distribution that a model file can name.</summary>
internal static class DistributionShapes
{
    public static Syntax All { get; } =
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
            new("gamma", [One("mean"), One("sd")], v => GammaWithMean(v.Number("mean"), v.Number("sd"))),
            new("beta", [One("alpha"), One("beta"), Optional("lower", Number), Optional("upper", Number)], v =>
                Beta(v.Number("alpha"), v.Number("beta"), v.Or("lower", 0.0), v.Or("upper", 1.0))
            ),
            new("pareto", [One("shape"), One("scale")], v => Pareto(v.Number("shape"), v.Number("scale"))),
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
            new("erlang", [One("mean"), new("phases", Whole)], v =>
                ErlangWithMean(v.Number("mean"), v.Whole("phases"))
            ),
            new("min", [Parts], v => Min([.. v.List<Distribution>("of")])),
            new("max", [Parts], v => Max([.. v.List<Distribution>("of")])),
            new("truncated", [new("of", AnyDistribution), Optional("lower", Number), Optional("upper", Unbounded)], v =>
                Truncated((Distribution)v["of"]!, v.Or("lower", 0.0), v.Or("upper", double.PositiveInfinity))
            ),
            new("until", [new("times", OneOrList(Number)), One("every"), Optional("after", AnyDistribution)], v =>
                Until(v.List<double>("times"), v.Number("every"), v.Or<Distribution?>("after", null))
            ),
            new("attribute", [new("name", Name)], v => Attribute((string)v["name"]!)),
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

    private static Key One(string name) => new(name, Number);

    private static object? ReadConstant(Cursor at) =>
        NumberIn(at.Text)
        ?? at.Expected("a number (with a decimal point), or a distribution such as { type: exponential, mean: 1 }");
}
