namespace PureQueue;

public abstract partial record Distribution
{
    /// <summary>A draw from one of several distributions, chosen by their probabilities.</summary>
    public static Distribution Mixture(IEnumerable<Distribution> of, IEnumerable<double> probabilities)
    {
        var parts = of.ToSeq();
        var weights = probabilities.ToSeq();
        Require.All(Require.Parts(parts, nameof(of)), Require.Shares(weights, parts.Count, nameof(probabilities)));
        return new MixtureDistribution("mixture", parts, new(weights));
    }

    /// <summary>An exponential time with one of several rates, chosen by their probabilities.</summary>
    public static Distribution HyperExponential(IEnumerable<double> rates, IEnumerable<double> probabilities)
    {
        var listed = rates.ToSeq();
        var weights = probabilities.ToSeq();
        Require.All(
            Require.Each(listed, Require.Positive, nameof(rates)),
            Require.Shares(weights, listed.Count, nameof(probabilities))
        );
        return new MixtureDistribution(
            "hyperExponential",
            listed.Select(rate => Erlang(rate, 1)).ToSeq(),
            new(weights)
        );
    }

    /// <summary>One of several Erlang times, chosen by their probabilities. Each rate is that of one phase.</summary>
    public static Distribution HyperErlang(
        IEnumerable<double> rates,
        IEnumerable<int> phases,
        IEnumerable<double> probabilities
    )
    {
        var listed = rates.ToSeq();
        var counts = phases.ToSeq();
        var weights = probabilities.ToSeq();
        Require.All(
            Require.Each(listed, Require.Positive, nameof(rates)),
            Require.Length(counts.Count, listed.Count, nameof(phases))
                ?? Require.Each(counts.Select(count => (double)count), Require.Positive, nameof(phases)),
            Require.Shares(weights, listed.Count, nameof(probabilities))
        );
        return new MixtureDistribution("hyperErlang", listed.Zip(counts, Erlang).ToSeq(), new(weights));
    }
}

/// <summary>A distribution that is each of its parts for some share of the draws.</summary>
internal abstract record BlendDistribution(Seq<Distribution> Of, Weights Shares) : Distribution
{
    public override double Mean => Expect(part => part.Mean);

    public override double Variance
    {
        get
        {
            var mean = Mean;
            return Expect(part => part.Variance + Math.Pow(part.Mean - mean, 2));
        }
    }

    public override double Minimum => Possible.Select(part => part.Minimum).Aggregate(Math.Min);

    public override double Maximum => Possible.Select(part => part.Maximum).Aggregate(Math.Max);

    internal override Seq<Distribution> Parts => Of;

    internal override bool? IsWhole => Possible.Any(part => part.IsWhole == false) ? false : null;

    private IEnumerable<Distribution> Possible => Of.Where((_, i) => Shares.Probabilities[i] > 0);

    internal override double Cdf(double x) => Expect(part => part.Cdf(x));

    internal override double ReciprocalMoment(int power) => Expect(part => part.ReciprocalMoment(power));

    private double Expect(Func<Distribution, double> figure) =>
        Of.Zip(Shares.Probabilities, (part, share) => share > 0 ? share * figure(part) : 0).Sum();
}

internal sealed record MixtureDistribution(string Type, Seq<Distribution> Of, Weights Shares)
    : BlendDistribution(Of, Shares)
{
    private IEnumerable<double> Rates => Of.Cast<GammaDistribution>().Select(erlang => erlang.ErlangRate!.Value);

    internal override Spec Describe() =>
        Type switch
        {
            "mixture" => new(Type, ("of", Of), ("probabilities", Shares.Probabilities)),
            "hyperExponential" => new(Type, ("rates", Rates), ("probabilities", Shares.Probabilities)),
            _ => new(
                Type,
                ("rates", Rates),
                ("phases", Of.Cast<GammaDistribution>().Select(erlang => erlang.Shape)),
                ("probabilities", Shares.Probabilities)
            ),
        };

    internal override double Sample(ref Draws draws) => draws.FromPart(Of, Shares.Choose(ref draws));
}
