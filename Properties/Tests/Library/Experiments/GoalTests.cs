namespace PureQueue.Tests;

public class GoalTests
{
    private static readonly Experiment Lines = Experiment
        .Of(Network.Of(Markov(4, 1, 3).WithQueueCapacity(0)), Stop.AtTime(1000))
        .WithSweep("Desk.servers", 4, 6, 8, 10);

    [Fact]
    public void A_starved_class_counts_against_the_goal()
    {
        var desk = Node.Named("Desk")
            .WithService(ExponentialWithMean(10))
            .WithArrivals(Exponential(0.9), "High")
            .WithArrivals(Exponential(0.5), "Low");
        var plan = Experiment
            .Of(Network.Of(desk).WithClasses(LowAndHigh), Stop.AtTime(480))
            .WithReplications(100)
            .WithTargetWait(30)
            .WithSweep("Desk.servers", 10, 14);
        var result = plan.WithGoalAtLeast("servedWithin", 0.8).Run();
        Assert.InRange(result.Scenarios[0]["servedWithin"]!.Mean, 0.62, 0.72);
        Assert.Equal(14, result.Goal!.Scenario!.Settings["Desk.servers"]);

        // A lower goal is met by a queue that never settles, and the answer says so.
        var undermined = plan.WithGoalAtLeast("servedWithin", 0.5).Run().Goal!;
        Assert.Matches("take 10 servers.* But the queue at \"Desk\" never settles", undermined.ToString());
    }

    [Fact]
    public void Where_demand_is_swept_the_answer_lists_and_does_not_choose()
    {
        var plan = Experiment
            .Of(Network.Of(Markov(1, 1)), Stop.AtTime(2000))
            .WithSweep("Desk.arrivals.rate", 0.3, 0.6, 0.9)
            .WithGoalAtMost("meanWait", 2);
        var answer = plan.Run().Goal!;
        Assert.Null(answer.Scenario);
        Assert.Equal([0.3, 0.6], answer.Meeting.Select(scenario => scenario.Settings["Desk.arrivals.rate"]));
        Assert.Equal(0.6, plan.Maximising("Desk.arrivals.rate").Run().Goal!.Cost);
    }

    [Fact]
    public void An_answer_that_rests_on_overlapping_crews_says_so()
    {
        var agents = Markov(1, 0.1).WithServers(Servers.Schedule([30], [12]));
        var plan = Experiment.Of(Network.Of(agents), Stop.AtTime(600)).WithWarmUp(100).WithGoalAtMost("meanWait", 1);
        Mentions("staffing", plan.Run().Goal!.Warnings.Single());
    }

    [Fact]
    public void All_goals_must_hold()
    {
        // Erlang's losses are 31%, 12%, 3% and 0.5%, and the utilisations 69%, 59%, 48% and 40%.
        var few = Lines.WithGoalAtMost("lostShare", 0.2);
        Assert.Equal(6, few.Run().Goal!.Scenario!.Settings["Desk.servers"]);
        Assert.Equal(8, few.AndGoalAtMost("utilisation", 0.55).Run().Goal!.Scenario!.Settings["Desk.servers"]);
        Assert.Empty(few.AndGoalAtLeast("utilisation", 0.65).Run().Goal!.Meeting);
        Assert.Equal(4, few.WithGoalAtLeast("utilisation", 0.65).Run().Goal!.Scenario!.Settings["Desk.servers"]);
    }

    [Theory]
    [InlineData("3*Desk.servers + 100 * Desk.lostShare", 8)]
    [InlineData("desk.servers*3+1e+3*lostShare - 5", 10)]
    [InlineData("-Desk.utilisation", 4)]
    public void An_expression_weighs_swept_numbers_and_figures(string expression, int servers) =>
        Assert.Equal(servers, Lines.Minimising(expression).Run().Goal!.Scenario!.Settings["Desk.servers"]);

    [Fact]
    public void A_name_in_an_expression_may_have_a_sign_in_it()
    {
        var network = Network.Of(Node.Named("Walk-in").WithArrivals(Deterministic(1)).WithService(Deterministic(0.5)));
        var plan = Experiment.Of(network, Stop.AtTime(10)).WithSweep("Walk-in.servers", 2, 3);
        Assert.Equal(2 * 2 - 9, plan.Minimising("2*Walk-in.servers-Walk-in.served").Run().Goal!.Cost);
    }

    [Theory]
    [InlineData("3*Desk.servrs", "did you mean \"Desk.servers\"")]
    [InlineData("Desk.servers*Desk.served", "not a number times one name")]
    [InlineData("Desk.servers +", "not a number times one name")]
    [InlineData("completedWithin", "--within-system")]
    public void A_bad_expression_is_refused_before_any_run(string expression, string cause)
    {
        var runner = new ExperimentTests.CountingRunner();
        IsRefused(cause, () => Lines.Minimising(expression).Run(new() { Runner = runner }));
        Assert.Equal(0, runner.Runs);
    }
}
