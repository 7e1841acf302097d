using FsCheck.Fluent;

namespace PureQueue.Tests;

public class ClaimTests
{
    private static readonly ModelFamily Queues = ModelFamily.Of(
        Gen.Choose(3, 7).Select(tenths => Network.Of(Markov(tenths / 10.0, 1)))
    );

    [Fact]
    public void A_mean_is_held_to_theory()
    {
        static double Exact(Network network) => Theory.Solve(network)["Desk"].MeanWait!.Value;
        var right = Claim.MeanNear("As theory", Wait, Exact, within: 0.15).Test(Queues, models: 5);
        Assert.Equal((Outcome.Held, 5, 0.01), (right.Outcome, right.Trials, right.Risk));
        var wrong = Claim.MeanNear("Half as much again", Wait, network => 1.5 * Exact(network)).Test(Queues);
        Mentions("more than 5% from", wrong.Counterexample!.Reason);
        Assert.NotNull(wrong.Counterexample.Law.Check(wrong.Counterexample.Trial));
    }

    [Fact]
    public void A_claim_that_is_only_just_true_is_seldom_refuted_however_skewed_its_figure()
    {
        // The square of the number of arrivals in a unit of time has a mean of 2 exactly.
        var claim = Claim.MeanAtMost("At most 2", summary => Math.Pow(summary.Customers.Arrived, 2), _ => 2);
        var converse = Claim.MeanAtMost("At least 2", summary => -Math.Pow(summary.Customers.Arrived, 2), _ => -2);
        var family = ModelFamily.Of(Gen.Constant(Network.Of(Markov(1, 1))));
        foreach (var each in new[] { claim, converse })
        {
            var verdicts = Enumerable
                .Range(0, 20)
                .Select(seed => each.Over(until: 1).WithRuns(20).WithRisk(0.1).Test(family, models: 10, (ulong)seed))
                .ToList();
            Assert.InRange(verdicts.Count(verdict => verdict.Outcome == Outcome.Refuted), 0, 2);
            Assert.DoesNotContain(verdicts, verdict => verdict.Outcome == Outcome.Held);
        }
    }

    [Fact]
    public void An_event_that_no_run_had_refutes_nothing_but_a_fixed_model_does()
    {
        var someLoss = Claim
            .MeanAtMost("Someone is lost", summary => -summary["Desk"].LostShare, _ => -1e-12)
            .Over(until: 50);
        Assert.Equal(
            Outcome.Inconclusive,
            someLoss.Test(ModelFamily.Of(Network.Of(Markov(0.5, 1).WithQueueCapacity(25)))).Outcome
        );
        Assert.Equal(Outcome.Refuted, someLoss.Test(ModelFamily.Of(Network.Of(Desk(1, 1, 2)))).Outcome);
        Assert.Equal(Outcome.Inconclusive, someLoss.When(_ => false).Test(Queues).Outcome);
    }

    [Fact]
    public void A_lower_mean_need_not_be_a_lower_distribution()
    {
        static Network Steady(Network network) =>
            network.WithNode("Desk", desk => desk.WithService(Deterministic(0.8)));
        static Network Quick(Network network) => network.WithNode("Desk", desk => desk.WithService(Exponential(2)));
        static double? Service(Summary summary) => summary["Desk"].MeanService;
        static Outcome Of(Claim claim) =>
            claim
                .Over(until: 100)
                .WithRuns(100)
                .Test(ModelFamily.Of(Network.Of(Desk(1, 0).WithService(Exponential(1)))))
                .Outcome;

        Assert.Equal(Outcome.Held, Of(Claim.LowersMean("Steady", Steady, Service)));
        Assert.Equal(Outcome.Refuted, Of(Claim.LowersDistribution("Steady", Steady, Service)));
        Assert.Equal(Outcome.Held, Of(Claim.LowersDistribution("Quick", Quick, Service)));
    }

    [Theory]
    [InlineData(0.7, Outcome.Held)]
    [InlineData(1, Outcome.Inconclusive)]
    [InlineData(1.2, Outcome.Refuted)]
    public void Stability_is_told_from_growth_and_the_edge_is_left_open(double load, Outcome outcome) =>
        Assert.Equal(
            outcome,
            Claim.Stable("Stable").Over(until: 2000).Test(ModelFamily.Of(Network.Of(Markov(load, 1)))).Outcome
        );

    [Fact]
    public void The_search_climbs_to_the_edge_of_what_is_allowed_and_changes_only_what_may_vary()
    {
        static double Rate(Network network) => 1 / network.Nodes[0].SettingsFor("Customer").Arrivals!.Mean;
        var family = ModelFamily.Of(Network.Of(Markov(0.1, 1))).WithEvents(400);
        var worst = WorstCase.Search(
            family,
            history => history.Summary["Desk"].Utilisation!.Value,
            network => Rate(network) <= 0.6,
            path => path == "Desk.arrivals.rate",
            steps: 80
        );
        Assert.InRange(Rate(worst.Network), 0.57, 0.6);
        Assert.Equal(Network.Of(Markov(1, 1)), ModelFile.Set(worst.Network, "Desk.arrivals.rate", 1));
        Near(Rate(worst.Network), worst.Score, 4 * worst.StandardError);

        Mentions(
            "Desk.service.rate",
            Assert.Throws<ArgumentException>(() => WorstCase.Search(family, _ => 0, varies: _ => false)).Message
        );
        Mentions(
            "None of",
            Assert
                .Throws<ArgumentException>(() => WorstCase.Search(NetworkShape.Any, _ => 0, allowed: _ => false))
                .Message
        );
    }

    [Fact]
    public void The_search_copes_with_every_feature()
    {
        static double Present(History history) => history.End.Customers.Present;
        var shape = Everything.WithEvents(50);
        var usual = Generators
            .Trials(shape)
            .Generator.Sample(100, new FsCheck.Rnd(1), 1)
            .Select(History.Of)
            .Select(Present)
            .Order()
            .ToList();
        foreach (var seed in Enumerable.Range(0, 4))
            Assert.True(WorstCase.Search(shape, Present, steps: 100, seed: (ulong)seed).Score > usual[85]);
    }

    private static double? Wait(Summary summary) => summary["Desk"].MeanWait;
}
