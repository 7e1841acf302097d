namespace PureQueue;

public abstract partial record Distribution
{
    /// <summary>The least of independent draws.</summary>
    public static Distribution Min(params Distribution[] of) => Extreme(of.ToSeq(), isGreatest: false);

    /// <summary>The greatest of independent draws.</summary>
    public static Distribution Max(params Distribution[] of) => Extreme(of.ToSeq(), isGreatest: true);

    private static ExtremeDistribution Extreme(Seq<Distribution> of, bool isGreatest) =>
        Require.Valid(new ExtremeDistribution(of, isGreatest), Require.Parts(of, nameof(of)));
}

internal sealed record ExtremeDistribution(Seq<Distribution> Of, bool IsGreatest) : Distribution
{
    public override double Mean => Integrals.Moment(this, 1);

    public override double Variance => Math.Max(0, Integrals.Moment(this, 2) - Math.Pow(Mean, 2));

    public override double Minimum => Of.Select(part => part.Minimum).Aggregate(Pick);

    public override double Maximum => Of.Select(part => part.Maximum).Aggregate(Pick);

    internal override Seq<Distribution> Parts => Of;

    internal override bool? IsWhole => null;

    internal override Spec Describe() => new(IsGreatest ? "max" : "min", ("of", Of));

    internal override double Sample(ref Draws draws)
    {
        var value = draws.FromPart(Of, 0);
        for (var i = 1; i < Of.Count; i++)
            value = Pick(value, draws.FromPart(Of, i));
        return value;
    }

    internal override double Cdf(double x) =>
        IsGreatest
            ? Of.Aggregate(1.0, (all, part) => all * part.Cdf(x))
            : 1 - Of.Aggregate(1.0, (none, part) => none * (1 - part.Cdf(x)));

    private double Pick(double a, double b) => IsGreatest ? Math.Max(a, b) : Math.Min(a, b);
}
