namespace PureQueue.Tests;

/// <summary>How replications are pooled, and whether their intervals are honest.</summary>
public class EstimateTests
{
    private static readonly Network Busy = Network.Of(Markov(0.8, 1));
    private static readonly Network RareLoss = Network.Of(
        Node.Named("Lines").WithServers(8).WithQueueCapacity(0).WithArrivals(Exponential(2)).WithService(Exponential(1))
    );

    [Fact]
    public void Long_stays_bias_neither_throughput_nor_service()
    {
        var ward = Network.Of(Markov(1, 1, 40).WithService(LognormalWithMean(28, 27)));
        var result = Experiment.Of(ward, Stop.AtTime(730)).WithWarmUp(365).WithReplications(300).Run();
        Agrees(1, result.Scenarios[0]["throughput"]);
        Agrees(28, result.Scenarios[0]["meanService"]);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void Short_runs_pooled_give_the_long_run_figures_and_the_mean_of_runs_does_not()
    {
        var plan = Experiment.Of(Busy, Stop.AtTime(400)).WithWarmUp(200).WithTargetWait(2).WithReplications(2000);
        var pooled = plan.Estimates();
        Agrees(4, pooled["meanWait"]);
        Agrees(1 - 0.8 * Math.Exp(-0.4), pooled["servedWithin"]);
        Agrees(5 * Math.Log(16), pooled["waitP95"]);
        Agrees(5 * Math.Log(20), pooled["Customer.timeInSystemP95"]);
        var byRun = plan.WithAverage(Average.Runs).Estimates();
        Near(byRun.Values("waitP95").Average()!.Value, byRun["waitP95"]!.Mean);
        Assert.InRange(byRun["waitP95"]!.High!.Value, 9, 12);
    }

    [Fact]
    public void A_pooled_figure_is_that_of_all_the_records_together()
    {
        var estimates = Experiment.Of(Busy, Stop.AtTime(60)).WithReplications(30).Estimates();
        var runs = Enumerable
            .Range(0, 30)
            .Select(number => Busy.RunTo(60, new() { Source = RandomSource.Keyed(0, number) }));
        var waits = runs.SelectMany(run => run.Records).Select(record => record.WaitingTime!.Value).Order().ToList();
        Near(waits.Average(), estimates["meanWait"]!.Mean);
        var exact = waits[(int)(0.9 * waits.Count)];
        Near(exact, estimates["waitP90"]!.Mean, 0.03 * exact);
    }

    [Fact]
    public void Means_shares_quantiles_and_differences_are_covered_in_short_skewed_runs()
    {
        var plan = Experiment
            .Of(Network.Of(Markov(0.6, 1)), Stop.AtTime(150))
            .WithWarmUp(50)
            .WithTargetWait(2)
            .WithReplications(15)
            .WithSweep("Desk.service.rate", 1, 1.2);
        var results = Enumerable.Range(0, 400).Select(seed => plan.WithSeed(seed).Run().Scenarios).ToList();
        void Covers(double exact, Func<ImmutableArray<ScenarioResult>, Estimate?> estimate) =>
            Assert.InRange(
                results.Select(estimate).Count(found => found!.Low <= exact && exact <= found.High),
                368,
                399
            );

        Covers(1.5, scenarios => scenarios[0]["meanWait"]);
        Covers(1 - 0.6 * Math.Exp(-0.8), scenarios => scenarios[0]["servedWithin"]);
        Covers(2.5 * Math.Log(12), scenarios => scenarios[0]["waitP95"]);
        Covers(0.5 / 0.6 - 1.5, scenarios => scenarios[1].Difference("meanWait"));
    }

    [Fact]
    public void Stopping_at_a_precision_keeps_coverage()
    {
        var plan = Experiment.Of(Network.Of(Markov(0.6, 1)), Stop.AtTime(150)).WithWarmUp(50).WithPrecision(0.3);
        var intervals = Enumerable.Range(0, 300).Select(seed => plan.WithSeed(seed).Estimates()["meanWait"]!);
        Assert.InRange(intervals.Count(found => found.Low <= 1.5 && 1.5 <= found.High), 276, 299);
    }

    [Fact]
    public void An_event_that_no_run_had_is_not_ruled_out()
    {
        var plan = Experiment.Of(RareLoss, Stop.AtTime(60)).WithWarmUp(10).WithSeed(2);
        var result = plan.WithGoalAtMost("rejected", 0).Run();
        var rejected = result.Scenarios[0]["rejected"]!;
        Assert.Equal("none in 10 runs", rejected.ToString());
        Assert.Equal((0, 0.3), (rejected.Low, rejected.High));
        Assert.Null(result.Goal!.Confidence);
        Assert.InRange(result.Scenarios[0]["lostShare"]!.High!.Value, 0.002, 0.004);

        // Nobody can wait or renege here, so those zeros are facts.
        Assert.Equal("0", result.Scenarios[0]["meanWait"]!.ToString());
        Assert.Equal(0, result.Scenarios[0]["reneged"]!.High);
        Mentions("none in 10 runs", plan.WithPrecision(0.05, "rejected", maxReplications: 10).Run().Warnings.Single());
        Assert.True(plan.WithPrecision(0.5, "rejected").Estimates().Replications > 100);
    }

    [Fact]
    public void A_model_without_chance_has_exact_figures()
    {
        var clockwork = Network.Of(Desk(0.5).WithArrivals(Deterministic(1)).WithQueueCapacity(1));
        var result = Experiment.Of(clockwork, Stop.AtTime(20)).WithPrecision(0.01).Run();
        Assert.Equal(0, result.Scenarios[0]["rejected"]!.High);
        Assert.Empty(result.Warnings);
    }

    [Theory]
    [InlineData(Average.Customers)]
    [InlineData(Average.Runs)]
    public void An_interval_stays_within_what_its_figure_can_be(Average average)
    {
        var plan = Experiment
            .Of(Busy, Stop.AtTime(15))
            .WithTargetWait(2)
            .WithReplications(2)
            .WithOccupancy()
            .WithAverage(average);
        foreach (var scenario in Enumerable.Range(0, 20).Select(seed => plan.WithSeed(seed).Estimates()))
        {
            Assert.All(scenario.Figures, figure => Assert.False(scenario[figure]?.Low < 0));
            Assert.All(["utilisation", "servedWithin", "waitedShare", "occupancy[0]"], share =>
                Assert.False(scenario[share]?.High > 1)
            );
        }
    }

    [Fact]
    public void Periods_occupancy_and_states_agree_with_theory()
    {
        // With service and patience at one rate, the number present is Poisson whatever the staffing.
        var rota = Markov(4, 1).WithPatience(Exponential(1)).WithServers(Servers.Staffing([5, 10], [3, 5]));
        var estimates = Experiment
            .Of(Network.Of(rota), Stop.AtTime(1010))
            .WithWarmUp(10)
            .WithPeriods(5, cycle: 10)
            .WithOccupancy()
            .WithTracker(Tracker.SystemPopulation)
            .WithReplications(20)
            .Estimates();
        var present = new MathNet.Numerics.Distributions.Poisson(4);
        Agrees(1 - present.CumulativeDistribution(2), estimates["Desk.periods[0].waitedShare"]);
        Agrees(1 - present.CumulativeDistribution(4), estimates["Desk.periods[1].waitedShare"]);
        Agrees(present.Probability(3), estimates["Desk.occupancy[3]"]);
        Agrees(present.Probability(3), estimates["stateProbabilities[3]"]);
        Assert.True(estimates["Desk.occupancy[90]"]!.IsUnseen);
    }

    [Fact]
    public void A_measure_may_have_the_name_of_a_later_figure()
    {
        var estimates = Experiment.Of(Busy, Stop.AtTime(9)).WithMeasure("timeInSystemP95", _ => -7).Estimates();
        Assert.Equal(-7, estimates["timeInSystemP95"]!.Low);
    }
}
