using FsCheck.Fluent;

namespace PureQueue.Tests;

public class StaffingTests : InScratchFolder
{
    private const double Ever = double.PositiveInfinity;

    [Fact]
    public void A_rise_starts_services_at_once_and_the_table_repeats() =>
        Assert.Equal([0, 5, 15], Desk(12, 0, 1, 2).WithServers(Servers.Staffing([5, 10], [1, 2])).RunTo(40).Starts());

    [Fact]
    public void After_a_fall_nobody_starts_until_the_excess_has_left_and_the_excess_is_overtime()
    {
        // Three are served over [0, 10], [1, 11] and [2, 12], and the level falls to 1 at time 5.
        var run = Desk(10, 0, 1, 2, 3).WithServers(Servers.Staffing([5, Ever], [3, 1])).RunTo(30);
        var desk = run.Summary["Desk"];
        Assert.Equal([0, 1, 2, 12], run.Starts());
        Assert.Equal(2 * 5 + 1, desk.Overtime);
        Near(40.0 / (3 * 5 + 25 + 11), desk.Utilisation);
        Assert.Empty(desk.ServerUtilisation);
    }

    [Fact]
    public void Overtime_counts_from_the_warm_up_and_goes_on_through_a_snapshot()
    {
        var desk = Desk(10, 0, 1, 2).WithServers(Servers.Staffing([5, Ever], [3, 1]));
        Snapshot.Save(desk.RunTo(8, new() { WarmUp = 7 }), At("snapshot"));
        var resumed = Snapshot.Load(At("snapshot"));
        Assert.Equal(2, resumed.Summary["Desk"].Overtime);
        resumed.RunUntil(30);
        Assert.Equal(2 * 3 + 1, resumed.Summary["Desk"].Overtime);
    }

    [Fact]
    public void With_preemption_a_fall_interrupts_the_latest_to_arrive_who_restart_in_that_order()
    {
        var servers = Servers.Staffing([5, Ever], [3, 1], Preemption.Resume);
        var run = Desk(10, 0, 1, 2).WithServers(servers).RunTo(40);
        Assert.Equal([10, 23, 17], run.Exits());
        Assert.Equal(0, run.Summary["Desk"].Overtime);
    }

    [Fact]
    public void Nobody_is_displaced_by_priority_while_there_is_an_excess()
    {
        var desk = Node.Named("Desk")
            .WithServers(Servers.Staffing([5, Ever], [2, 1]))
            .WithPriorityPreemption(Preemption.Resume)
            .WithClass("Low", 10, 0, 4)
            .WithClass("High", 1, 6, 11);

        // The second urgent customer finds the excess gone, and so brings in the first.
        Assert.Equal([10, 16, 12, 13], Network.Of(desk).WithClasses(LowAndHigh).RunTo(40).Exits());
    }

    [Fact]
    public void A_constant_table_gives_the_records_and_figures_of_a_number()
    {
        static Node Tabled(Node node) =>
            node is { Servers: FixedServers { Count: var count }, Breakdowns: null }
                ? node.WithServers(Servers.Staffing([1, 2.5], [count, count]))
                : node;

        Prop.ForAll(Generators.Trials(Everything), trial =>
            {
                var end = History.Of(trial).End.Time;
                var options = new SimulationOptions { Source = trial.Source };
                var plain = trial.Network.RunTo(end, options);
                var tabled = trial.Network.WithNodes(trial.Network.Nodes.Select(Tabled)).RunTo(end, options);
                Assert.Equal(plain.Records, tabled.Records);
                Assert.Equal(plain.Summary.ToJson(), tabled.Summary.ToJson());
            })
            .Holds();
    }

    [Fact]
    public void When_service_and_patience_have_one_rate_the_number_present_is_as_with_infinite_servers()
    {
        var desk = Markov(6, 1).WithPatience(Exponential(1)).WithServers(Servers.Staffing([1, 1.5, 3], [8, 0, 3]));
        var estimates = Experiment.Of(Network.Of(desk), Stop.AtTime(1000)).WithWarmUp(10).Estimates();
        Agrees(6, estimates["Desk.meanPresent"]);
    }

    [Fact]
    public void A_table_that_ends_with_nobody_ends_the_run()
    {
        var closing = Servers.Staffing([2, 4, Ever], [0, 1, 0]);
        var exhausted = Network.Of(Desk(3, 0, 1).WithServers(closing)).RunTo(Stop.WhenExhausted);
        Assert.Equal((5, 1), (exhausted.State.Time, exhausted.State.Customers.Present));

        // The last to be let in leaves at 23, and then the customer at the desk is blocked for good.
        var feeding = Desk(1, 2, 3.5).WithQueueCapacity(0).WithRouting(Router.To("Next"));
        var stuck = Network.Of(feeding, SlowNext.WithServers(closing)).RunTo(Stop.AtDeadlock.Or(Stop.AtTime(99)));
        Assert.Equal((StopReason.Deadlock, 23), (stuck.Summary.StopReason, stuck.State.Time));
    }

    [Fact]
    public void A_new_table_applies_as_if_it_had_always_run()
    {
        var run = Desk(10, 0, 1, 2).WithServers(2).RunTo(5);
        run.ChangeNetwork(
            run.State.Network.WithNode("Desk", desk => desk.WithServers(Servers.Staffing([4, 20], [2, 1])))
        );
        run.RunUntil(40);
        Assert.Equal([0, 1, 11], run.Starts());
        Assert.Equal(5, run.Summary["Desk"].Overtime);
    }

    [Theory]
    [InlineData("ends: [infinite, 5], counts: [1, 2]", "must be a finite number")]
    [InlineData("ends: [0, 5], counts: [1, 2]", "must start above 0")]
    [InlineData("ends: [5], counts: [1, 2]", "has 2 entries, but needs 1")]
    [InlineData("ends: [5], counts: [1], preemption: reroute", "cannot be reroute")]
    public void A_bad_table_is_refused(string keys, string cause) =>
        IsRefused(cause, () =>
            ModelFile.Parse($"nodes: [{{name: A, service: 1, servers: {{type: staffing, {keys}}}}}]")
        );

    [Theory]
    [InlineData(30, 12, "adds about 28%")]
    [InlineData(480, 12, null)]
    [InlineData(30, 0, null)]
    public void A_schedule_whose_crews_overlap_much_is_pointed_to_staffing(double shift, int second, string? share)
    {
        var agents = Markov(second == 0 ? 0.4 : 1, 0.1).WithServers(Servers.Schedule([shift, 2 * shift], [12, second]));
        var warnings = Network.Of(agents).Check().Select(problem => problem.Message);
        if (share is null)
            Assert.Empty(warnings);
        else
            Assert.Matches($"{share}.*staffing", Assert.Single(warnings));
    }
}
