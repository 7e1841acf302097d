namespace PureQueue;

public abstract partial record Distribution
{
    /// <summary>The sum of independent draws.</summary>
    public static Distribution operator +(Distribution left, Distribution right) => Chain(Operation.Sum, left, right);

    /// <summary>The difference of independent draws. A negative result stops the run.</summary>
    public static Distribution operator -(Distribution left, Distribution right) =>
        Chain(Operation.Difference, left, right);

    /// <summary>The product of independent draws.</summary>
    public static Distribution operator *(Distribution left, Distribution right) =>
        Chain(Operation.Product, left, right);

    /// <summary>The quotient of independent draws.</summary>
    public static Distribution operator /(Distribution left, Distribution right) =>
        Chain(Operation.Quotient, left, right);

    internal static Distribution Combine(Operation operation, IEnumerable<Distribution> of)
    {
        var parts = of.ToSeq();
        return Require.Valid(new ArithmeticDistribution(operation, parts), Require.Parts(parts, nameof(of)));
    }

    // a + b + c is one sum of three, so that a long chain does not nest beyond what a model file allows.
    private static Distribution Chain(Operation operation, Distribution left, Distribution right) =>
        Combine(
            operation,
            left is ArithmeticDistribution chain && chain.Operation == operation ? [.. chain.Of, right] : [left, right]
        );
}

internal enum Operation
{
    Sum,
    Difference,
    Product,
    Quotient,
}

/// <summary>An operation folded over its operands from the left.</summary>
internal sealed record ArithmeticDistribution(Operation Operation, Seq<Distribution> Of) : Distribution
{
    public override double Mean =>
        Operation is Operation.Sum or Operation.Difference ? Of.Select(part => part.Mean).Aggregate(Apply) : Moment(1);

    public override double Variance =>
        Operation is Operation.Sum or Operation.Difference
            ? Of.Sum(part => part.Variance)
            : Math.Max(0, Moment(2) - Math.Pow(Mean, 2));

    public override double Minimum => Range.Low;

    public override double Maximum => Range.High;

    internal override Seq<Distribution> Parts => Of;

    internal override bool? IsWhole => null;

    internal override bool HasExactCdf => false;

    private Bounds Range =>
        Of.Any(part => double.IsNaN(part.Minimum))
            ? new(double.NaN, double.NaN)
            : Of.Select(part => new Bounds(part.Minimum, part.Maximum)).Aggregate(Apply);

    internal override Spec Describe() => new(Spec.Keyword(Operation), ("of", Of));

    internal override double Sample(ref Draws draws)
    {
        var value = draws.FromPart(Of, 0);
        for (var i = 1; i < Of.Count; i++)
            value = Apply(value, draws.FromPart(Of, i));
        return value;
    }

    internal override double Cdf(double x) => Quantiles.Cdf(Grid(), x);

    internal override double Quantile(double p) => Quantiles.At(Grid(), p);

    internal override ImmutableArray<double> Grid() =>
        Of.Select(part => part.Grid()).Aggregate((a, b) => Quantiles.Combine(a, b, Apply));

    private double Moment(int power) =>
        Of.Select((part, i) => FactorMoment(part, power, isFirst: i == 0)).Aggregate((a, b) => a * b);

    private double FactorMoment(Distribution part, int power, bool isFirst)
    {
        if (Operation == Operation.Quotient && !isFirst)
            return part.ReciprocalMoment(power);
        return power == 1 ? part.Mean : part.Variance + Math.Pow(part.Mean, 2);
    }

    private Bounds Apply(Bounds left, Bounds right)
    {
        if (Operation == Operation.Quotient && right.Low < 0 && right.High >= 0)
            return new(double.NegativeInfinity, double.PositiveInfinity);
        double[] corners =
        [
            Apply(left.Low, right.Low),
            Apply(left.Low, right.High),
            Apply(left.High, right.Low),
            Apply(left.High, right.High),
        ];
        var known = corners.Where(corner => !double.IsNaN(corner)).DefaultIfEmpty(0).ToList();
        return new(known.Min(), known.Max());
    }

    private double Apply(double left, double right) =>
        Operation switch
        {
            Operation.Sum => left + right,
            Operation.Difference => left - right,
            Operation.Product => left * right,
            _ => left / right,
        };

    private readonly record struct Bounds(double Low, double High);
}
