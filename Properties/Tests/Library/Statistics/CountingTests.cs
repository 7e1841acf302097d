namespace PureQueue.Tests;

/// <summary>Which visits and customers are in a run's figures.</summary>
public class CountingTests
{
    private static readonly Node ClosesAtTen = Desk(1, 1, 11, 12, 13).WithServers(Servers.Schedule([10, 1000], [1, 0]));

    [Fact]
    public void A_visit_counts_if_it_ends_after_the_warm_up()
    {
        // They wait 0, 3, 4 and 5, and are served over [1, 5], [5, 9], [9, 13] and from 13.
        var summary = Desk(4, 1, 2, 5, 8).RunTo(14, new() { WarmUp = 4 }).Summary;
        Assert.Equal(3, summary["Desk"].Served);
        Near(7.0 / 3, summary["Desk"].MeanWait);
        Near(19.0 / 3, summary.MeanTimeInSystem);
        Assert.Equal(8, summary.TimeInSystemQuantile(1));
    }

    [Theory]
    [InlineData(Visits.Ended, 50)]
    [InlineData(Visits.Began, 0)]
    public void Throughput_and_those_unfinished_do_not_depend_on_the_rule(Visits visits, int served)
    {
        var saturated = Desk(2).WithArrivals(Deterministic(1));
        var desk = saturated.RunTo(200, new() { WarmUp = 100, Visits = visits }).Summary["Desk"];
        Assert.Equal(served, desk.Served);
        Assert.Equal(0.5, desk.Throughput);
        Assert.Equal(desk.Unfinished, saturated.RunTo(200).State.Customers.Present);
    }

    [Fact]
    public void Ciws_source_counts_as_Ciws_users_do_unless_told_otherwise()
    {
        var options = new SimulationOptions { WarmUp = 4, Source = RandomSource.Ciw(0) };
        Assert.Equal(1, Desk(4, 1, 2, 5, 8).RunTo(14, options).Summary["Desk"].Served);
        Assert.Equal(3, Desk(4, 1, 2, 5, 8).RunTo(14, options with { Visits = Visits.Ended }).Summary["Desk"].Served);
    }

    [Theory]
    [InlineData(500, 0.25)]
    [InlineData(16.5, 0.5)]
    [InlineData(16, 1)]
    [InlineData(1.5, 1)]
    public void Someone_still_waiting_is_a_miss_once_past_the_target(double until, double share) =>
        Assert.Equal(share, ClosesAtTen.RunTo(until, new() { TargetWait = 5 }).Summary["Desk"].ServedWithin);

    [Fact]
    public void An_outcome_that_was_known_before_the_warm_up_does_not_count()
    {
        // The first is a hit at time 1, and the second a miss at 4. The third is a hit at 9.
        var desk = Desk(4, 1, 2, 8).RunTo(20, new() { WarmUp = 4.5, TargetWait = 2 }).Summary["Desk"];
        Assert.Equal((3, 1), (desk.Served, desk.ServedWithin));
    }

    [Fact]
    public void A_wait_that_equals_the_target_but_for_rounding_is_a_hit()
    {
        var pairs = Network.Of(Desk(0.3).WithArrivals(Deterministic(10)).WithBatch(Deterministic(2)));
        Assert.Equal(1, pairs.RunTo(10_000, new() { TargetWait = 0.3 }).Summary["Desk"].ServedWithin);
        Assert.Equal(0.5, pairs.RunTo(10_000, new() { TargetWait = 0.2999 }).Summary["Desk"].ServedWithin);
    }

    [Fact]
    public void Short_waits_of_those_who_renege_can_be_left_out()
    {
        var desk = Desk(10, 0, 1, 2).WithPatience(Sequential([1, 1, 4]));
        var options = new SimulationOptions { TargetWait = 2 };
        Near(1.0 / 3, desk.RunTo(20, options).Summary["Desk"].ServedWithin);
        var figures = desk.RunTo(20, options with { ShortWait = 1 }).Summary["Desk"];
        Assert.Equal(0.5, figures.ServedWithin);
        Near(2.0 / 3, figures.LostShare);
    }

    [Fact]
    public void The_share_who_waited_counts_on_entering_and_includes_those_lost()
    {
        var desk = Desk(10, 1, 2, 3).WithQueueCapacity(1).RunTo(5).Summary["Desk"];
        Near(2.0 / 3, desk.WaitedShare);
        Assert.Equal(1, desk.LostShare);

        // An interruption is no wait on entering.
        var resumed = Desk(10, 1).WithServers(Servers.Staffing([5, 8], [1, 0], Preemption.Resume)).RunTo(40).Summary[
            "Desk"
        ];
        Assert.Equal((6, 0), (resumed.MeanWait, resumed.WaitedShare));
    }

    [Fact]
    public void The_lost_and_the_overdue_do_not_complete_in_time()
    {
        // One completes in 10, one is turned away, one is overdue at the end, and the last is not yet.
        var desk = Desk(10, 1, 2, 3, 12).WithQueueCapacity(1);
        var summary = desk.RunTo(15, new() { TargetTimeInSystem = 10 }).Summary;
        Near(1.0 / 3, summary.CompletedWithin);
        Assert.Equal(summary.CompletedWithin, summary.Classes[0].CompletedWithin);
    }

    [Fact]
    public void A_clock_too_coarse_for_the_services_is_a_warning()
    {
        Mentions("cannot resolve the services at \"Desk\"", Desk(1e-6, 1e13).RunTo(2e13).Summary.Warnings.Single());
        Assert.Empty(Desk(1e-6, 1e3).RunTo(2e3).Summary.Warnings);
    }

    [Fact]
    public void Options_that_contradict_each_other_are_refused_by_name()
    {
        IsRefused("--short-wait", () => Desk(1, 1).RunTo(5, new() { ShortWait = 1 }));
        IsRefused("without --periods", () => Desk(1, 1).RunTo(5, new() { Cycle = 1 }));
        IsRefused("not a whole number of", () => Desk(1, 1).RunTo(5, new() { Cycle = 5, PeriodLength = 2 }));
        IsRefused("limit of 5,000 periods", () => Desk(1, 1).RunTo(1e6, new() { PeriodLength = 2 }));
        var unbounded = new Simulation(Network.Of(Markov(1, 2)), new SimulationOptions { PeriodLength = 1 });
        Mentions(
            "5,000 periods",
            Assert.Throws<SimulationException>(() => unbounded.Run(Stop.AfterCustomers(9000))).Message
        );
    }
}
