using Reference = MathNet.Numerics.Distributions;

namespace PureQueue.Tests;

public class DistributionTests
{
    private const int Count = 40_000;

    private static readonly Dictionary<string, (Distribution Ours, Reference.IUnivariateDistribution Theirs)> Twins =
        new()
        {
            ["exponential"] = (Exponential(2), new Reference.Exponential(2)),
            ["exponential by mean"] = (ExponentialWithMean(4), new Reference.Exponential(0.25)),
            ["uniform"] = (Uniform(1, 4), new Reference.ContinuousUniform(1, 4)),
            ["triangular"] = (Triangular(5, 7, 10), new Reference.Triangular(5, 10, 7)),
            ["normal"] = (Normal(20, 2), new Reference.Normal(20, 2)),
            ["lognormal"] = (Lognormal(0.3, 0.5), new Reference.LogNormal(0.3, 0.5)),
            ["lognormal by mean"] = (LognormalWithMean(3, 1), Reference.LogNormal.WithMeanVariance(3, 1)),
            ["gamma below 1"] = (Gamma(0.6, 2), new Reference.Gamma(0.6, 0.5)),
            ["gamma"] = (Gamma(3.5, 2), new Reference.Gamma(3.5, 0.5)),
            ["gamma by mean"] = (GammaWithMean(6, 3), new Reference.Gamma(4, 2.0 / 3)),
            ["erlang by mean"] = (ErlangWithMean(0.75, 3), new Reference.Erlang(3, 4)),
            ["beta"] = (Beta(2, 5, 1, 4), new Reference.BetaScaled(2, 5, 1, 3)),
            ["pareto"] = (Pareto(9, 2), new Reference.Pareto(2, 9)),
            ["weibull"] = (Weibull(1.5, 2), new Reference.Weibull(1.5, 2)),
            ["erlang"] = (Erlang(4, 3), new Reference.Erlang(3, 4)),
            ["coxian"] = (Coxian([4, 4, 4], [0, 0, 1]), new Reference.Erlang(3, 4)),
            ["phase type"] = (
                PhaseType(
                    [1, 0, 0],
                    [
                        [-3, 3, 0],
                        [0, -3, 3],
                        [0, 0, 0],
                    ]
                ),
                new Reference.Erlang(2, 3)
            ),
            ["phase type with the exit left out"] = (
                PhaseType(
                    [1, 0],
                    [
                        [-3, 3],
                        [0, -3],
                    ]
                ),
                new Reference.Erlang(2, 3)
            ),
            ["poisson"] = (Poisson(3.2), new Reference.Poisson(3.2)),
            ["large poisson"] = (Poisson(140.2), new Reference.Poisson(140.2)),
            ["geometric"] = (Geometric(0.3), new Reference.Geometric(0.3)),
            ["binomial"] = (Binomial(9, 0.3), new Reference.Binomial(0.3, 9)),
            ["large binomial"] = (Binomial(200, 0.31), new Reference.Binomial(0.31, 200)),
            ["MathNet's beta"] = (FromMathNet(new Reference.Beta(2, 5)), new Reference.Beta(2, 5)),
            ["MathNet's discrete"] = (
                FromMathNet(new Reference.DiscreteUniform(2, 6)),
                new Reference.DiscreteUniform(2, 6)
            ),
        };

    private static readonly Dictionary<string, (Distribution Ours, Figures Figures)> Exact = new()
    {
        ["deterministic"] = (Deterministic(3), new(3, 0, 3, 3, 3)),
        ["empirical"] = (Empirical([1, 2, 6]), new(3, 14.0 / 3, 2, 1, 6)),
        ["sequential"] = (Sequential([4, 1, 1]), new(2, 2, 1, 1, 4)),
        ["pmf"] = (Pmf([1, 3, 9, 50], [0.25, 0.5, 0.25, 0]), new(4, 9, 3, 1, 9)),
        ["half normal"] = (
            Normal(0, 1),
            new(Math.Sqrt(2 / Math.PI), 1 - 2 / Math.PI, 0.6744897502, 0, double.PositiveInfinity)
        ),
        ["mixture"] = (Mixture([Uniform(0, 1), Uniform(1, 2)], [0.25, 0.75]), new(1.25, 13.0 / 48, 4.0 / 3, 0, 2)),
        ["hyperexponential"] = (
            HyperExponential([1, 4], [0.5, 0.5]),
            new(0.625, 1.0625 - 0.390625, null, 0, double.PositiveInfinity)
        ),
        ["hyper-Erlang"] = (HyperErlang([2, 1], [2, 3], [0.5, 0.5]), new(2, 2.75, null, 0, double.PositiveInfinity)),
        ["branching coxian"] = (Coxian([2, 1], [0.5, 1]), new(1, 1, null, 0, double.PositiveInfinity)),
        ["sum"] = (Uniform(0, 1) + Uniform(0, 1) + Deterministic(1), new(2, 1.0 / 6, 2, 1, 3)),
        ["difference"] = (Uniform(3, 5) - Uniform(0, 2), new(3, 2.0 / 3, 3, 1, 5)),
        ["product"] = (Exponential(1) * Deterministic(2), new(2, 4, 2 * Math.Log(2), 0, double.PositiveInfinity)),
        ["least"] = (Min(Uniform(0, 1), Uniform(0, 1)), new(1.0 / 3, 1.0 / 18, 1 - Math.Sqrt(0.5), 0, 1)),
        ["greatest"] = (Max(Uniform(0, 1), Uniform(0, 1)), new(2.0 / 3, 1.0 / 18, Math.Sqrt(0.5), 0, 1)),
        ["truncated"] = (Truncated(Uniform(0, 10), 2, 4), new(3, 1.0 / 3, 3, 2, 4)),
        ["quotient"] = (
            Deterministic(2) / Uniform(1, 2),
            new(2 * Math.Log(2), 2 - 4 * Math.Pow(Math.Log(2), 2), 4.0 / 3, 1, 2)
        ),
    };

    public static TheoryData<string, bool> TwinNames =>
        [.. from name in Twins.Keys from isCiw in new[] { false, true } select (name, isCiw)];

    public static TheoryData<string> ExactNames => [.. Exact.Keys];

    [Fact]
    public void Draws_that_are_made_in_blocks_are_those_made_one_by_one()
    {
        ulong[] keys = [.. Enumerable.Range(0, 1003).Select(number => Hash.Of(7, number))];
        var all = Twins.Values.Select(twin => twin.Ours).Concat(Exact.Values.Select(exact => exact.Ours));
        foreach (var distribution in all.Where(each => each.IsRenewal))
        {
            var sampler = new Sampler(distribution, new("service", Key: 5, Place: 0));
            var values = new double[keys.Length];
            distribution.SampleEach(keys, sampler.Purpose.Key, values);
            Assert.Equal(keys.Select(key => Keyed.Draw(sampler, key, date: 0)), values);
        }
    }

    [Theory]
    [MemberData(nameof(TwinNames))]
    public void Draws_and_figures_agree_with_MathNet(string name, bool isCiw)
    {
        var (ours, theirs) = Twins[name];
        var draws = Sample(ours, isCiw, name.StartsWith("MathNet", StringComparison.Ordinal) ? 4000 : Count)
            .Order()
            .ToArray();

        // Kolmogorov's bound at the 0.1% level.
        double ShareUpTo(double x) => Array.FindLastIndex(draws, draw => draw <= x) / (draws.Length - 1.0);
        var quantiles = Enumerable.Range(1, 199).Select(i => draws[i * draws.Length / 200]);
        var gaps = quantiles.Select(x => Math.Abs(theirs.CumulativeDistribution(x) - ShareUpTo(x)));
        Assert.InRange(gaps.Max(), 0, 1.95 / Math.Sqrt(draws.Length));
        Near(theirs.Mean, ours.Mean, 1e-9);
        Near(theirs.Variance, ours.Variance, 1e-9);
        Assert.InRange(
            0.5,
            theirs.CumulativeDistribution(ours.Median - (theirs is Reference.IDiscreteDistribution ? 1 : 1e-6)),
            theirs.CumulativeDistribution(ours.Median + 1e-6)
        );
        Assert.True(ours.Minimum <= draws[0] && draws[^1] <= ours.Maximum);
    }

    [Theory]
    [MemberData(nameof(ExactNames))]
    public void Draws_and_figures_agree_with_exact_moments(string name)
    {
        var (ours, figures) = Exact[name];
        var draws = Sample(ours, false, Count - 1);
        Near(figures.Mean, ours.Mean, 1e-5);
        Near(figures.Variance, ours.Variance, 1e-5);
        var median = ours.Median;
        if (figures.Median is { } exact)
            Near(exact, median, 2e-3);
        else
            Near(0.5, draws.Count(draw => draw <= median) / (double)Count, 2 / Math.Sqrt(Count));
        Assert.Equal((figures.Minimum, figures.Maximum), (ours.Minimum, ours.Maximum));
        Near(figures.Mean, draws.Average(), 4 * Math.Sqrt(figures.Variance / Count));
        var squares = Estimate.Of(draws.Select(draw => Math.Pow(draw - figures.Mean, 2)))!;
        Near(figures.Variance, squares.Mean, 4 * squares.StandardError!.Value);
    }

    [Fact]
    public void The_ziggurat_is_right_in_its_tail()
    {
        var draws = Enumerable.Range(0, 4_000_000).Select(i => Ziggurat.Exponential(Hash.Of(7, i))).ToArray();
        foreach (var bound in new[] { 0.01, 3, 7, 7.7, 10 })
        {
            var chance = Math.Exp(-bound);
            var standardError = Math.Sqrt(draws.Length * chance * (1 - chance));
            Near(draws.Length * chance, draws.Count(draw => draw > bound), 4 * standardError);
        }
    }

    [Theory]
    [InlineData(0, 0.8444218515250481)]
    [InlineData(1, 0.13436424411240122)]
    [InlineData(-1, 0.13436424411240122)]
    [InlineData(42, 0.6394267984578837)]
    public void The_Ciw_stream_is_Pythons(long seed, double first)
    {
        var generator = Twister.Seeded(seed);
        Assert.Equal(first, Twister.Next(ref generator));
    }

    [Fact]
    public void Time_dependent_services_follow_their_periods_and_cycle()
    {
        var periods = TimeDependent([Deterministic(1), Deterministic(4)], [10, 15]);
        Assert.Equal(
            [1, 4, 1, 4],
            Desk(0, 9, 10, 15, 29)
                .WithServers(9)
                .WithService(periods)
                .RunTo(50)
                .Services()
                .Select(record => record.ServiceTime)
        );
        Assert.Equal(2, Math.Round(periods.Mean, 9));
        Assert.Equal(2, Math.Round(periods.Variance, 9));
        Assert.Equal(1, periods.Median);
        Assert.Equal(1, periods.Minimum);
        Assert.Equal(4, periods.Maximum);
    }

    [Fact]
    public void Poisson_intervals_bring_5005_arrivals_and_different_ones_each_time()
    {
        var network = Network.Of(Desk(0).WithArrivals(PoissonIntervals([0.01, 10], [10, 20])));
        var result = Experiment.Of(network, Stop.AtTime(1000)).WithReplications(40).Run().Scenarios[0];
        Agrees(5005, result["arrived"]);
        Assert.True(result.Values("arrived").Distinct().Count() > 25);
        Assert.InRange(network.RunTo(1000).Records.Count(record => record.ArrivalDate % 20 < 10), 0, 15);
    }

    [Fact]
    public void Arrival_processes_report_their_gaps()
    {
        var steady = PoissonIntervals([2, 2], [1, 3]);
        var dates = Dates([5, 1, 3]);
        Near(0.5, steady.Mean);
        Near(0.25, steady.Variance, 0.005);
        Near(Math.Log(2) / 2, steady.Median, 0.002);
        Assert.Equal(5.0 / 3, dates.Mean);
        Assert.Equal(2, dates.Median);
        Assert.Equal(1, dates.Minimum);
        Assert.Equal(2, dates.Maximum);
    }

    [Fact]
    public void Bad_parameters_are_all_named() =>
        Assert.StartsWith(
            "shape must be above 0, not -1; scale must be a finite number, not NaN",
            Assert.ThrowsAny<ArgumentException>(() => Gamma(-1, double.NaN)).Message,
            StringComparison.Ordinal
        );

    private static double[] Sample(Distribution distribution, bool isCiw, int count)
    {
        var chance = new Chance { Twister = isCiw ? Twister.Seeded(3) : default };
        var draws = new double[count];
        for (var i = 0; i < count; i++)
        {
            var source = new Draws(ref chance, Hash.Of(3, i), 0, 0, null);
            draws[i] = distribution.Sample(ref source);
        }

        return draws;
    }

    /// <summary>The median is null where it has no closed form.</summary>
    private sealed record Figures(double Mean, double Variance, double? Median, double Minimum, double Maximum);
}
