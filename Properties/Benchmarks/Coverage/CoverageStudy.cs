using static PureQueue.Distribution;

namespace PureQueue.Benchmarks;

/// <summary>An experiment of a kind that is hard on intervals, with the exact values that it should find.</summary>
internal sealed record CoverageStudy(string Name, Experiment Experiment, List<Truth> Truths)
{
    private const double TargetWait = 2;

    public static IEnumerable<CoverageStudy> All =>
        [
            Swept("Light load: M/M/1 at 30%", Markov(0.3), until: 600, warmUp: 50, replications: 10),
            Swept("Heavy load: M/M/1 at 90%", Markov(0.9), until: 4000, warmUp: 1500, replications: 20),
            Swept(
                    "Short runs: M/M/1 at 80%, 200 units observed",
                    Markov(0.8),
                    until: 450,
                    warmUp: 250,
                    replications: 40
                )
                .WithTimesInSystem(ExponentialWithMean(5)),
            Plain("Long stays: lognormal of mean 28, a year observed", Ward, until: 730, warmUp: 365, replications: 20)
                .WithTimesInSystem(LognormalWithMean(28, 27)),
            Swept(
                "Losses: M/M/3/7",
                Markov(2.5, servers: 3).WithQueueCapacity(4),
                until: 230,
                warmUp: 30,
                replications: 10
            ),
            Swept(
                "Reneging: M/M/3+M",
                Markov(3.5, servers: 3).WithPatience(Exponential(0.3)),
                until: 180,
                warmUp: 30,
                replications: 10
            ),
            Plain("Priorities: M/M/1 at 70%", Priorities, until: 900, warmUp: 200, replications: 20),
            Plain(
                    "Rare losses: M/M/8/8, 0.09 in a run",
                    Network.Of(Markov(2, servers: 8).WithQueueCapacity(0)),
                    until: 60,
                    warmUp: 10,
                    replications: 20
                )
                .With(
                    new Truth(
                        "Desk.rejected",
                        100
                            * Theory
                                .Solve(Network.Of(Markov(2, servers: 8).WithQueueCapacity(0)))
                                .Nodes[0]
                                .LostShare!.Value,
                        FigureKind.Means
                    )
                ),
            Plain("`--precision 0.2`: M/M/1 at 80%", Network.Of(Markov(0.8)), until: 650, warmUp: 250, replications: 10)
                .Changed(plan => plan.WithPrecision(0.2)),
            Plain(
                    "`--warm-up auto`: M/M/1 at 70%, 40 at the start",
                    Network.Of(Markov(0.7).WithInitial(40)),
                    until: 2000,
                    warmUp: 0,
                    replications: 10
                )
                .Changed(plan => plan.WithAutoWarmUp()),
        ];

    private static Network Ward => Network.Of(Markov(1, Servers.Unlimited).WithService(LognormalWithMean(28, 27)));

    private static Network Priorities =>
        Network
            .Of(
                Node.Named("Desk")
                    .WithService(Exponential(1))
                    .WithArrivals(Exponential(0.2), "High")
                    .WithArrivals(Exponential(0.5), "Low")
            )
            .WithClasses(CustomerClass.Named("High"), CustomerClass.Named("Low").WithPriority(1));

    private static Node Markov(double arrivals, int servers = 1) =>
        Node.Named("Desk").WithServers(servers).WithArrivals(Exponential(arrivals)).WithService(Exponential(1));

    private static CoverageStudy Plain(string name, Network network, double until, double warmUp, int replications)
    {
        var experiment = Experiment
            .Of(network, Stop.AtTime(until))
            .WithWarmUp(warmUp)
            .WithReplications(replications)
            .WithTargetWait(TargetWait);
        return new(name, experiment, [.. Truth.Of(network, TargetWait)]);
    }

    /// <summary>A study with a second scenario, in which service is a tenth faster.</summary>
    private static CoverageStudy Swept(string name, Node node, double until, double warmUp, int replications)
    {
        var network = Network.Of(node);
        var faster = Network.Of(node.WithService(Exponential(1.1)));
        return Plain(name, network, until, warmUp, replications)
            .Changed(plan => plan.WithScenario("faster", faster))
            .With([.. Truth.Between(network, faster, TargetWait)]);
    }

    private CoverageStudy Changed(Func<Experiment, Experiment> change) => this with { Experiment = change(Experiment) };

    private CoverageStudy With(params Truth[] more) => this with { Truths = [.. Truths, .. more] };

    private CoverageStudy WithTimesInSystem(Distribution exact)
    {
        var quantiles = NodeFigures.Percentiles.Select(percent => new Truth(
            $"timeInSystemP{percent}",
            exact.Quantile(percent / 100.0),
            FigureKind.Quantiles
        ));
        return Changed(plan => plan.WithTargetTimeInSystem(exact.Mean))
            .With([
                new("meanTimeInSystem", exact.Mean, FigureKind.Means),
                new("completedWithin", exact.Cdf(exact.Mean), FigureKind.Shares),
                .. quantiles,
            ]);
    }
}
